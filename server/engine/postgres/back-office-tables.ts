import { isClearingCommand } from "@/server/core/commands";
import type { ExchangeEvent } from "@/server/core/events";
import { TAKA, takaToPaisa } from "@/server/core/formats/money";
import { table } from "./table";

/** A debit balance that the broker meets is a transfer the other way. */
function transfersIn(event: ExchangeEvent) {
  if (event.type === "client-money-transferred") {
    return event.lines.map((line) => ({ ...line, member: event.member, reference: event.reference }));
  }
  if (event.type !== "debit-met") return [];
  return [{ ...event, brokerage: "0", tax: "0", penalties: "0", debit: `-${event.amount}` }];
}

export const BACK_OFFICE_TABLES = [
  table({
    name: "ClientTransfer",
    *rows(batch) {
      for (const { date, command, events } of batch.entries) {
        if (isClearingCommand(command)) yield* events.flatMap(transfersIn).map((line) => ({ ...line, date }));
      }
    },
    columns: {
      entryId: ["bigint", (line) => line.entryId],
      date: ["date", (line) => line.date],
      memberId: ["text", (line) => line.member],
      accountId: ["text", (line) => line.account],
      currency: ["text", () => TAKA],
      brokeragePaisa: ["bigint", (line) => takaToPaisa(line.brokerage)],
      taxPaisa: ["bigint", (line) => takaToPaisa(line.tax)],
      penaltiesPaisa: ["bigint", (line) => takaToPaisa(line.penalties)],
      debitPaisa: ["bigint", (line) => takaToPaisa(line.debit)],
      reference: ["text", (line) => line.reference],
    },
  }),
  table({
    name: "MarginReport",
    key: ["date", "memberId"],
    rows: (batch) => batch.changes.marginReports,
    columns: {
      date: ["date", (report) => report.date],
      memberId: ["text", (report) => report.member],
      collectBy: ["date", (report) => report.collectBy],
      dueOn: ["date", (report) => report.dueOn],
      reportedOn: ["date", (report) => report.reportedOn],
      assessed: ["boolean", (report) => report.assessed],
    },
  }),
  table({
    name: "MarginReportLine",
    key: ["date", "memberId", "accountId"],
    rows: (batch) => batch.changes.marginLines,
    columns: {
      date: ["date", (line) => line.date],
      memberId: ["text", (line) => line.member],
      accountId: ["text", (line) => line.account],
      currency: ["text", () => TAKA],
      upfrontPaisa: ["bigint", (line) => line.upfrontPaisa],
      otherPaisa: ["bigint", (line) => line.otherPaisa],
      excusedPaisa: ["bigint", (line) => line.excusedPaisa],
      moneyPaisa: ["bigint", (line) => line.moneyPaisa],
      receivedPaisa: ["bigint", (line) => line.receivedPaisa],
      correctedUpfrontPaisa: ["bigint", (line) => line.corrected?.upfrontPaisa ?? null],
      correctedOtherPaisa: ["bigint", (line) => line.corrected?.otherPaisa ?? null],
      instance: ["int", (line) => line.instance],
      penaltyPercent: ["text", (line) => line.penaltyPercent],
      penaltyPaisa: ["bigint", (line) => line.penaltyPaisa],
    },
  }),
  table({
    name: "CustodyTrade",
    key: ["id"],
    rows: (batch) => batch.changes.custodyTrades,
    columns: {
      id: ["bigint", (trade) => trade.id],
      tradeId: ["bigint", (trade) => trade.tradeId],
      date: ["date", (trade) => trade.date],
      at: ["instant", (trade) => trade.at],
      symbol: ["text", (trade) => trade.symbol],
      side: ["text", (trade) => trade.side],
      lots: ["int", (trade) => trade.lots],
      price: ["text", (trade) => trade.price],
      memberId: ["text", (trade) => trade.member],
      accountId: ["text", (trade) => trade.account],
      custodianId: ["text", (trade) => trade.custodian],
      custodyAccountId: ["text", (trade) => trade.custodyAccount],
      status: ["text", (trade) => trade.status],
      note: ["text", (trade) => trade.note],
    },
  }),
];
