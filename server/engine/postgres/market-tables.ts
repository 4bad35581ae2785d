import { TAKA } from "@/server/core/formats/money";
import type { ContractDay } from "@/server/core/contracts/contract-day";
import type { Batch } from "../store";
import { table, type Columns } from "./table";

const bigintsAsText = (_: string, value: unknown) => (typeof value === "bigint" ? String(value) : value);

export function changedDays({ changes, state }: Batch, of: "commodities" | "securities"): Iterable<ContractDay> {
  const { symbols } = state.exchange.securities;
  const days = [...changes.contractDays].filter((day) => symbols.has(day.symbol) === (of === "securities"));
  // A contract that is resized has two objects for one day, and the later is the true one.
  return new Map(days.map((day) => [`${day.symbol} ${day.date}`, day])).values();
}

export const DAY_COLUMNS: Columns<ContractDay> = {
  symbol: ["text", (day) => day.symbol],
  date: ["date", (day) => day.date],
  session: ["text", (day) => day.session],
  previousClose: ["numeric", (day) => day.scale.toPrice(day.baseTicks)],
  bandWidensAt: ["instant", (day) => day.bandWidensAt],
  bandWidened: ["boolean", (day) => day.bandWidened],
  bandBase: ["numeric", (day) => day.scale.toPrice(day.bandBaseTicks)],
  lowLimit: ["numeric", (day) => day.scale.toPrice(day.lowLimitTicks)],
  highLimit: ["numeric", (day) => day.scale.toPrice(day.highLimitTicks)],
  relaxedPercent: ["numeric", (day) => day.relaxedPercent],
  launchStage: ["text", (day) => day.launchStage],
  launchCheckAt: ["instant", (day) => day.launchCheckAt],
  open: ["numeric", (day) => day.scale.toPriceOrNull(day.openTicks)],
  high: ["numeric", (day) => day.scale.toPriceOrNull(day.highTicks)],
  low: ["numeric", (day) => day.scale.toPriceOrNull(day.lowTicks)],
  last: ["numeric", (day) => day.scale.toPriceOrNull(day.lastTicks)],
  close: ["numeric", (day) => day.scale.toPriceOrNull(day.closeTicks)],
  closingMethod: ["text", (day) => day.closingMethod],
  tradeCount: ["int", (day) => day.tradeCount],
  volumeLots: ["bigint", (day) => day.volumeLots],
  valueTicks: ["numeric", (day) => day.valueTicks],
  turnoverPaisa: ["numeric", (day) => day.turnoverPaisa],
};

export const MARKET_TABLES = [
  table({
    name: "Contract",
    key: ["symbol"],
    rows: (batch) => batch.changes.contracts,
    columns: {
      symbol: ["text", (contract) => contract.symbol],
      listingNumber: ["int", (contract) => contract.listingNumber],
      status: ["text", (contract) => contract.status],
      haltReason: ["text", (contract) => contract.haltReason],
      spec: ["jsonb", (contract) => JSON.stringify(contract.spec)],
    },
  }),
  table({
    name: "ContractDay",
    key: ["symbol", "date"],
    rows: (batch) => changedDays(batch, "commodities"),
    columns: {
      ...DAY_COLUMNS,
      currency: ["text", () => TAKA],
      openInterestLots: ["bigint", (day) => day.openInterestLots],
    },
  }),
  table({
    name: "CalendarDay",
    key: ["date"],
    rows: (batch) => batch.changes.calendarDays.values(),
    columns: {
      date: ["date", (day) => day.date],
      kind: ["text", (day) => day.kind],
      reason: ["text", (day) => day.reason],
    },
  }),
  table({
    name: "ChangedHours",
    key: ["date", "symbol"],
    rows: (batch) => batch.changes.changedHours.values(),
    columns: {
      date: ["date", (change) => change.date],
      symbol: ["text", (change) => change.symbol ?? ""],
      hours: ["jsonb", (change) => change.hours && JSON.stringify(change.hours)],
      reason: ["text", (change) => change.reason],
    },
  }),
  table({
    name: "Member",
    key: ["id"],
    rows: (batch) => batch.changes.members,
    columns: {
      id: ["text", (member) => member.id],
      name: ["text", (member) => member.name],
      category: ["text", (member) => member.category],
      clearedBy: ["text", (member) => (member.clearer === member ? null : member.clearer.id)],
      marketMaker: ["boolean", (member) => member.marketMaker],
      suspensionReason: ["text", (member) => member.suspensionReason],
      risk: ["jsonb", (member) => JSON.stringify(member.risk.state)],
      membership: ["jsonb", (member) => JSON.stringify(member.membership)],
      clearing: ["jsonb", (member) => JSON.stringify(member.clearing, bigintsAsText)],
    },
  }),
  table({
    name: "Account",
    key: ["id"],
    rows: (batch) => batch.changes.accounts,
    columns: {
      id: ["text", (account) => account.id],
      memberId: ["text", (account) => account.member.id],
      name: ["text", (account) => account.name],
      kind: ["text", (account) => account.kind],
      status: ["text", (account) => account.status],
      ucc: ["text", (account) => account.owner.ucc],
      openingCashPaisa: ["bigint", (account) => account.openingCashPaisa],
      limitPaisa: ["bigint", (account) => account.limitPaisa],
      brokeragePlan: ["text", (account) => account.brokeragePlan],
      brokerageDuePaisa: ["bigint", (account) => account.brokerageDuePaisa],
      taxDuePaisa: ["bigint", (account) => account.taxDuePaisa],
      compensatedPaisa: ["bigint", (account) => account.compensatedPaisa],
      penaltiesDuePaisa: ["bigint", (account) => account.penaltiesDuePaisa],
      debitMetPaisa: ["bigint", (account) => account.debitMetPaisa],
      penaltiesBornePaisa: ["bigint", (account) => account.penaltiesBornePaisa],
      shortCollectionMonth: ["text", (account) => account.shortCollectionMonth],
      shortCollections: ["int", (account) => account.shortCollections],
      custodyAccount: ["text", (account) => account.custodyAccount],
    },
  }),
];
