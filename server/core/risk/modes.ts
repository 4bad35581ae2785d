// Reg. 22(8), 22(9) and 22(16): alerts, risk reduction and square-off only.
import { reviewMorning } from "../clearing/default/morning-states";
import type { Contract } from "../contracts/contract";
import type { Exchange } from "../exchange";
import { paisaToTaka, takaToPaisa } from "../formats/money";
import { addDays } from "../formats/time";
import { liveOrdersOf } from "../matching/cancel";
import type { OrderTerms } from "../matching/order";
import { endOrder } from "../matching/order-life";
import { byId, type Account, type Member } from "../members/member";
import { accountsClearedBy, clearerOf } from "../members/membership";
import type { Refusal } from "../refusal";
import { raiseAlert } from "./alerts";
import { revalueMember } from "./collateral";
import type { MemberRisk } from "./member-risk";
import type { Restriction, RiskMode } from "./risk.schema";

function isAt(paisa: bigint, limitPaisa: bigint): boolean {
  return paisa > 0n && paisa >= limitPaisa;
}

function isPastLimits({ cleared, lossPaisa, thresholds, calls }: MemberRisk): boolean {
  const overdue = calls.some((call) => call.status === "overdue");
  return overdue || isAt(cleared.usedPaisa, thresholds.exposurePaisa) || isAt(lossPaisa, thresholds.cashPaisa);
}

/** Reg. 22(16)(b): in default, the exchange may close the member's positions for it. */
export function isInDefault({ risk, clearing }: Member): boolean {
  return clearing.shortfallPaisa > 0n || clearing.defaultedOn !== null || isPastLimits(risk);
}

export function mayBeClosedOut(broker: Member): boolean {
  return broker.clearing.defaultedOn !== null || isInDefault(broker.clearer);
}

function modeFor({ risk, clearing }: Member): RiskMode {
  const { cleared, lossPaisa, thresholds, state } = risk;
  if (state.imposedMode === "square-off" || clearing.morning !== null || isPastLimits(risk)) return "square-off";
  const thresholdPaisa = state.mode === "normal" ? thresholds.riskReductionPaisa : thresholds.normalPaisa;
  return cleared.usedPaisa >= thresholdPaisa || lossPaisa >= thresholdPaisa ? "risk-reduction" : state.imposedMode;
}

/** Alerts once for each level crossed on the way up. Falling back under a level arms it again. */
function reviewLevels(exchange: Exchange, member: Member, kind: "margin-level" | "loss-level"): void {
  const { state, thresholds, cleared, lossPaisa } = member.risk;
  const margin = kind === "margin-level";
  const percents = margin ? exchange.settings.marginAlertPercents : exchange.settings.lossAlertPercents;
  const paisa = margin ? cleared.usedPaisa : lossPaisa;
  const crossed =
    (margin ? thresholds.marginAlertsPaisa : thresholds.lossAlertsPaisa).findLastIndex((level) => paisa >= level) + 1;
  const field = margin ? "marginAlertPercent" : "lossAlertPercent";
  const highest = crossed === 0 ? 0 : (percents[crossed - 1] ?? 0);
  if (highest === state[field]) return;
  const figures = {
    amount: paisaToTaka(paisa),
    limit: paisaToTaka(margin ? thresholds.exposurePaisa : thresholds.cashPaisa),
  };
  for (const percent of percents.slice(0, crossed)) {
    if (percent > state[field]) raiseAlert(exchange, member, { kind, percent, ...figures });
  }
  state[field] = highest;
  exchange.changes.members.add(member);
}

export function recentBreaches({ date, settings }: Exchange, { risk }: Member): string[] {
  const since = addDays(date, -settings.breachDays);
  return risk.state.breaches.filter((day) => day > since);
}

function reviewBreach(exchange: Exchange, member: Member): void {
  const { state, cleared, thresholds } = member.risk;
  const inBreach = isAt(cleared.usedPaisa, thresholds.exposurePaisa);
  if (inBreach === state.inBreach) return;
  state.inBreach = inBreach;
  exchange.changes.members.add(member);
  if (!inBreach) return;
  const { allowedBreaches, breachDays: days } = exchange.settings;
  state.breaches = [...recentBreaches(exchange, member), exchange.date];
  if (state.breaches.length > allowedBreaches)
    raiseAlert(exchange, member, { kind: "repeated-breach", count: state.breaches.length, days });
}

function reviewMode(exchange: Exchange, member: Member): void {
  const { state, cleared, lossPaisa, thresholds } = member.risk;
  const mode = modeFor(member);
  if (mode === state.mode) return;
  const wasNormal = state.mode === "normal";
  state.mode = mode;
  exchange.changes.members.add(member);
  const figures = {
    used: paisaToTaka(cleared.usedPaisa),
    loss: paisaToTaka(lossPaisa),
    limit: paisaToTaka(thresholds.exposurePaisa),
  };
  raiseAlert(exchange, member, { kind: "mode", mode, ...figures });
  if (!wasNormal) return;
  for (const order of liveOrdersOf(accountsClearedBy(exchange, member))) {
    if (!order.contract.security) endOrder(exchange, order, "risk-reduction");
  }
}

/** Each default starts again from the first tool, even if an imposed mode has outlasted the last one. */
function reviewToolsTried(exchange: Exchange, member: Member): void {
  const { state } = member.risk;
  if (state.squaredOff.length + state.auctioned.length === 0 || isInDefault(member)) return;
  state.squaredOff = [];
  state.auctioned = [];
  exchange.changes.members.add(member);
}

/** After every command, for each clearing member that it affected. */
export function reviewMembers(exchange: Exchange): void {
  if (exchange.toReview.size === 0) return;
  for (const member of byId(exchange.toReview)) {
    reviewLevels(exchange, member, "margin-level");
    reviewLevels(exchange, member, "loss-level");
    reviewBreach(exchange, member);
    reviewMorning(exchange, member);
    reviewMode(exchange, member);
    reviewToolsTried(exchange, member);
  }
  exchange.toReview.clear();
}

type ModeTerms = Pick<OrderTerms, "side" | "tif" | "lots" | "triggerTicks">;

/** A trading broker shares its clearing member's mode. */
export function checkMode(
  account: Account,
  contract: Contract,
  { side, tif, lots, triggerTicks }: ModeTerms,
): Refusal | null {
  const { name, risk, clearing } = account.member.clearer;
  const { mode } = risk.state;
  if (mode === "normal") return null;
  if (clearing.morning === "view-only") return { code: "view-only", name };
  const netLots = account.positionIn(contract)?.netLots ?? 0;
  const closes = lots <= (side === "buy" ? -netLots : netLots);
  const allowed = tif === "ioc" && triggerTicks === null && (mode === "risk-reduction" || closes);
  return allowed ? null : { code: "risk-reduction", mode, name };
}

export function restrictMember(exchange: Exchange, { member: id, mode, blocked, reason }: Restriction): Refusal | null {
  const member = clearerOf(exchange, id);
  if ("code" in member) return member;
  member.risk.state.imposedMode = mode;
  member.risk.state.blockedPaisa = Number(takaToPaisa(blocked));
  exchange.changes.members.add(member);
  raiseAlert(exchange, member, {
    kind: "restriction",
    mode,
    amount: paisaToTaka(member.risk.state.blockedPaisa),
    reason,
  });
  revalueMember(exchange, member);
  return null;
}
