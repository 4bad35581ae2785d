// Reg. 25(5)-(6): a trading broker has one clearing member at a time.
import { post, postingsOf } from "../clearing/ledger";
import type { Exchange } from "../exchange";
import { paisaToTaka } from "../formats/money";
import { liveOrdersOf } from "../matching/cancel";
import { endOrder } from "../matching/order-life";
import type { Refusal } from "../refusal";
import { revalueMember } from "../risk/collateral";
import { countAccount } from "../risk/margin";
import { most } from "../risk/valuation";
import { checkedMember } from "./checked";
import type { Member } from "./member";
import { checkStanding, clearsForOthers, enrolledMember } from "./membership";

export interface Agreement {
  member: string;
  clearedBy: string;
}

function moveDues(exchange: Exchange, broker: Member, from: Member, to: Member): void {
  const paisa = broker.clearing.penaltiesPaisa + broker.clearing.otherDuesPaisa;
  post(exchange, "dues-moved", broker.id, postingsOf(paisa, ["settlement", to.id], ["settlement", from.id]));
  from.risk.state.duesPaisa -= Number(paisa);
  to.risk.state.duesPaisa += Number(paisa);
}

/** The new clearing member takes on the broker's margin, and all of its day since the last close. */
export function changeClearer(exchange: Exchange, broker: Member, clearer: Member): void {
  const former = broker.clearer;
  for (const account of broker.accounts) countAccount(exchange, account, -1);
  broker.clearer = clearer;
  for (const account of broker.accounts) countAccount(exchange, account, 1);
  moveDues(exchange, broker, former, clearer);
  broker.risk.state.subLimitPaisa = null;
  exchange.emit({ type: "clearer-changed", member: broker.id, clearedBy: clearer.id });
  // Reg. 22(8): it now shares that member's mode, in which no order may stand.
  if (clearer.risk.state.mode !== "normal") {
    for (const order of liveOrdersOf(broker.accounts)) endOrder(exchange, order, "risk-reduction");
  }
  for (const member of [broker, former, clearer]) {
    exchange.changes.members.add(member);
    revalueMember(exchange, member);
  }
}

/** The new clearing member must have room for the broker's margin. A defaulter's brokers are moved by the clearing house. */
export function checkAgreement(exchange: Exchange, { member: id, clearedBy }: Agreement): Refusal | null {
  const [broker, clearer] = [enrolledMember(exchange, id), exchange.members.get(clearedBy)];
  if ("code" in broker) return broker;
  if (broker.category !== "trading" || !clearer || !clearsForOthers(clearer) || clearer === broker.clearer) {
    return { code: "clearing-member" };
  }
  const defaulter = [broker, broker.clearer].find(({ clearing }) => clearing.defaultedOn !== null);
  if (defaulter) return { code: "defaulter", name: defaulter.name };
  const { cleared, thresholds } = clearer.risk;
  const neededPaisa = broker.risk.own.usedPaisa + broker.risk.own.orderPaisa;
  const freePaisa = most(thresholds.exposurePaisa - cleared.usedPaisa - cleared.orderPaisa, 0n);
  if (neededPaisa <= freePaisa) return checkStanding(clearer);
  return { code: "clearer-has-no-room", name: clearer.name, needed: paisaToTaka(neededPaisa) };
}

export function moveAgreement(exchange: Exchange, { member, clearedBy }: Agreement): void {
  changeClearer(exchange, checkedMember(exchange, member), checkedMember(exchange, clearedBy));
}
