// Who is told of what the core does.
import type { ExchangeEvent } from "@/server/core/events";
import type { NewNotice } from "./notify";

type EventOf = { [Event in ExchangeEvent as Event["type"]]: Event };
type EventNotices = { [Type in keyof EventOf]?: (event: EventOf[Type]) => NewNotice[] };

const EVENT_NOTICES: EventNotices = {
  "risk-alert": ({ member, alert }) => {
    const toMember: NewNotice = { to: { member }, content: { kind: "risk-alert", alert } };
    if (alert.kind === "shortfall" && alert.amount !== "0.00") {
      return [toMember, { to: { desk: "clearing" }, content: { kind: "pay-in-short", member, amount: alert.amount } }];
    }
    if (alert.kind !== "call-overdue") return [toMember];
    return [toMember, { to: { desk: "risk" }, content: { kind: "call-overdue", member, amount: alert.amount } }];
  },

  "client-moved": ({ account, to, amount }) => [
    { to: { account }, content: { kind: "client-moved", account, to, amount } },
  ],

  "client-compensated": ({ account, amount }) => [
    { to: { account }, content: { kind: "claim-paid", account, amount } },
  ],

  "cash-moved": ({ account, amount }) => {
    const kind = amount.startsWith("-") ? "cash-paid" : "cash-received";
    return [{ to: { account }, content: { kind, account, amount: amount.replace("-", "") } }];
  },
};

export const TOLD_EVENTS = Object.keys(EVENT_NOTICES);

export function noticesOf<Type extends keyof EventOf>(type: Type, event: EventOf[Type]): NewNotice[] {
  return EVENT_NOTICES[type]?.(event) ?? [];
}
