// Reg. 34(1): a shortfall is met from the margin deposit, then the base minimum deposit, then the guarantee fund.
import type { Exchange } from "../../exchange";
import { paisaToTaka, takaToPaisa } from "../../formats/money";
import type { Member } from "../../members/member";
import { clearerOf } from "../../members/membership";
import type { Refusal } from "../../refusal";
import { raiseAlert } from "../../risk/alerts";
import { revalueMember } from "../../risk/collateral";
import type { Pool } from "../../risk/collateral.schema";
import { holdingsOf, least, most, POOL_BOOKS } from "../../risk/valuation";
import { lessenOwed } from "../bank/payments";
import { EXCHANGE_HOLDER, post, postingsOf } from "../ledger";
import type { MemberReason, Realisation } from "./default.schema";

export interface Waterfall {
  takenPaisa: Record<Pool, bigint>;
  fundPaisa: bigint;
  leftPaisa: bigint;
  /** The waterfall stops at a deposit that still holds pledges, since they come before anything under them. */
  stoppedAt: Pool | null;
}

export function waterfallOf(exchange: Exchange, member: Member): Waterfall {
  const { cashPaisa, collateral } = holdingsOf(exchange, member);
  const takenPaisa = { own: 0n, clients: 0n, base: 0n };
  let leftPaisa = member.clearing.shortfallPaisa;
  for (const pool of ["own", "clients", "base"] as const) {
    const wantedPaisa = pool === "clients" ? least(leftPaisa, member.clearing.clientsOwedPaisa) : leftPaisa;
    takenPaisa[pool] = least(wantedPaisa, cashPaisa[pool]);
    leftPaisa -= takenPaisa[pool];
    const pledged = collateral.some((item) => item.pool === pool && item.status === "held");
    if (pledged && takenPaisa[pool] < wantedPaisa) return { takenPaisa, fundPaisa: 0n, leftPaisa, stoppedAt: pool };
  }
  const fundPaisa = least(leftPaisa, most(exchange.ledger.paisaOf("guarantee-fund", EXCHANGE_HOLDER), 0n));
  return { takenPaisa, fundPaisa, leftPaisa: leftPaisa - fundPaisa, stoppedAt: null };
}

export function checkWaterfall(exchange: Exchange, id: string): Refusal | null {
  const member = clearerOf(exchange, id);
  if ("code" in member) return member;
  if (member.clearing.shortfallPaisa === 0n) return { code: "no-shortfall", name: member.name };
  const { leftPaisa, stoppedAt } = waterfallOf(exchange, member);
  if (leftPaisa < member.clearing.shortfallPaisa) return null;
  return stoppedAt ? { code: "pledges-first" } : { code: "fund-short", free: paisaToTaka(0) };
}

export function applyWaterfall(exchange: Exchange, { member: id, reason }: MemberReason): Refusal | null {
  const refusal = checkWaterfall(exchange, id);
  const member = exchange.members.get(id);
  if (refusal || !member) return refusal;
  const { takenPaisa: taken, fundPaisa, leftPaisa } = waterfallOf(exchange, member);
  const metPaisa = member.clearing.shortfallPaisa - leftPaisa;
  post(exchange, "waterfall", reason, [
    { book: POOL_BOOKS.own, holder: id, paisa: -taken.own },
    { book: POOL_BOOKS.clients, holder: id, paisa: -taken.clients },
    { book: POOL_BOOKS.base, holder: id, paisa: -taken.base },
    { book: "guarantee-fund", holder: EXCHANGE_HOLDER, paisa: -fundPaisa },
    ...postingsOf(metPaisa, ["exchange-receivable", EXCHANGE_HOLDER], ["settlement", id]),
    { book: "member-funds", holder: id, paisa: metPaisa - fundPaisa },
    { book: "guarantee-debt", holder: id, paisa: fundPaisa },
  ]);
  member.clearing.clientsOwedPaisa -= taken.clients;
  lessenOwed(exchange, member, metPaisa);
  raiseAlert(exchange, member, {
    kind: "waterfall",
    margin: paisaToTaka(taken.own + taken.clients),
    base: paisaToTaka(taken.base),
    fund: paisaToTaka(fundPaisa),
    left: paisaToTaka(leftPaisa),
  });
  return null;
}

export function checkRealisation(exchange: Exchange, { member: id, collateralId }: Realisation): Refusal | null {
  const member = exchange.members.get(id);
  if (!member) return { code: "unknown-member", id };
  const { shortfallPaisa, defaultedOn } = member.clearing;
  if (shortfallPaisa === 0n && defaultedOn === null) return { code: "no-shortfall", name: member.name };
  return member.risk.collateral.some((item) => item.id === collateralId) ? null : { code: "unknown-collateral" };
}

/** Reg. 22(14). The proceeds become cash in the same deposit, so any surplus stays the member's. */
export function realiseCollateral(exchange: Exchange, terms: Realisation): Refusal | null {
  const refusal = checkRealisation(exchange, terms);
  const member = exchange.members.get(terms.member);
  const item = member?.risk.collateral.find(({ id }) => id === terms.collateralId);
  if (refusal || !member || !item) return refusal;
  member.risk.collateral = member.risk.collateral.filter((held) => held !== item);
  exchange.changes.collateral.add(Object.assign(item, { status: "released" }));
  const paisa = takaToPaisa(terms.amount);
  const postings = postingsOf(paisa, [POOL_BOOKS[item.pool], member.id], ["exchange-bank", EXCHANGE_HOLDER]);
  post(exchange, "realisation", terms.reference, postings);
  revalueMember(exchange, member);
  const { issuer, reference } = item;
  raiseAlert(exchange, member, { kind: "collateral-realised", issuer, reference, amount: paisaToTaka(paisa) });
  return null;
}
