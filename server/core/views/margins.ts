// The arithmetic of an account's margin, as it is or as it would be.
import type { Exchange } from "../exchange";
import { Exact } from "../formats/decimals";
import { paisaToTaka } from "../formats/money";
import { liveContract } from "../matching/validation";
import type { Account } from "../members/member";
import { devolvementsOf } from "../options/devolvement";
import type { Refusal } from "../refusal";
import { SCENARIOS, WHOLE_LOT, type LotRisk } from "../risk/lot-risk.schema";
import { freePaisa } from "../risk/margin";
import { combineLegs, portfolioMargin, type PortfolioMargin } from "../risk/portfolio";
import type { Leg } from "../risk/spreads";
import { accountView } from "./accounts";

const taka = (paisa: number) => paisaToTaka(BigInt(paisa));

/** One lot's margins, in taka. */
export function lotView(risk: LotRisk) {
  const { option } = risk;
  return {
    price: risk.price,
    value: taka(risk.valuePaisa),
    initialPercent: risk.initialPercent,
    initial: taka(risk.initialPaisa),
    spreadBenefit: risk.spreadGroup === null ? null : taka(risk.spreadBenefitPaisa),
    extremeLoss: taka(risk.extremeLossPaisa),
    additional: taka(risk.additionalPaisa),
    adHocLong: taka(risk.adHocLongPaisa),
    adHocShort: taka(risk.adHocShortPaisa),
    expiry: taka(risk.expiryPaisa),
    long: taka(risk.longPaisa),
    short: taka(risk.shortPaisa),
    option: option && {
      value: taka(option.valuePaisa),
      minimum: taka(option.minimumPaisa),
      delta: new Exact(option.delta).dividedBy(WHOLE_LOT).toFixed(4),
      volatilityPercent: (option.volatility * 100).toFixed(2),
    },
  };
}

function portfolioView(legs: Leg[], margin: PortfolioMargin) {
  const { commodity, commodityName } = legs[0]?.contract.spec ?? { commodity: "", commodityName: "" };
  const legView = ({ contract, netLots }: Leg) => ({ symbol: contract.symbol, netLots, lot: lotView(contract.risk) });
  return {
    commodity,
    commodityName,
    futures: margin.futures.map((leg) => ({ ...legView(leg), pairedLots: leg.pairedLots })),
    options: margin.options.map(legView),
    /** A gain is negative. The extreme scenarios are already cut to the share that counts. */
    scans: margin.scans.map(({ futures, lossesPaisa }) => ({
      symbols: futures.map((future) => future.symbol),
      scenarios: SCENARIOS.map((scenario, index) => ({ ...scenario, loss: taka(lossesPaisa[index] ?? 0) })),
    })),
    initial: taka(margin.initialPaisa),
    spreadBenefit: taka(margin.spreadBenefitPaisa),
    spreadCharge: taka(margin.spreadChargePaisa),
    extremeLoss: taka(margin.extremeLossPaisa),
    additional: taka(margin.additionalPaisa),
    adHoc: taka(margin.adHocPaisa),
    shortOptionMinimum: taka(margin.shortOptionMinimumPaisa),
    expiry: taka(margin.expiryPaisa),
    netOptionValue: taka(margin.netOptionValuePaisa),
    /** max(initial − benefit + charge + extreme loss + additional + ad hoc, minimum) + expiry − option value, or nil. */
    total: taka(margin.totalPaisa),
  };
}
export type PortfolioView = ReturnType<typeof portfolioView>;

function marginOf(all: readonly Leg[]) {
  const legs = combineLegs(all)
    .filter((leg) => leg.netLots !== 0)
    .sort((a, b) => a.contract.listingNumber - b.contract.listingNumber);
  const groups = [...new Set(legs.map((leg) => leg.contract.commodity))].map((commodity) =>
    legs.filter((leg) => leg.contract.commodity === commodity),
  );
  const margins = groups.map((group) => ({ group, margin: portfolioMargin(group) }));
  const totalPaisa = margins.reduce((sum, { margin }) => sum + margin.totalPaisa, 0);
  return { portfolios: margins.map(({ group, margin }) => portfolioView(group, margin)), totalPaisa };
}

/** A broker's own accounts or, with no member, for the exchange, any. */
function accountWithin(exchange: Exchange, member: string | null, id: string): Account | null {
  const account = exchange.accounts.get(id);
  return account && (member ?? account.member.id) === account.member.id ? account : null;
}

export function accountMarginView(exchange: Exchange, input: { member: string | null; account: string }) {
  const account = accountWithin(exchange, input.member, input.account);
  if (!account) return null;
  const { member } = account;
  return {
    ...accountView(account),
    member: { id: member.id, name: member.name, clearer: member.clearer.id },
    portfolios: marginOf(account.positions).portfolios,
    portfolioMargin: taka(account.portfolioMarginPaisa),
    premiumMargin: taka(account.premiumMarginPaisa),
    deliveryMargin: taka(account.deliveryMarginPaisa),
    paidIn: account.positions
      .filter(({ paidInLots }) => paidInLots > 0)
      .map(({ contract, paidInLots }) => ({ symbol: contract.symbol, lots: paidInLots })),
    /** Position margin and realised loss: what it takes of its clearing member's limit. */
    used: taka(account.usedPaisa),
    devolvements: devolvementsOf(exchange, account).map(({ commodity, expiry, addedPaisa }) => ({
      commodity,
      expiry,
      added: taka(addedPaisa),
    })),
  };
}

export interface WhatIfInput {
  member: string | null;
  /** Null starts from no positions. */
  account: string | null;
  /** Signed lots, each contract any number of times. */
  legs: { symbol: string; lots: number }[];
}

/** Options are bought and written at the value that margin gives them. */
export function whatIfView(exchange: Exchange, input: WhatIfInput) {
  const refuse = (refusal: Refusal) => ({ refusal, margin: null });
  const account = input.account === null ? null : accountWithin(exchange, input.member, input.account);
  if (input.account !== null && !account) return refuse({ code: "unknown-account", id: input.account });
  const added: Leg[] = [];
  for (const { symbol, lots } of input.legs) {
    const contract = liveContract(exchange, symbol);
    if (!contract) return refuse({ code: "unknown-contract", symbol });
    if (Math.abs(lots) > contract.day.maxAccountLots)
      return refuse({ code: "max-order", most: contract.day.maxAccountLots });
    added.push({ contract, netLots: lots });
  }
  const { portfolios, totalPaisa } = marginOf([...(account?.positions ?? []), ...added]);
  const premiumPaisa = added.reduce(
    (sum, { contract, netLots }) => sum + netLots * (contract.risk.option?.valuePaisa ?? 0),
    account?.premiumPaisa ?? 0,
  );
  const beforePaisa = account?.positionMarginPaisa ?? 0;
  const afterPaisa = totalPaisa + Math.max(premiumPaisa, 0) + (account?.deliveryMarginPaisa ?? 0);
  const margin = {
    portfolios,
    premiumMargin: taka(Math.max(premiumPaisa, 0)),
    before: taka(beforePaisa),
    after: taka(afterPaisa),
    change: taka(afterPaisa - beforePaisa),
    freeAfter: account && taka(freePaisa(account) + beforePaisa - afterPaisa),
  };
  return { refusal: null, margin };
}
