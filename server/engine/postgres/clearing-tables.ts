import type { ObligationParts } from "@/server/core/clearing/obligations";
import { TAKA } from "@/server/core/formats/money";
import { table, type Columns } from "./table";

const PARTS: Columns<ObligationParts> = {
  markToMarketPaisa: ["bigint", (parts) => parts.markToMarketPaisa],
  premiumPaisa: ["bigint", (parts) => parts.premiumPaisa],
  chargesPaisa: ["bigint", (parts) => parts.chargesPaisa],
  taxPaisa: ["bigint", (parts) => parts.taxPaisa],
  penaltiesPaisa: ["bigint", (parts) => parts.penaltiesPaisa],
  otherDuesPaisa: ["bigint", (parts) => parts.otherDuesPaisa],
};

export const CLEARING_TABLES = [
  table({
    name: "LedgerEntry",
    rows: (batch) => batch.changes.ledgerEntries,
    columns: {
      id: ["bigint", (entry) => entry.id],
      date: ["date", (entry) => entry.date],
      at: ["instant", (entry) => entry.at],
      kind: ["text", (entry) => entry.kind],
      reference: ["text", (entry) => entry.reference],
    },
  }),
  table({
    name: "Posting",
    rows: (batch) =>
      batch.changes.ledgerEntries.flatMap((entry) => entry.postings.map((posting, line) => ({ entry, line, posting }))),
    columns: {
      entryId: ["bigint", ({ entry }) => entry.id],
      line: ["int", ({ line }) => line + 1],
      date: ["date", ({ entry }) => entry.date],
      book: ["text", ({ posting }) => posting.book],
      holder: ["text", ({ posting }) => posting.holder],
      paisa: ["bigint", ({ posting }) => posting.paisa],
      currency: ["text", ({ entry }) => entry.currency],
    },
  }),
  table({
    name: "LedgerBalance",
    key: ["book", "holder", "currency"],
    rows: (batch) => batch.changes.balances,
    columns: {
      book: ["text", (balance) => balance.book],
      holder: ["text", (balance) => balance.holder],
      currency: ["text", (balance) => balance.currency],
      paisa: ["numeric", (balance) => balance.paisa],
    },
  }),
  table({
    name: "Statement",
    rows: (batch) => batch.changes.statements,
    columns: {
      accountId: ["text", (statement) => statement.account],
      date: ["date", (statement) => statement.date],
      memberId: ["text", (statement) => statement.member],
      currency: ["text", () => TAKA],
      openingCashPaisa: ["bigint", (statement) => statement.openingCashPaisa],
      markToMarketPaisa: ["bigint", (statement) => statement.markToMarketPaisa],
      premiumPaisa: ["bigint", (statement) => statement.premiumPaisa],
      closingCashPaisa: ["bigint", (statement) => statement.closingCashPaisa],
      marginPaisa: ["bigint", (statement) => statement.marginPaisa],
      chargesPaisa: ["bigint", (statement) => statement.chargesPaisa],
      initialMarginPaisa: ["bigint", (statement) => statement.initialMarginPaisa],
      extremeLossMarginPaisa: ["bigint", (statement) => statement.extremeLossMarginPaisa],
    },
  }),
  table({
    name: "StatementLine",
    rows: (batch) => batch.changes.statementLines,
    columns: {
      accountId: ["text", (line) => line.account],
      date: ["date", (line) => line.date],
      symbol: ["text", (line) => line.symbol],
      option: ["boolean", (line) => line.option],
      carriedLots: ["bigint", (line) => line.carriedLots],
      boughtLots: ["bigint", (line) => line.boughtLots],
      boughtPaisa: ["bigint", (line) => line.boughtPaisa],
      soldLots: ["bigint", (line) => line.soldLots],
      soldPaisa: ["bigint", (line) => line.soldPaisa],
      expiredLots: ["bigint", (line) => line.expiredLots],
      exercisedLots: ["bigint", (line) => line.exercisedLots],
      previousPrice: ["numeric", (line) => line.previousPrice],
      settlementPrice: ["numeric", (line) => line.settlementPrice],
      markToMarketPaisa: ["bigint", (line) => line.markToMarketPaisa],
      premiumPaisa: ["bigint", (line) => line.premiumPaisa],
      transactionChargePaisa: ["bigint", (line) => line.transactionChargePaisa],
      transactionTaxPaisa: ["bigint", (line) => line.transactionTaxPaisa],
      brokeragePaisa: ["bigint", (line) => line.brokeragePaisa],
      vatPaisa: ["bigint", (line) => line.vatPaisa],
      brokerageVatPaisa: ["bigint", (line) => line.brokerageVatPaisa],
    },
  }),
  table({
    name: "Obligation",
    rows: (batch) => batch.changes.obligations,
    columns: {
      date: ["date", (obligation) => obligation.date],
      memberId: ["text", (obligation) => obligation.member],
      currency: ["text", () => TAKA],
      dueDate: ["date", (obligation) => obligation.dueDate],
      paisa: ["bigint", (obligation) => obligation.paisa],
      ...PARTS,
      broughtForwardPaisa: ["bigint", (obligation) => obligation.broughtForwardPaisa],
      exposurePaisa: ["bigint", (obligation) => obligation.exposurePaisa],
      marginUsedPaisa: ["bigint", (obligation) => obligation.marginUsedPaisa],
      marginPayablePaisa: ["bigint", (obligation) => obligation.marginPayablePaisa],
    },
  }),
  table({
    name: "BrokerObligation",
    rows: (batch) => batch.changes.brokerObligations,
    columns: {
      date: ["date", (share) => share.date],
      memberId: ["text", (share) => share.member],
      clearerId: ["text", (share) => share.clearer],
      currency: ["text", () => TAKA],
      ...PARTS,
    },
  }),
];
