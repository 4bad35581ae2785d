import type { Exchange } from "../exchange";
import type { Member } from "../members/member";
import type { RiskAlert } from "./alert.schema";

export function raiseAlert(exchange: Exchange, member: Member, alert: RiskAlert): void {
  exchange.emit({ type: "risk-alert", at: exchange.now, member: member.id, alert });
}
