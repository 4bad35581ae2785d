import { isOrderCommand } from "@/server/core/commands";
import {
  securitiesKindSchema,
  type SecuritiesKind,
  type SecuritiesRecords,
} from "@/server/core/securities/records.schema";
import { isLive } from "@/server/core/securities/register";
import type { Batch } from "../store";
import { changedDays, DAY_COLUMNS } from "./market-tables";
import { table } from "./table";

interface Filing {
  status?: string;
  symbol?: string;
  date?: string;
  member?: string;
  account?: string | null;
  /** The other party, who may read the record too. */
  other?: string;
}

/** What each kind of record is listed by. */
const FILINGS: { [Kind in SecuritiesKind]: (record: SecuritiesRecords[Kind]) => Filing } = {
  market: () => ({}),
  listing: ({ id, status, listedOn }) => ({ symbol: id, status, date: listedOn }),
  investor: ({ id }) => ({ account: id }),
  trader: ({ id }) => ({ member: id }),
  call: (call) => call,
  cancellation: (request) => ({ ...request, account: request.buyer, other: request.seller }),
  loan: (loan) => ({ ...loan, account: loan.lender, other: loan.borrower }),
  instrument: (instrument) => instrument,
  refund: (refund) => refund,
  demand: (demand) => demand,
  // One side's entry is never shown to the other.
  "otc-entry": ({ status, date, account }) => ({ status, date, account }),
  agreement: (agreement) => ({ ...agreement, date: agreement.signedOn }),
  repo: (repo) => ({ ...repo, account: repo.lender, other: repo.borrower }),
  day: ({ id }) => ({ date: id }),
};

function rowsOf<Kind extends SecuritiesKind>({ changes }: Batch, kind: Kind) {
  const records = [...changes.securities.shelf(kind).values()];
  return records.map((record) => ({ kind, record, live: isLive(kind, record), filed: FILINGS[kind](record) }));
}

function memberOf(account: string | null | undefined, { state }: Batch): string | null {
  return state.exchange.accounts.get(account ?? "")?.member.id ?? null;
}

/** A holding that was forgotten and opened again has two objects, and the later is the true one. */
function changedHoldings({ changes }: Batch) {
  return [
    ...new Map(
      [...changes.holdings].map((holding) => [`${holding.account.id} ${holding.security.symbol}`, holding]),
    ).values(),
  ];
}

export const SECURITIES_TABLES = [
  table({
    name: "SecuritiesRecord",
    key: ["kind", "id"],
    rows: (batch) =>
      batch.changes.securities.untouched ? [] : securitiesKindSchema.options.flatMap((kind) => rowsOf(batch, kind)),
    columns: {
      kind: ["text", ({ kind }) => kind],
      id: ["text", ({ record }) => String(record.id)],
      number: ["bigint", ({ record }) => (typeof record.id === "number" ? record.id : null)],
      live: ["boolean", ({ live }) => live],
      status: ["text", ({ filed }) => filed.status ?? null],
      symbol: ["text", ({ filed }) => filed.symbol ?? null],
      date: ["date", ({ filed }) => filed.date ?? null],
      accountId: ["text", ({ filed }) => filed.account ?? null],
      memberId: ["text", ({ filed }, batch) => filed.member ?? memberOf(filed.account, batch)],
      otherAccountId: ["text", ({ filed }) => filed.other ?? null],
      otherMemberId: ["text", ({ filed }, batch) => memberOf(filed.other, batch)],
      record: ["jsonb", ({ record }) => JSON.stringify(record)],
    },
  }),
  table({
    name: "SecurityDay",
    key: ["symbol", "date"],
    rows: (batch) => (batch.state.exchange.securities.isOpen ? changedDays(batch, "securities") : []),
    columns: DAY_COLUMNS,
  }),
  table({
    name: "Holding",
    key: ["accountId", "symbol"],
    rows: (batch) => changedHoldings(batch).filter(({ heldLots }) => heldLots > 0),
    columns: {
      accountId: ["text", ({ account }) => account.id],
      symbol: ["text", ({ security }) => security.symbol],
      memberId: ["text", ({ account }) => account.member.id],
      heldLots: ["bigint", (holding) => holding.heldLots],
      lockedLots: ["bigint", (holding) => holding.lockedLots],
    },
  }),
  table({
    name: "Holding",
    remove: true,
    rows: (batch) => changedHoldings(batch).filter(({ heldLots }) => heldLots === 0),
    columns: {
      accountId: ["text", ({ account }) => account.id],
      symbol: ["text", ({ security }) => security.symbol],
    },
  }),
  table({
    name: "HoldingMovement",
    *rows(batch) {
      for (const entry of batch.entries) {
        if (isOrderCommand(entry.command)) continue;
        for (const [place, event] of entry.events.entries()) {
          if (event.type === "securities-moved") yield* event.moves.map((move) => ({ entry, place, event, move }));
        }
      }
    },
    columns: {
      seq: ["bigint", ({ entry }) => entry.seq],
      place: ["int", ({ place }) => place],
      date: ["date", ({ event }) => event.date],
      accountId: ["text", ({ move }) => move.account],
      memberId: ["text", ({ move }, batch) => memberOf(move.account, batch)],
      symbol: ["text", ({ event }) => event.symbol],
      lots: ["bigint", ({ move }) => move.lots],
      cause: ["text", ({ event }) => event.cause],
      reference: ["text", ({ event }) => event.reference],
    },
  }),
  table({
    name: "Bargain",
    key: ["tradeId"],
    rows: (batch) => batch.changes.bargains,
    columns: {
      tradeId: ["bigint", (bargain) => bargain.tradeId],
      symbol: ["text", ({ buyer }) => buyer.security.symbol],
      board: ["text", (bargain) => bargain.board],
      date: ["date", (bargain) => bargain.date],
      at: ["instant", (bargain) => bargain.at],
      dueOn: ["date", (bargain) => bargain.dueOn],
      buyAccountId: ["text", ({ buyer }) => buyer.account.id],
      buyMemberId: ["text", ({ buyer }) => buyer.account.member.id],
      sellAccountId: ["text", ({ seller }) => seller.account.id],
      sellMemberId: ["text", ({ seller }) => seller.account.member.id],
      currency: ["text", (bargain) => bargain.currency],
      price: ["numeric", (bargain) => bargain.price],
      lots: ["int", (bargain) => bargain.lots],
      valuePaisa: ["bigint", (bargain) => bargain.valuePaisa],
      accruedPaisa: ["bigint", (bargain) => bargain.accruedPaisa],
      short: ["boolean", (bargain) => bargain.short],
      direct: ["boolean", (bargain) => bargain.direct],
      foreignSale: ["boolean", (bargain) => bargain.foreignSale],
      consortium: ["jsonb", ({ consortium }) => consortium && JSON.stringify(consortium)],
      deliveredLots: ["int", (bargain) => bargain.deliveredLots],
      status: ["text", (bargain) => bargain.status],
      endedOn: ["date", (bargain) => bargain.endedOn],
    },
  }),
];
