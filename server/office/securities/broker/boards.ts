// What a dealer sees of the boards: their rules, the calls under way, and requests to cancel trades.
import { SECURITIES_SCHEMAS, type Call } from "@/server/core/securities/records.schema";
import { boardSymbol } from "@/server/core/securities/security.schema";
import { publicCall } from "@/server/core/securities/views/market";
import type { Reads } from "@/server/platform/database";
import type { Scope } from "../../access/viewer";
import type { Sources } from "../../approvals/approvals";
import type { ListInput } from "../../list.schema";
import { found } from "../../refused";
import { accountNames } from "../../trading/accounts";
import { ownRecords } from "./records";

/** Colombo 7.4: only its own broker knows of a block before its initial order, or whose it is afterwards. */
async function callsFor(database: Reads, { memberId }: Scope) {
  const rows = await database.securitiesRecord.findMany({
    where: { kind: "call", live: true, OR: [{ status: "open" }, { memberId }] },
    orderBy: { number: "asc" },
  });
  const calls = rows.map((row) => ({
    call: SECURITIES_SCHEMAS.call.parse(row.record),
    own: row.memberId === memberId,
  }));
  const bookOf = ({ symbol, board }: Call) => boardSymbol(symbol, board);
  const [nameOf, orders] = await Promise.all([
    accountNames(
      database,
      calls.flatMap(({ call, own }) => (own ? (call.account ?? []) : [])),
    ),
    database.order.findMany({
      where: { memberId, endedOn: null, symbol: { in: calls.map(({ call }) => bookOf(call)) } },
      select: { symbol: true, side: true },
    }),
  ]);
  return calls.map(({ call, own }) => {
    const answered = orders.some(({ symbol, side }) => symbol === bookOf(call) && side !== call.side);
    return {
      ...publicCall(call),
      account: own && call.account !== null ? { id: call.account, name: nameOf(call.account) } : null,
      answered,
      extensionAsked: answered && call.extensionAsked,
      barred: call.board === "auction" ? own : call.shortlist !== null && !call.shortlist.includes(memberId),
    };
  });
}

export async function boardsFor({ database, engine }: Sources, scope: Scope) {
  const [market, calls, shortfalls, brokers, cancellationsToAnswer] = await Promise.all([
    engine.read("securitiesMarket", undefined),
    callsFor(database, scope),
    engine.read("shortfalls", { member: scope.memberId }),
    database.member.findMany({
      where: { category: { not: "clearing-participant" } },
      select: { id: true, name: true },
      orderBy: { name: "asc" },
    }),
    database.securitiesRecord.count({
      where: {
        ...{ kind: "cancellation", live: true, status: "asked" },
        OR: [{ memberId: scope.memberId }, { otherMemberId: scope.memberId }],
        NOT: { record: { path: ["askedBy"], equals: scope.memberId } },
      },
    }),
  ]);
  const { date, rules, buyInStage } = found(market);
  return { date, rules, buyInStage, calls, shortfalls, brokers, cancellationsToAnswer };
}

/** The other side, broker and client, stays unnamed. So do the exchange's own reasons. */
export async function listCancellations(database: Reads, scope: Scope, input: ListInput) {
  const { rows, total } = await ownRecords(database, scope, "cancellation", input);
  const trades = await database.bargain.findMany({ where: { tradeId: { in: rows.map(({ record }) => record.id) } } });
  return {
    total,
    rows: rows.map(({ record, memberId, otherMemberId }) => {
      const { id: tradeId, symbol, date, ground, status, askedBy, buyer, seller } = record;
      const { lots, price } = found(trades.find((trade) => Number(trade.tradeId) === tradeId));
      const [bought, sold] = [memberId === scope.memberId, otherMemberId === scope.memberId];
      const asked = askedBy === scope.memberId;
      const paysFee = ground === "agreement" ? asked : bought;
      return {
        ...{ tradeId, symbol, date, ground, status, lots, asked },
        price: price.toFixed(),
        buyer: bought ? buyer : null,
        seller: sold ? seller : null,
        reason: ground === "agreement" ? record.reason : null,
        fee: paysFee && status === "cancelled" ? record.fee : null,
      };
    }),
  };
}
