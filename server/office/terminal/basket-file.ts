// A basket of orders from a file. Nothing is sent: the dealer sees its margin first.
import { hash } from "node:crypto";
import type { Side } from "@/server/core/matching/book";
import type { ContractQuote } from "@/server/core/views/market";
import type { Sources } from "../approvals/approvals";
import { finderOf, readRows, shownProblems, type Cells } from "../imports/cells";
import type { Upload } from "../imports/import.schema";
import { ordersUnder } from "../trading/orders";
import { BASKET_HEADERS, BASKET_TYPES, BASKET_VALIDITIES, MOST_BASKET_ORDERS } from "./terminal.schema";

const [ACCOUNT, SYMBOL, SIDE, LOTS, PRICE, TYPE, VALIDITY] = BASKET_HEADERS;
const COLUMNS = {
  account: { headers: [ACCOUNT, "Account", "Client"] },
  symbol: { headers: [SYMBOL, "Symbol", "Security"] },
  side: { headers: [SIDE, "Buy/Sell", "B/S"] },
  lots: { headers: [LOTS, "Lots", "Qty", "Shares"] },
  price: { headers: [PRICE, "Limit price", "Rate"] },
  type: { headers: [TYPE, "Order type"], optional: true },
  tif: { headers: [VALIDITY, "TIF", "Time in force"], optional: true },
} as const;
type Row = Cells<keyof typeof COLUMNS>;

const SIDES = new Map<string, Side>(Object.entries({ buy: "buy", b: "buy", sell: "sell", s: "sell" } as const));

/** A thousand and a quantity of one are both written 1.000 somewhere. */
const pointIsAmbiguous = (text: string) => /^[1-9]\d{0,2}\.\d{3}$/.test(text);

function readLots(cells: Row): number | null {
  if (pointIsAmbiguous(cells.text("lots"))) return cells.refuse("lots", "ambiguous-point");
  const lots = cells.positive("lots");
  if (lots === null) return null;
  return Number.isSafeInteger(Number(lots)) && !lots.includes(".") ? Number(lots) : cells.refuse("lots", "not-whole");
}

/** An empty price is never taken to mean a market order. */
function readPrice(cells: Row, type: (typeof BASKET_TYPES)[number] | null): string | null | undefined {
  if (type === "limit") return cells.decimal("price");
  return type === "market" && cells.text("price") !== "" ? cells.refuse("price", "market-price") : undefined;
}

type Listed = Pick<ContractQuote, "symbol">;
type Named = { id: string; name: string };

function orderIn(cells: Row, account: Named | undefined, contract: Listed | undefined) {
  if (!account) cells.refuse("account", "client-code");
  if (!contract) cells.refuse("symbol", "symbol");
  const side = SIDES.get(cells.text("side").toLowerCase()) ?? cells.refuse("side", "side");
  const lots = readLots(cells);
  const type = cells.text("type") === "" ? "limit" : cells.choice("type", BASKET_TYPES);
  const price = readPrice(cells, type);
  const tif = cells.text("tif") === "" ? "day" : cells.choice("tif", BASKET_VALIDITIES);
  if (!account || !contract || !side || lots === null || !type || price === null || !tif) return null;
  const ticket = { account: account.id, symbol: contract.symbol, side, type, tif, lots, price };
  return { accountName: account.name, ticket };
}

export function readBasket(bytes: Buffer, accounts: Named[], listed: Listed[]) {
  const [accountOf, contractOf] = [finderOf(accounts, ({ id }) => [id]), finderOf(listed, ({ symbol }) => [symbol])];
  let count = 0;
  return readRows(bytes, COLUMNS, (cells) => {
    if (++count === MOST_BASKET_ORDERS + 1) return cells.refuse("account", "long-basket");
    return orderIn(cells, accountOf(cells.text("account")), contractOf(cells.text("symbol")));
  });
}

/**
 * A row's key comes from the day and the file's orders, so the same basket imported again, by anyone at the broker,
 * is sent once. `orderId` says that a row has been.
 */
export async function importBasket({ database, engine }: Sources, memberId: string, { base64 }: Upload) {
  const [{ date, contracts, securities }, accounts] = await Promise.all([
    engine.read("market", undefined),
    database.account.findMany({ where: { memberId }, select: { id: true, name: true } }),
  ]);
  const listed = [...contracts, ...(securities?.quotes ?? [])];
  const { rows, problems } = readBasket(Buffer.from(base64, "base64"), accounts, listed);
  if (problems) return { rows: [], ...shownProblems(problems) };
  const digest = hash("sha256", JSON.stringify([date, rows.map(({ ticket }) => ticket)]));
  const keyed = rows.map((row, place) => ({ ...row, key: `B${digest.slice(0, 12).toUpperCase()}-${place + 1}` }));
  const sent = await ordersUnder(
    database,
    memberId,
    keyed.map(({ key }) => key),
  );
  return { rows: keyed.map((row) => ({ ...row, orderId: sent.get(row.key) ?? null })), ...shownProblems(null) };
}
