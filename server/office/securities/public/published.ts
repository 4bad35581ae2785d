// The securities market's history, as anyone may see it. Nothing here names a member or a client.
import { paisaToTaka } from "@/server/core/formats/money";
import { yieldAtPrice } from "@/server/core/securities/debt";
import { securityBoardSchema } from "@/server/core/securities/rules.schema";
import { publicCall } from "@/server/core/securities/views/market";
import { toDateColumn, type Reads } from "@/server/platform/database";
import type { Sources } from "../../approvals/approvals";
import type { ListInput } from "../../list.schema";
import { pageOf, paging, searching } from "../../lists";
import { found } from "../../refused";
import { pageOfRecords, recordOf } from "../desk/records";
import { describeBargain } from "../desk/settlement";

/** Each closed day, oldest first. */
export function indexHistory(database: Reads) {
  return database.$queryRaw<{ date: string; index: string | null }[]>`
    SELECT id AS date, record->>'index' AS index FROM "SecuritiesRecord" WHERE kind = 'day' ORDER BY id`;
}

async function boardFigures(database: Reads, date: string) {
  const groups = await database.bargain.groupBy({
    by: ["board", "currency"],
    where: { date: toDateColumn(date), status: { not: "cancelled" } },
    _count: true,
    _sum: { lots: true, valuePaisa: true },
    orderBy: { currency: "asc" },
  });
  return securityBoardSchema.options.flatMap((board) =>
    groups
      .filter((group) => group.board === board)
      .map(({ currency, _count: trades, _sum: { lots, valuePaisa } }) => ({
        ...{ board, currency, trades },
        ...{ lots: lots ?? 0, value: paisaToTaka(valuePaisa ?? 0n) },
      })),
  );
}

/** With no date, today so far. */
async function figuresOn({ database, engine }: Sources, asked: string | undefined) {
  const market = found(await engine.read("securitiesMarket", undefined));
  const date = asked ?? market.date;
  const { index, statistics, shortSales } =
    date === market.date ? market : found(await recordOf(database, "day", date));
  return { date, index, statistics, shortSales };
}

export async function publishedDay(sources: Sources, asked: string | undefined) {
  const { date, index, statistics } = await figuresOn(sources, asked);
  return { date, index, statistics, boards: await boardFigures(sources.database, date) };
}

/** Colombo 16.5. */
export async function listShortSales(sources: Sources, input: ListInput & { date?: string }) {
  const { date, shortSales } = await figuresOn(sources, input.date);
  const matching = shortSales.filter(({ symbol }) => symbol.toLowerCase().includes(input.search.toLowerCase()));
  return pageOf(
    matching.map((sale) => ({ ...sale, date })),
    input,
  );
}

/** A block is no news until it is on the board. */
export async function listPublicCalls(database: Reads, input: ListInput) {
  const announced = {
    OR: [
      { status: { in: ["open", "executed"] } },
      { status: "lapsed", NOT: { record: { path: ["board"], equals: "block" } } },
    ],
  };
  const { rows, total } = await pageOfRecords(
    database,
    "call",
    { AND: [announced, searching(input, "symbol")] },
    input,
  );
  return { rows: rows.map(publicCall), total };
}

/** Colombo part 2, C: trades in perpetual debt, and their cancellation. */
export async function listPerpetualTrades(database: Reads, input: ListInput & { symbol?: string }) {
  const where = { board: "otc", symbol: input.symbol, ...searching(input, "symbol") };
  const [bargains, total] = await Promise.all([
    database.bargain.findMany({ where, orderBy: { tradeId: "desc" }, ...paging(input) }),
    database.bargain.count({ where }),
  ]);
  const symbols = [...new Set(bargains.map(({ symbol }) => symbol))];
  const listings = await Promise.all(symbols.map((symbol) => recordOf(database, "listing", symbol)));
  const rows = bargains.map((row) => {
    const { status, ...trade } = describeBargain(row);
    const debt = listings[symbols.indexOf(trade.symbol)]?.terms.debt;
    return {
      ...trade,
      yield: debt ? yieldAtPrice(debt, trade.dueOn, trade.price) : null,
      cancelled: status === "cancelled",
    };
  });
  return { rows, total };
}
