import { TAKA } from "@/server/core/formats/money";
import { table } from "./table";

export const RISK_TABLES = [
  table({
    name: "Commodity",
    key: ["code"],
    rows: (batch) => batch.changes.commodities,
    columns: {
      code: ["text", (commodity) => commodity.code],
      terms: ["jsonb", (commodity) => JSON.stringify(commodity.terms)],
      unit: ["text", (commodity) => commodity.quotation?.unit ?? null],
      quotationBase: ["numeric", (commodity) => commodity.quotation?.quotationBase ?? null],
    },
  }),
  table({
    name: "CommodityClose",
    key: ["commodity", "date"],
    rows: (batch) => batch.changes.closes.values(),
    columns: {
      commodity: ["text", (close) => close.commodity],
      date: ["date", (close) => close.date],
      price: ["numeric", (close) => close.price],
    },
  }),
  table({
    name: "RiskParameters",
    rows: (batch) => batch.changes.riskParameters,
    columns: {
      symbol: ["text", (kept) => kept.symbol],
      setId: ["bigint", (kept) => kept.setId],
      date: ["date", (kept) => kept.date],
      at: ["instant", (kept) => kept.at],
      cause: ["text", (kept) => kept.cause],
      risk: ["jsonb", (kept) => JSON.stringify(kept.risk)],
    },
  }),
  table({
    name: "Collateral",
    key: ["id"],
    rows: (batch) => batch.changes.collateral,
    columns: {
      id: ["bigint", (item) => item.id],
      memberId: ["text", (item) => item.member],
      pool: ["text", (item) => item.pool],
      kind: ["text", (item) => item.kind],
      issuer: ["text", (item) => item.issuer],
      reference: ["text", (item) => item.reference],
      quantity: ["int", (item) => item.quantity],
      price: ["numeric", (item) => item.price],
      currency: ["text", () => TAKA],
      maturityDate: ["date", (item) => item.maturityDate],
      status: ["text", (item) => item.status],
      pledgedOn: ["date", (item) => item.pledgedOn],
      valuedOn: ["date", (item) => item.valuedOn],
    },
  }),
  table({
    name: "MarginCall",
    key: ["id"],
    rows: (batch) => batch.changes.marginCalls,
    columns: {
      id: ["bigint", (call) => call.id],
      memberId: ["text", (call) => call.member],
      paisa: ["bigint", (call) => call.paisa],
      paidPaisa: ["bigint", (call) => call.paidPaisa],
      currency: ["text", () => TAKA],
      calledAt: ["instant", (call) => call.calledAt],
      dueAt: ["instant", (call) => call.dueAt],
      reason: ["text", (call) => call.reason],
      status: ["text", (call) => call.status],
    },
  }),
  table({
    name: "DealerLimit",
    key: ["userId"],
    rows: (batch) => batch.changes.dealerLimits,
    columns: {
      userId: ["text", (dealer) => dealer.userId],
      memberId: ["text", (dealer) => dealer.member],
      orderPaisa: ["bigint", (dealer) => dealer.orderPaisa],
      dayPaisa: ["bigint", (dealer) => dealer.dayPaisa],
      tradedPaisa: ["bigint", (dealer) => dealer.tradedPaisa],
    },
  }),
  table({
    name: "Club",
    key: ["id"],
    rows: (batch) => batch.changes.clubs,
    columns: {
      id: ["bigint", (club) => club.id],
      name: ["text", (club) => club.name],
      reason: ["text", (club) => club.reason],
      owners: ["jsonb", (club) => JSON.stringify(club.owners.map((owner) => owner.ucc))],
      brokers: ["jsonb", (club) => JSON.stringify(club.brokers.map((broker) => broker.id))],
      dissolved: ["boolean", (club) => club.dissolved],
    },
  }),
  table({
    name: "HedgeLimit",
    key: ["ucc", "commodity"],
    rows: (batch) => batch.changes.hedgeLimits.values(),
    columns: {
      ucc: ["text", (hedge) => hedge.ucc],
      commodity: ["text", (hedge) => hedge.commodity],
      lots: ["int", (hedge) => hedge.lots],
      until: ["date", (hedge) => hedge.until],
      reason: ["text", (hedge) => hedge.reason],
    },
  }),
  table({
    name: "HedgeLimit",
    remove: true,
    rows: (batch) => batch.changes.mergedOwners,
    columns: { ucc: ["text", (ucc) => ucc] },
  }),
  table({
    name: "PositionAuction",
    key: ["id"],
    rows: (batch) => batch.changes.auctions,
    columns: {
      id: ["bigint", (auction) => auction.id],
      accountId: ["text", (auction) => auction.account],
      symbol: ["text", (auction) => auction.symbol],
      side: ["text", (auction) => auction.side],
      lots: ["int", (auction) => auction.lots],
      low: ["numeric", (auction) => auction.low],
      high: ["numeric", (auction) => auction.high],
      closesAt: ["instant", (auction) => auction.closesAt],
      reason: ["text", (auction) => auction.reason],
      bids: ["jsonb", (auction) => JSON.stringify(auction.bids)],
      awardedLots: ["int", (auction) => auction.awardedLots],
    },
  }),
  table({
    name: "RiskAlert",
    *rows(batch) {
      for (const { date, events } of batch.entries) {
        for (const event of events) {
          if (event.type === "risk-alert") yield { date, ...event };
        }
      }
    },
    columns: {
      date: ["date", (row) => row.date],
      at: ["instant", (row) => row.at],
      memberId: ["text", (row) => row.member],
      kind: ["text", (row) => row.alert.kind],
      alert: ["jsonb", (row) => JSON.stringify(row.alert)],
    },
  }),
];
