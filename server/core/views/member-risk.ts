// Members' exposure, collateral and accounts, for the risk desk and for each member's own back office.
import type { Exchange } from "../exchange";
import { paisaToTaka } from "../formats/money";
import { byId, type Account, type Member } from "../members/member";
import { accountsClearedBy, checkStanding } from "../members/membership";
import { dayResultPaisa, freePaisa } from "../risk/margin";
import { isInDefault, recentBreaches } from "../risk/modes";
import {
  afterHaircutPaisa,
  baseDeposit,
  blockedPaisa,
  haircutPercentOf,
  holdingsOf,
  liquidAssets,
  marketValuePaisa,
  most,
} from "../risk/valuation";

const taka = paisaToTaka;
const takaOrNull = (paisa: number | null) => (paisa === null ? null : taka(paisa));

/** To one decimal, rounded down, so that 90.0 means that 90% has been reached. Null for some use of no limit at all. */
export function percentOf(paisa: bigint, limitPaisa: bigint): number | null {
  if (paisa <= 0n) return 0;
  return limitPaisa > 0n ? Number((paisa * 1000n) / limitPaisa) / 10 : null;
}

function clearerSummary(exchange: Exchange, member: Member) {
  const { risk } = member;
  const { cleared, thresholds, state, lossPaisa, calls } = risk;
  const breaches = recentBreaches(exchange, member).length;
  const neededPaisa = most(cleared.usedPaisa, lossPaisa);
  // The least exposure under which both figures are below the level that ends risk reduction.
  const normalPercent = Math.min(exchange.settings.normalPercent, exchange.settings.riskReductionPercent);
  const wantedPaisa = (neededPaisa * 100n) / BigInt(normalPercent) + 1n;
  // What is blocked may be more than the whole limit, and new cash goes to that first.
  const { exposurePaisa } = liquidAssets(exchange.settings, holdingsOf(exchange, member), ["own", "clients"]);
  const gapPaisa = neededPaisa >= thresholds.normalPaisa ? wantedPaisa + blockedPaisa(member) - exposurePaisa : 0n;
  return {
    id: member.id,
    name: member.name,
    category: member.category,
    mode: state.mode,
    imposedMode: state.imposedMode,
    inDefault: isInDefault(member),
    suspended: member.suspensionReason !== null,
    exposure: taka(thresholds.exposurePaisa),
    used: taka(cleared.usedPaisa),
    orderMargin: taka(cleared.orderPaisa),
    free: taka(thresholds.exposurePaisa - cleared.usedPaisa - cleared.orderPaisa),
    usedPercent: percentOf(cleared.usedPaisa, thresholds.exposurePaisa),
    result: taka(risk.resultPaisa),
    loss: taka(lossPaisa),
    lossLimit: taka(thresholds.cashPaisa),
    /** Of the cash, which is the limit on it; and of the exposure limit, which is what starts risk reduction. */
    lossPercent: percentOf(lossPaisa, thresholds.cashPaisa),
    lossExposurePercent: percentOf(lossPaisa, thresholds.exposurePaisa),
    blocked: taka(blockedPaisa(member)),
    shortfall: taka(member.clearing.shortfallPaisa),
    /** The part of margin used that a shortfall, or repeated ones, have added. */
    surcharge: taka(risk.surchargePaisa),
    morning: member.clearing.morning,
    /** Whole taka of cash that are enough to bring it under the level at which it trades normally. */
    cashToRecover: taka(
      ((gapPaisa + BigInt(exchange.settings.exposurePercent) - 1n) / BigInt(exchange.settings.exposurePercent)) * 100n,
    ),
    baseShort: taka(thresholds.baseShortPaisa),
    breaches,
    repeatedBreaches: breaches > exchange.settings.allowedBreaches,
    calls: calls.map(({ id, paisa, paidPaisa, dueAt, reason, status }) => ({
      id,
      amount: taka(paisa),
      unpaid: taka(paisa - paidPaisa),
      dueAt,
      reason,
      status,
    })),
  };
}
export type ClearerSummary = ReturnType<typeof clearerSummary>;

function brokerSummary({ id, name, risk: { own, state, thresholds } }: Member) {
  const subLimit = state.subLimitPaisa;
  return {
    id,
    name,
    used: taka(own.usedPaisa),
    orderMargin: taka(own.orderPaisa),
    subLimit: takaOrNull(subLimit),
    subLimitPercent: subLimit === null ? 0 : percentOf(own.usedPaisa + own.orderPaisa, BigInt(subLimit)),
    baseShort: taka(thresholds.baseShortPaisa),
  };
}

function brokersOf(exchange: Exchange, member: Member) {
  return byId(exchange.members.values())
    .filter((other) => other !== member && other.clearer === member)
    .map(brokerSummary);
}

function levelsOf({ settings }: Exchange) {
  const { marginAlertPercents, lossAlertPercents, riskReductionPercent, normalPercent, breachDays } = settings;
  return { marginAlertPercents, lossAlertPercents, riskReductionPercent, normalPercent, breachDays };
}

/** Clearing members, those nearest their limits first. */
export function riskBoardView(exchange: Exchange) {
  const clearers = byId(exchange.members.values()).filter((member) => member.clearer === member);
  const members = clearers.map((member) => ({
    ...clearerSummary(exchange, member),
    brokers: brokersOf(exchange, member),
  }));
  const strain = (row: ClearerSummary) =>
    Math.max(row.usedPercent ?? Number.MAX_VALUE, row.lossExposurePercent ?? Number.MAX_VALUE);
  return {
    members: members.sort((a, b) => strain(b) - strain(a)),
    levels: levelsOf(exchange),
    refreshedAt: exchange.riskRefreshedAt,
  };
}

/** A trading broker learns its clearing member's mode, but not its figures. */
export function memberRiskView(exchange: Exchange, input: { member: string }) {
  const member = exchange.members.get(input.member);
  if (!member) return null;
  const { clearer, category, risk } = member;
  const dealers = [...exchange.dealerLimits.values()].filter((dealer) => dealer.member === member.id);
  return {
    ...brokerSummary(member),
    category,
    clearer: { id: clearer.id, name: clearer.name, mode: clearer.risk.state.mode },
    clearing: clearer === member ? clearerSummary(exchange, member) : null,
    proprietary: {
      used: taka(risk.proprietary.usedPaisa + risk.proprietary.orderPaisa),
      exposure: taka(risk.thresholds.ownExposurePaisa),
    },
    brokers: brokersOf(exchange, member),
    dealers: dealers.map(({ userId, orderPaisa, dayPaisa, usedPaisa }) => ({
      userId,
      orderValue: takaOrNull(orderPaisa),
      dayValue: takaOrNull(dayPaisa),
      usedValue: taka(BigInt(usedPaisa)),
    })),
    /** The contracts in which each way of closing out has been tried. */
    tried: { squaredOff: risk.state.squaredOff, auctioned: risk.state.auctioned },
    levels: levelsOf(exchange),
  };
}

/** What a dealer needs to know of their broker. */
export function standingView(exchange: Exchange, input: { member: string }) {
  const member = exchange.members.get(input.member);
  const risk = memberRiskView(exchange, input);
  if (!member || !risk) return null;
  const { category, clearer, clearing, baseShort, levels } = risk;
  return {
    category,
    marketMaker: member.marketMaker,
    refusal: checkStanding(member),
    clearer,
    clearing,
    baseShort,
    levels,
  };
}

/** From what a member has lodged to its exposure limit, step by step. */
export function collateralView(exchange: Exchange, input: { member: string }) {
  const member = exchange.members.get(input.member);
  if (!member) return null;
  const { settings } = exchange;
  const holdings = holdingsOf(exchange, member);
  const liquid = liquidAssets(settings, holdings, ["own", "clients"]);
  const base = baseDeposit(exchange, member, holdings);
  return {
    clears: member.clearer === member,
    cash: {
      own: taka(holdings.cashPaisa.own),
      clients: taka(holdings.cashPaisa.clients),
      base: taka(holdings.cashPaisa.base),
    },
    items: holdings.collateral.map((item) => ({
      ...item,
      value: taka(marketValuePaisa(item)),
      haircutPercent: haircutPercentOf(settings, item.kind),
      afterHaircut: taka(afterHaircutPaisa(settings, item)),
    })),
    limit: {
      cash: taka(liquid.cashPaisa),
      other: taka(liquid.otherPaisa),
      withinLimits: taka(liquid.withinLimitsPaisa),
      counted: taka(liquid.countedPaisa),
      cashPercent: settings.cashPercent,
      exposurePercent: settings.exposurePercent,
      blocked: taka(blockedPaisa(member)),
      exposure: taka(member.risk.thresholds.exposurePaisa),
    },
    base: {
      required: taka(base.requiredPaisa),
      cash: taka(base.cashPaisa),
      other: taka(base.otherPaisa),
      counted: taka(base.countedPaisa),
      short: taka(base.shortPaisa),
      cashPercent: settings.baseCashPercent,
    },
  };
}

export interface AccountRisksInput {
  /** Null for every member's accounts. */
  member: string | null;
  /** Adds the accounts of the brokers that the member clears for. */
  cleared: boolean;
  search: string;
  sort?: "utilisation" | "used" | "free" | "id";
  descending?: boolean;
  page: number;
  pageSize: number;
}

function accountRisk(account: Account) {
  const free = freePaisa(account);
  const takenPaisa = account.cashPaisa - free;
  const utilisation = takenPaisa > 0 ? takenPaisa / Math.max(account.cashPaisa, 1e-9) : 0;
  return { account, free, takenPaisa, utilisation, used: account.usedPaisa };
}

/** Accounts by how much of their money is taken, fullest first unless asked otherwise. */
export function accountRisksView(exchange: Exchange, input: AccountRisksInput) {
  const { sort = "utilisation", page, pageSize } = input;
  const member = input.member === null ? null : exchange.members.get(input.member);
  const own = member && input.cleared ? accountsClearedBy(exchange, member) : member?.accounts;
  const search = input.search.toLowerCase();
  const matches = (member === null ? [...exchange.accounts.values()] : (own ?? [])).filter(({ id, name }) =>
    `${id} ${name}`.toLowerCase().includes(search),
  );
  const risks = byId(matches).map(accountRisk);
  if (sort !== "id") risks.sort((a, b) => a[sort] - b[sort]);
  if (input.descending ?? sort !== "id") risks.reverse();
  const rows = risks.slice((page - 1) * pageSize, page * pageSize).map(({ account, free, takenPaisa }) => ({
    id: account.id,
    name: account.name,
    kind: account.kind,
    member: account.member.id,
    memberName: account.member.name,
    cash: taka(account.cashPaisa),
    used: taka(account.usedPaisa),
    orderMargin: taka(account.orderMarginPaisa),
    dayResult: taka(dayResultPaisa(account)),
    free: taka(free),
    limit: takaOrNull(account.limitPaisa),
    /** Margin and the day's loss, against the account's money. */
    utilisationPercent: percentOf(BigInt(takenPaisa), BigInt(account.cashPaisa)),
  }));
  return { rows, total: risks.length };
}
