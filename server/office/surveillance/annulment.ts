// Reads from the record all that the core needs to annul a trade.
import { z } from "zod";
import { contractFieldsSchema, type ContractSpec } from "@/server/core/contracts/contract.schema";
import { divideToNearest, Exact } from "@/server/core/formats/decimals";
import { paisaToTaka } from "@/server/core/formats/money";
import type { Side } from "@/server/core/matching/book";
import type { AnnulledSide, Annulment } from "@/server/core/surveillance/annulment.schema";
import { fromDateColumn, type Reads, type Rows } from "@/server/platform/database";
import { businessDate } from "../market/exchange";
import { found, Refused } from "../refused";

const correctionSchema = z.object({
  fromAccount: z.string(),
  toAccount: z.string(),
  side: z.string(),
  fills: z.array(z.object({ tradeId: z.number() })),
});
type Correction = z.infer<typeof correctionSchema>;

/** Reg. 10: a client code is corrected on the day of the trade, or never. */
async function correctionsOf(database: Reads, { date, seq }: Rows.Trade): Promise<Correction[]> {
  const rows = await database.$queryRaw<{ command: unknown }[]>`
    SELECT command FROM "JournalEntry" WHERE date = ${date}::date AND command->>'type' = 'membership.correct-client-code'
      AND seq > coalesce((SELECT max("lastSeq") FROM "ClosedDay" WHERE "lastSeq" < ${seq}), 0)
      AND seq <= coalesce((SELECT min("lastSeq") FROM "ClosedDay" WHERE "lastSeq" >= ${seq}), ${Number.MAX_SAFE_INTEGER})`;
  return rows.map(({ command }) => correctionSchema.parse(command));
}

function brokeredAccount(trade: Rows.Trade, side: Side, corrections: Correction[]): string {
  const moved = corrections.find(
    (correction) => correction.side === side && correction.fills.some(({ tradeId }) => tradeId === Number(trade.id)),
  );
  return moved?.toAccount ?? trade[`${side}AccountId`];
}

/** Brokerage is charged on an account's whole day in a contract, so a trade's share of it goes by value. */
async function brokeragePaisa(database: Reads, trade: Rows.Trade, accountId: string, corrections: Correction[]) {
  const { date, symbol } = trade;
  const line = await database.statementLine.findFirst({ where: { accountId, date, symbol } });
  if (!line) return 0n;
  const among = { in: [accountId, ...corrections.map(({ fromAccount }) => fromAccount)] };
  const trades = await database.trade.findMany({
    where: {
      ...{ date, symbol, board: { in: ["book", "position-auction"] } },
      OR: [{ buyAccountId: among }, { sellAccountId: among }],
    },
  });
  const uncharged = await database.annulledTrade.findMany({ where: { annulledOn: date } });
  const chargedPaisa = trades
    .filter(({ id }) => !uncharged.some(({ tradeId }) => tradeId === id))
    .filter((one) => (["buy", "sell"] as const).some((side) => brokeredAccount(one, side, corrections) === accountId))
    .reduce((sum, one) => sum + one.valuePaisa, 0n);
  return chargedPaisa === 0n ? 0n : divideToNearest(line.brokeragePaisa * trade.valuePaisa, chargedPaisa);
}

async function sideOf(database: Reads, trade: Rows.Trade, side: Side): Promise<AnnulledSide> {
  // Read before the corrections, so that one made in between is noticed by the core.
  const broker = await database.member.findUniqueOrThrow({ where: { id: trade[`${side}MemberId`] } });
  const { correctedOn } = z.object({ correctedOn: z.string().nullable().default(null) }).parse(broker.membership);
  const corrections = await correctionsOf(database, trade);
  const account = brokeredAccount(trade, side, corrections);
  const [custody, order, paisa] = await Promise.all([
    database.custodyTrade.findFirst({ where: { memberId: trade[`${side}MemberId`], tradeId: trade.id, side } }),
    database.order.findUniqueOrThrow({ where: { id: trade[`${side}OrderId`] } }),
    brokeragePaisa(database, trade, account, corrections),
  ]);
  if (custody?.status === "waiting") throw new Refused({ code: "annulment-custodial" });
  return {
    account,
    holder: custody?.status === "confirmed" ? custody.custodyAccountId : account,
    correctedOn,
    quoted: order.type === "quote" && trade.aggressor !== side,
    brokerage: paisaToTaka(paisa),
  };
}

async function lastClose(database: Reads, symbol: string): Promise<Exact> {
  const day = found(await database.contractDay.findFirst({ where: { symbol }, orderBy: { date: "desc" } }));
  return new Exact((day.close ?? day.previousClose).toFixed());
}

/**
 * A future ends at its final price. An expired option is worth its exercise, for the share of the buyer's lots that was
 * exercised; if the buyer held none by then, for all if the series was in the money.
 */
async function lastWorth(database: Reads, { symbol, option }: ContractSpec, buyer: string): Promise<Exact> {
  const expiry = option && (await database.optionExpiry.findUnique({ where: { symbol } }));
  if (!option || !expiry) return lastClose(database, symbol);
  const line = await database.statementLine.findFirst({
    where: { accountId: buyer, date: expiry.date, symbol, expiredLots: { gt: 0 } },
  });
  const share = line ? new Exact(line.exercisedLots).dividedBy(line.expiredLots) : Number(expiry.moneyness === "in");
  return new Exact(expiry.price.toFixed())
    .minus(option.strike)
    .times(option.right === "call" ? 1 : -1)
    .times(share);
}

async function buyersGain(database: Reads, trade: Rows.Trade, spec: ContractSpec, buyer: string): Promise<string> {
  const worth = (price: Exact) => price.times(trade.lots).times(spec.contractSize).dividedBy(spec.quotationBase);
  const paid = worth(new Exact(trade.price.toFixed()));
  if (!paid.abs().eq(paisaToTaka(trade.valuePaisa)))
    throw new Refused({ code: "annulment-resized", symbol: spec.symbol });
  return worth(await lastWorth(database, spec, buyer))
    .minus(paid)
    .toFixed(2);
}

export async function annulmentOf(database: Reads, tradeId: number, reason: string): Promise<Annulment> {
  const readOn = await businessDate(database);
  const trade = found(await database.trade.findFirst({ where: { id: tradeId, board: "book" } }));
  const { symbol, lots } = trade;
  const contract = await database.contract.findUniqueOrThrow({ where: { symbol } });
  const spec = contractFieldsSchema.parse(contract.spec);
  const ended = contract.status === "expired" || contract.status === "delisted";
  const buy = await sideOf(database, trade, "buy");
  return {
    ...{ tradeId, date: fromDateColumn(trade.date), readOn, symbol, lots, reason },
    ...{ commodity: spec.commodity, option: spec.option !== null },
    price: trade.price.toFixed(),
    value: paisaToTaka(trade.valuePaisa),
    buy,
    sell: await sideOf(database, trade, "sell"),
    buyersGain: ended ? await buyersGain(database, trade, spec, buy.holder) : null,
  };
}
