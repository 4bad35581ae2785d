import { z } from "zod";
import { assert } from "@/server/core/assert";
import { countDepot } from "@/server/core/delivery/holdings";
import type { Exchange } from "@/server/core/exchange";
import { sideSchema } from "@/server/core/matching/order.schema";
import { checkedMember } from "@/server/core/members/checked";
import type { Member, Owner } from "@/server/core/members/member";
import { collateralKindSchema, poolSchema } from "@/server/core/risk/collateral.schema";
import { Commodity, KEPT_CLOSES } from "@/server/core/risk/commodity";
import { addClub } from "@/server/core/risk/limit-grants";
import { reassessHoldings } from "@/server/core/risk/margin";
import type { MarginCall } from "@/server/core/risk/member-risk";
import { sealedBidsSchema } from "@/server/core/risk/position-auction";
import { callStatusSchema, commodityTermsSchema } from "@/server/core/risk/risk.schema";
import { DealerLimit } from "@/server/core/risk/sub-limits";
import { thresholdsOf } from "@/server/core/risk/valuation";
import { fromDateColumn, type Database } from "@/server/platform/database";

const oldestFirst = { id: "asc" } as const;

function memberOf(exchange: Exchange, id: string): Member {
  const member = exchange.members.get(id);
  assert(member, "collateral or a call has its member");
  return member;
}

function ownerOf(exchange: Exchange, ucc: string): Owner {
  const owner = exchange.owners.get(ucc);
  assert(owner, "a club or a hedge limit has its owner");
  return owner;
}

export async function loadCommodities(database: Database, exchange: Exchange): Promise<void> {
  for (const { code, terms, unit, quotationBase } of await database.commodity.findMany()) {
    const commodity = new Commodity(code);
    commodity.terms = commodityTermsSchema.parse(terms);
    if (unit !== null && quotationBase) commodity.quotation = { unit, quotationBase: quotationBase.toFixed() };
    const rows = await database.commodityClose.findMany({
      where: { commodity: code },
      orderBy: { date: "desc" },
      take: KEPT_CLOSES,
    });
    commodity.addCloses(
      rows.map(({ date, price }) => ({ date: fromDateColumn(date), price: price.toFixed() })),
      exchange.settings.volatilityDecay,
    );
    exchange.commodities.set(code, commodity);
  }
}

export async function loadCollateral(database: Database, exchange: Exchange): Promise<void> {
  for (const row of await database.collateral.findMany({
    where: { status: { in: ["held", "matured"] } },
    orderBy: oldestFirst,
  })) {
    memberOf(exchange, row.memberId).risk.collateral.push({
      id: Number(row.id),
      member: row.memberId,
      pool: poolSchema.parse(row.pool),
      kind: collateralKindSchema.parse(row.kind),
      issuer: row.issuer,
      reference: row.reference,
      quantity: row.quantity,
      price: row.price.toFixed(),
      maturityDate: row.maturityDate && fromDateColumn(row.maturityDate),
      status: row.status === "held" ? "held" : "matured",
      pledgedOn: fromDateColumn(row.pledgedOn),
      valuedOn: fromDateColumn(row.valuedOn),
    });
  }
  for (const row of await database.marginCall.findMany({
    where: { status: { in: ["open", "overdue"] } },
    orderBy: oldestFirst,
  })) {
    const call: MarginCall = {
      id: Number(row.id),
      member: row.memberId,
      paisa: Number(row.paisa),
      paidPaisa: Number(row.paidPaisa),
      calledAt: row.calledAt.getTime(),
      dueAt: row.dueAt.getTime(),
      reason: row.reason,
      status: callStatusSchema.parse(row.status),
    };
    memberOf(exchange, row.memberId).risk.calls.push(call);
    if (call.status === "open") exchange.openCalls.add(call);
  }
}

/** Before the orders, which count against their dealers as they load. */
export async function loadLimits(database: Database, exchange: Exchange): Promise<void> {
  for (const { userId, memberId, orderPaisa, dayPaisa, tradedPaisa } of await database.dealerLimit.findMany()) {
    const dealer = new DealerLimit(userId, memberId);
    dealer.orderPaisa = orderPaisa === null ? null : Number(orderPaisa);
    dealer.dayPaisa = dayPaisa === null ? null : Number(dayPaisa);
    dealer.tradedPaisa = Number(tradedPaisa);
    exchange.dealerLimits.set(userId, dealer);
  }
  for (const row of await database.club.findMany({ where: { dissolved: false }, orderBy: oldestFirst })) {
    const owners = z
      .array(z.string())
      .parse(row.owners)
      .map((ucc) => ownerOf(exchange, ucc));
    const brokers = z
      .array(z.string())
      .parse(row.brokers)
      .map((id) => checkedMember(exchange, id));
    addClub(exchange, { ...row, id: Number(row.id), owners, brokers });
  }
  for (const row of await database.hedgeLimit.findMany()) {
    ownerOf(exchange, row.ucc).setHedgeLimit({ ...row, until: fromDateColumn(row.until) });
  }
}

export async function loadAuctions(database: Database, exchange: Exchange): Promise<void> {
  for (const { accountId, ...row } of await database.positionAuction.findMany({
    where: { awardedLots: null },
    orderBy: oldestFirst,
  })) {
    exchange.auctions.set(Number(row.id), {
      ...row,
      id: Number(row.id),
      account: accountId,
      side: sideSchema.parse(row.side),
      low: row.low.toFixed(),
      high: row.high.toFixed(),
      closesAt: row.closesAt.getTime(),
      bids: sealedBidsSchema.parse(row.bids),
    });
  }
}

/** Totals and limits are not stored. Every member was reviewed before its last commit, so none needs it now. */
export function workOutRisk(exchange: Exchange): void {
  reassessHoldings(exchange, exchange.contracts.values());
  countDepot(exchange);
  for (const member of exchange.members.values()) member.risk.thresholds = thresholdsOf(exchange, member);
  exchange.toReview.clear();
}
