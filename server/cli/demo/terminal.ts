import { Exact } from "@/server/core/formats/decimals";
import { setAlert } from "@/server/office/terminal/price-alerts";
import { saveLayout, saveWatchList } from "@/server/office/terminal/saved";
import { layoutSchema } from "@/server/office/terminal/terminal.schema";
import { filingAs } from "@/server/office/access/audit";
import type { Database } from "@/server/platform/database";
import type { Floor } from "./floor";

/** Meghna's dealer has two watch lists, a layout for one of them, and an alert on gold. */
export async function furnishTerminal(database: Database, { engine }: Floor): Promise<void> {
  const { id: userId, organisationId } = await database.user.findUniqueOrThrow({
    where: { email: "dealer@meghna.example" },
  });
  const file = filingAs(database, { userId, organisationId }, "terminal", {});
  const { contracts, securities } = await engine.read("market", undefined);
  const futures = contracts.filter(({ option }) => !option);
  const metals = futures.filter(({ commodity }) => commodity === "GOLD" || commodity === "SILVER");
  const nearest = futures.filter((quote) => quote === futures.find(({ commodity }) => commodity === quote.commodity));
  const lists = { Bullion: metals, Favourites: [...nearest, ...(securities?.quotes.slice(0, 4) ?? [])] };
  for (const [name, quotes] of Object.entries(lists))
    await saveWatchList(file, userId, { name, symbols: quotes.map(({ symbol }) => symbol) });
  const layout = layoutSchema.parse({ panels: ["watch", "chart", "ladder"], watchList: "Bullion", interval: "1m" });
  await saveLayout(file, userId, "Bullion desk", layout);
  for (const { symbol, last, previousClose, tick } of metals.slice(0, 1)) {
    const price = new Exact(last ?? previousClose).times("1.005").toNearest(tick).toFixed();
    await setAlert({ file, engine }, userId, { symbol, direction: "above", price, note: "Ring Shapla" }, "demo");
  }
}
