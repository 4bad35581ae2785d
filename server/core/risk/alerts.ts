import type { Exchange } from "../exchange";
import type { Account, Member } from "../members/member";
import type { RiskAlert } from "./alert.schema";

export function raiseAlert(exchange: Exchange, member: Member, alert: RiskAlert): void {
  exchange.emit({ type: "risk-alert", at: exchange.now, member: member.id, alert });
}

/** Tells an account's broker, and also its clearing member, who answers for the position and settles for it. */
export function raiseCloseOutAlert(
  exchange: Exchange,
  { member }: Account,
  alert: Extract<RiskAlert, { kind: "auctioned" | "torn-up" }>,
): void {
  raiseAlert(exchange, member, alert);
  if (member.clearer !== member) raiseAlert(exchange, member.clearer, { ...alert, account: null, broker: member.name });
}
