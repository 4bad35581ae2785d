// The demo's polling panel. Its firms are fictitious, and quote around the nearest future's price.
import { Exact } from "@/server/core/formats/decimals";
import { createUser } from "@/server/office/access/users";
import { publicationOf } from "@/server/office/pricing/polls";
import { toDateColumn, type Database } from "@/server/platform/database";
import type { Floor } from "./floor";
import { PANEL_ORGANISATION } from "./participants";
import type { Random } from "./random";

const SIMULATED_EMAIL = "simulated-panel-";
const FIRMS = ["Bakul Traders", "Hijal Importers", "Jarul Mills", "Kadam Wholesale", "Palash Stores", "Shimul Agency"];
/** This one is too high on many days, so that the watch list has someone on it. */
const OUTLIER = "Shimul Agency";

/** Seats the simulated firms, and the panellist whom one can sign in as, on every commodity's panel. */
export async function seatPanel(database: Database): Promise<void> {
  for (const [index, name] of FIRMS.entries()) {
    const email = `${SIMULATED_EMAIL}${index + 1}@exchange.example`;
    await createUser(database, { name, email, organisationId: PANEL_ORGANISATION, roles: ["panellist"] });
  }
  const users = await database.user.findMany({
    where: { organisationId: PANEL_ORGANISATION, roles: { has: "panellist" } },
  });
  const commodities = await database.commodity.findMany();
  await database.panelSeat.createMany({
    data: users.flatMap(({ id }) => commodities.map(({ code }) => ({ userId: id, commodity: code }))),
  });
}

/** The simulated firms answer each open poll once. */
export async function answerPolls(database: Database, { engine }: Floor, random: Random): Promise<void> {
  const [{ date, commodities }, { contracts }, seats] = await Promise.all([
    engine.read("spots", undefined),
    engine.read("market", undefined),
    database.panelSeat.findMany({
      where: { active: true, user: { email: { startsWith: SIMULATED_EMAIL } } },
      include: { user: true },
      orderBy: [{ commodity: "asc" }, { user: { email: "asc" } }],
    }),
  ]);
  const data = seats.flatMap(({ commodity, userId, user }) => {
    const round = commodities.find(({ code }) => code === commodity)?.round;
    const future = contracts.find((quote) => quote.commodity === commodity && !quote.option);
    if (!round || !future) return [];
    const premium = user.name === OUTLIER && random.normal() > 0 ? 0.05 : 0;
    const times = 0.998 + premium + 0.002 * random.normal();
    const price = new Exact(future.last ?? future.previousClose).times(times).toNearest(future.tick).toFixed();
    return { commodity, date: toDateColumn(date), round, userId, price };
  });
  await database.spotQuote.createMany({ data, skipDuplicates: true });
}

/** Publishes a poll for each commodity that has no spot price today. One without a quorum is left. */
export async function publishPolls(database: Database, floor: Floor): Promise<void> {
  const { date, commodities } = await floor.engine.read("spots", undefined);
  for (const { code, round, latest } of commodities) {
    if (latest?.date === date) continue;
    const command = await publicationOf(database, { commodity: code, date, round });
    if ((await floor.engine.read("foresee", command)) === null) await floor.arrange(command);
  }
}
