import { isOrderCommand } from "@/server/core/commands";
import { isLive } from "@/server/core/delivery/depot";
import { RECORD_KINDS, type RecordKind, type Records } from "@/server/core/delivery/depot.schema";
import type { Batch } from "../store";
import { table } from "./table";

interface Filing {
  status?: string;
  account?: string | null;
  other?: string | null;
  provider?: string;
  warehouse?: string | null;
  commodity?: string;
  symbol?: string;
  date?: string;
}

/** What each kind of record is listed by. */
const FILINGS: { [Kind in RecordKind]: (record: Records[Kind]) => Filing } = {
  standard: ({ id }) => ({ commodity: id }),
  valuation: ({ id }) => ({ commodity: id }),
  provider: ({ id, standing }) => ({ provider: id, status: standing }),
  warehouse: ({ id, provider, standing }) => ({ provider, warehouse: id, status: standing }),
  assayer: ({ standing }) => ({ status: standing }),
  depositor: (depositor) => ({ ...depositor, date: depositor.registeredOn }),
  authority: (authority) => authority,
  consignment: (consignment) => consignment,
  receipt: (receipt) => ({ ...receipt, account: receipt.owner, date: receipt.validUntil ?? undefined }),
  count: (count) => count,
  intention: (intention) => intention,
  draw: (draw) => draw,
  delivery: (delivery) => ({ ...delivery, account: delivery.seller, other: delivery.buyer, date: delivery.settleOn }),
  default: (record) => ({ ...record, other: record.counterparty, date: record.settleOn }),
  party: ({ id }) => ({ account: id }),
};

function rowsOf<Kind extends RecordKind>({ changes }: Batch, kind: Kind) {
  const records = [...changes.depot.shelf(kind).values()];
  return records.map((record) => ({ kind, record, live: isLive(kind, record), filed: FILINGS[kind](record) }));
}

function memberOf(account: string | null | undefined, { state }: Batch): string | null {
  return state.exchange.accounts.get(account ?? "")?.member.id ?? null;
}

export const DEPOT_TABLES = [
  table({
    name: "DepotRecord",
    key: ["kind", "id"],
    rows: (batch) => (batch.changes.depot.untouched ? [] : RECORD_KINDS.flatMap((kind) => rowsOf(batch, kind))),
    columns: {
      kind: ["text", ({ kind }) => kind],
      id: ["text", ({ record }) => String(record.id)],
      number: ["bigint", ({ record }) => (typeof record.id === "number" ? record.id : null)],
      live: ["boolean", ({ live }) => live],
      status: ["text", ({ filed }) => filed.status ?? null],
      accountId: ["text", ({ filed }) => filed.account ?? null],
      memberId: ["text", ({ filed }, batch) => memberOf(filed.account, batch)],
      otherAccountId: ["text", ({ filed }) => filed.other ?? null],
      otherMemberId: ["text", ({ filed }, batch) => memberOf(filed.other, batch)],
      providerId: ["text", ({ filed }) => filed.provider ?? null],
      warehouseId: ["text", ({ filed }) => filed.warehouse ?? null],
      commodity: ["text", ({ filed }) => filed.commodity ?? null],
      symbol: ["text", ({ filed }) => filed.symbol ?? null],
      date: ["date", ({ filed }) => filed.date ?? null],
      record: ["jsonb", ({ record }) => JSON.stringify(record)],
    },
  }),
  table({
    name: "DepotHistory",
    *rows(batch) {
      for (const entry of batch.entries) {
        if (isOrderCommand(entry.command)) continue;
        for (const [place, event] of entry.events.entries()) {
          if (event.type === "depot") yield { entry, place, event };
        }
      }
    },
    columns: {
      seq: ["bigint", ({ entry }) => entry.seq],
      place: ["int", ({ place }) => place],
      date: ["date", ({ entry }) => entry.date],
      at: ["instant", ({ entry }) => entry.at],
      userId: ["text", ({ entry }) => entry.actor.userId],
      kind: ["text", ({ event }) => event.kind],
      id: ["text", ({ event }) => String(event.record.id)],
      action: ["text", ({ event }) => event.action],
      record: ["jsonb", ({ event }) => JSON.stringify(event.record)],
    },
  }),
];
