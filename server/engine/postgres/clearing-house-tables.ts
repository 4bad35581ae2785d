import { TAKA } from "@/server/core/formats/money";
import { table } from "./table";

export const CLEARING_HOUSE_TABLES = [
  table({
    name: "BankInstruction",
    key: ["id"],
    rows: (batch) => batch.changes.instructions,
    columns: {
      id: ["bigint", (instruction) => instruction.id],
      date: ["date", (instruction) => instruction.date],
      memberId: ["text", (instruction) => instruction.member],
      kind: ["text", (instruction) => instruction.kind],
      bank: ["text", (instruction) => instruction.account?.bank ?? null],
      routing: ["text", (instruction) => instruction.account?.routing ?? null],
      number: ["text", (instruction) => instruction.account?.number ?? null],
      currency: ["text", () => TAKA],
      paisa: ["bigint", (instruction) => instruction.paisa],
      paidPaisa: ["bigint", (instruction) => instruction.paidPaisa],
      status: ["text", (instruction) => instruction.status],
      reference: ["text", (instruction) => instruction.reference],
    },
  }),
  table({
    name: "Demand",
    key: ["id"],
    rows: (batch) => batch.changes.demands,
    columns: {
      id: ["bigint", (demand) => demand.id],
      memberId: ["text", (demand) => demand.member],
      kind: ["text", (demand) => demand.kind],
      currency: ["text", () => TAKA],
      paisa: ["bigint", (demand) => demand.paisa],
      reason: ["text", (demand) => demand.reason],
      raisedOn: ["date", (demand) => demand.raisedOn],
      dueOn: ["date", (demand) => demand.dueOn],
      paidOn: ["date", (demand) => demand.paidOn],
      latePaisa: ["bigint", (demand) => demand.latePaisa],
    },
  }),
  table({
    name: "Tariff",
    key: ["from"],
    rows: (batch) => batch.changes.tariffs.values(),
    columns: {
      from: ["date", (tariff) => tariff.from],
      terms: ["jsonb", (tariff) => JSON.stringify(tariff)],
    },
  }),
  table({
    name: "LiquidityScheme",
    key: ["commodity"],
    rows: (batch) => batch.changes.schemes.values(),
    columns: {
      commodity: ["text", (scheme) => scheme.commodity],
      terms: ["jsonb", (scheme) => JSON.stringify(scheme)],
    },
  }),
  table({
    name: "Declaration",
    *rows(batch) {
      for (const { seq, date, events } of batch.entries) {
        for (const event of events) {
          if (event.type === "defaulter-declared") yield { seq, date, ...event };
        }
      }
    },
    columns: {
      seq: ["bigint", (row) => row.seq],
      date: ["date", (row) => row.date],
      memberId: ["text", (row) => row.member],
      reason: ["text", (row) => row.reason],
      associates: ["jsonb", (row) => JSON.stringify(row.associates)],
    },
  }),
];
