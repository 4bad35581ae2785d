import type { Exchange } from "../exchange";
import { Exact } from "../formats/decimals";
import type { Account, Member } from "../members/member";
import { accountOf } from "../members/membership";
import type { Refusal } from "../refusal";
import type { BrokerageChange, BrokeragePlan } from "./charges.schema";

const MOST_PLANS = 50;

function planNamed({ clearing }: Member, name: string | null): BrokeragePlan | null {
  return clearing.plans.find((plan) => plan.name === name) ?? null;
}

/** A broker charges its own account nothing. */
export function planOf({ kind, member, brokeragePlan }: Account): BrokeragePlan | null {
  return kind === "client" ? planNamed(member, brokeragePlan ?? member.clearing.usualPlan) : null;
}

function checkPlan({ settings }: Exchange, member: Member, plan: BrokeragePlan): Refusal | null {
  const { futuresBrokerageCapPercent: futures, optionsBrokerageCapPercent: options } = settings;
  if (new Exact(plan.futuresPercent).gt(futures) || new Exact(plan.optionsPercent).gt(options)) {
    return { code: "brokerage-cap", futures, options };
  }
  const full = member.clearing.plans.length >= MOST_PLANS && !planNamed(member, plan.name);
  return full ? { code: "too-many-plans", most: MOST_PLANS } : null;
}

export function checkBrokerageChange(exchange: Exchange, id: string, change: BrokerageChange): Refusal | null {
  const member = exchange.members.get(id);
  if (!member) return { code: "unknown-member", id };
  if (change.action === "set-plan") return checkPlan(exchange, member, change.plan);
  if (change.name !== null && !planNamed(member, change.name)) return { code: "unknown-plan", name: change.name };
  if (change.action === "assign") {
    return accountOf(exchange, id, change.account) ? null : { code: "unknown-account", id: change.account };
  }
  const count = member.accounts.filter((account) => planOf(account)?.name === change.name).length;
  return count > 0 ? { code: "plan-in-use", name: change.name, count } : null;
}

function changePlans({ clearing }: Member, name: string, plan: BrokeragePlan | null, usual: boolean): void {
  const others = clearing.plans.filter((other) => other.name !== name);
  clearing.plans = plan ? [...others, plan].sort((a, b) => (a.name < b.name ? -1 : 1)) : others;
  if (usual) clearing.usualPlan = name;
  else if (clearing.usualPlan === name) clearing.usualPlan = null;
}

/** Brokerage is worked out at the end of the day, so a change holds for all of today's trades. */
export function changeBrokerage(exchange: Exchange, id: string, change: BrokerageChange): Refusal | null {
  const refusal = checkBrokerageChange(exchange, id, change);
  const member = exchange.members.get(id);
  if (refusal || !member) return refusal;
  if (change.action === "assign") {
    const account = accountOf(exchange, id, change.account);
    if (account) exchange.changes.accounts.add(Object.assign(account, { brokeragePlan: change.name }));
  } else {
    if (change.action === "set-plan") changePlans(member, change.plan.name, change.plan, change.usual);
    else changePlans(member, change.name, null, false);
    exchange.changes.members.add(member);
  }
  exchange.emit({ type: "brokerage-changed", member: id, change });
  return null;
}
