// Who is told of what the core does.
import type { ExchangeEvent } from "@/server/core/events";
import { fineNotices } from "../compliance/fine-notices";
import { goodsNotices } from "../delivery/goods-notices";
import { accreditationNotices } from "../warehousing/event-notices";
import type { NewNotice } from "./notify";

type EventOf = { [Event in ExchangeEvent as Event["type"]]: Event };

export interface Audience {
  members: string[];
  /** Brokers' own accounts, whose notices go to the broker. */
  ownAccounts: Set<string>;
}

type EventNotices = { [Type in keyof EventOf]?: (event: EventOf[Type], audience: Audience) => NewNotice[] };

function toMembers({ members }: Audience, content: NewNotice["content"]): NewNotice[] {
  return members.map((member) => ({ to: { member }, content }));
}

const EVENT_NOTICES: EventNotices = {
  "risk-alert": ({ member, alert }, { ownAccounts }) => {
    const toMember: NewNotice = { to: { member }, content: { kind: "risk-alert", alert } };
    if (alert.kind === "shortfall" && alert.amount !== "0.00") {
      return [toMember, { to: { desk: "clearing" }, content: { kind: "pay-in-short", member, amount: alert.amount } }];
    }
    if (alert.kind === "devolvement" && !ownAccounts.has(alert.account)) {
      const { account, commodity, amount, expiry: date } = alert;
      return [toMember, { to: { account }, content: { kind: "devolvement-near", account, commodity, amount, date } }];
    }
    if (alert.kind !== "call-overdue") return [toMember];
    return [toMember, { to: { desk: "risk" }, content: { kind: "call-overdue", member, amount: alert.amount } }];
  },

  "contract-amended": ({ spec: { symbol }, advance, reason }, audience) => {
    if (!advance) return [];
    const { from: fromDate, to: toDate, options } = advance;
    return toMembers(audience, { kind: "expiry-advanced", symbol, fromDate, toDate, options, reason });
  },

  "settings-scheduled": ({ type: kind, from: date, reason }, audience) => toMembers(audience, { kind, date, reason }),
  "settings-withdrawn": ({ type: kind, from: date, reason }, audience) => toMembers(audience, { kind, date, reason }),

  // Reg. 25(9)(c)(iii): each client is told at once, with the purpose, and so is the exchange.
  "client-money-transferred": ({ member, amount, lines }) => [
    ...lines.map(({ account, ...line }): NewNotice => ({
      to: { account },
      content: {
        kind: "money-transferred",
        account,
        amount: line.amount,
        brokerageAmount: line.brokerage,
        taxAmount: line.tax,
        penaltiesAmount: line.penalties,
        debitAmount: line.debit,
      },
    })),
    { to: { desk: "clearing" }, content: { kind: "transfer-intimated", member, amount, clients: lines.length } },
  ],

  "debit-met": ({ type: kind, account, amount }) => [{ to: { account }, content: { kind, account, amount } }],
  "penalty-passed-on": ({ type: kind, account, amount }) => [{ to: { account }, content: { kind, account, amount } }],

  "margin-report-due": ({ type: kind, member, date, dueOn }) => [
    { to: { member }, content: { kind, date, dueDate: dueOn } },
  ],

  "custodian-appointed": ({ type: kind, member, account, custodian }) =>
    [{ account }, { member }].map((to) => ({
      to,
      content: custodian === null ? { kind: "custody-ended", account } : { kind, account, member: custodian },
    })),

  "custody-trades-decided": ({ member, account, ids, status, note }) => {
    if (status === "confirmed") return [];
    const content = { kind: `custody-${status}`, account, trades: ids.length, note } as const;
    return [{ member }, { account }].map((to) => ({ to, content }));
  },

  "clearer-changed": ({ member, clearedBy }) =>
    [member, clearedBy].map((told) => ({
      to: { member: told },
      content: { kind: "clearer-changed", member, clearerMember: clearedBy },
    })),

  "trade-annulled": ({ type: kind, sides, ...trade }, { ownAccounts }) =>
    sides.flatMap(({ member, account, side }) =>
      [{ member }, ...(ownAccounts.has(account) ? [] : [{ account }])].map((to) => ({
        to,
        content: { kind, account, side, ...trade },
      })),
    ),

  "client-moved": ({ account, to, amount }) => [
    { to: { account }, content: { kind: "client-moved", account, to, amount } },
  ],

  "client-compensated": ({ account, amount }) => [
    { to: { account }, content: { kind: "claim-paid", account, amount } },
  ],

  depot: (event, audience) => [...goodsNotices(event, audience), ...accreditationNotices(event, audience.members)],

  "securities-notice": ({ member, notice: content }, { ownAccounts }) => {
    const client = "account" in content && !ownAccounts.has(content.account) ? [{ account: content.account }] : [];
    return [{ member }, ...client].map((to) => ({ to, content }));
  },

  "fine-imposed": fineNotices,
  "fine-relieved": fineNotices,

  "cash-moved": ({ account, amount }) => {
    const kind = amount.startsWith("-") ? "cash-paid" : "cash-received";
    return [{ to: { account }, content: { kind, account, amount: amount.replace("-", "") } }];
  },
};

export const TOLD_EVENTS = Object.keys(EVENT_NOTICES);

export function noticesOf<Type extends keyof EventOf>(
  type: Type,
  event: EventOf[Type],
  audience: Audience,
): NewNotice[] {
  return EVENT_NOTICES[type]?.(event, audience) ?? [];
}
