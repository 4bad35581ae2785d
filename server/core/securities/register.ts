import type { Exchange } from "../exchange";
import type { Account, Member } from "../members/member";
import type { SecuritiesNotice } from "./events.schema";
import {
  SECURITIES_SCHEMAS,
  type InvestorFields,
  type SecuritiesKind,
  type SecuritiesRecords,
  type Trader,
} from "./records.schema";

const LIVE: { [Kind in SecuritiesKind]?: (record: SecuritiesRecords[Kind]) => boolean } = {
  call: ({ status }) => status === "notified" || status === "open",
  cancellation: ({ status }) => status === "asked" || status === "agreed",
  loan: ({ status }) => status === "open",
  instrument: ({ status }) => status === "held",
  refund: ({ status }) => status === "asked",
  demand: ({ status }) => status === "open",
  "otc-entry": ({ status }) => status === "waiting",
  repo: ({ status }) => status === "recorded" || status === "open",
  day: () => false,
};

/** A record that is not live leaves memory, and stays in its table. */
export function isLive<Kind extends SecuritiesKind>(kind: Kind, record: SecuritiesRecords[Kind]): boolean {
  return LIVE[kind]?.(record) ?? true;
}

export function keep<Kind extends SecuritiesKind>(exchange: Exchange, kind: Kind, fields: SecuritiesRecords[Kind]) {
  // This puts the fields in the order that a load gives them, so the journal's hash does not depend on restarts.
  const record = SECURITIES_SCHEMAS[kind].parse(fields);
  const { register } = exchange.securities;
  if (isLive(kind, record)) register.put(kind, record);
  else register.shelf(kind).delete(record.id);
  exchange.changes.securities.put(kind, record);
  exchange.emit({ type: "securities-record", kind, record });
  return record;
}

/** A notice that names a client's account goes to the client too. */
export function tell(exchange: Exchange, member: Member, notice: SecuritiesNotice): void {
  exchange.emit({ type: "securities-notice", member: member.id, notice });
}

export const USUAL_INVESTOR: InvestorFields = {
  depositoryId: null,
  foreign: false,
  government: false,
  borrows: false,
  qualified: [],
};

export function investorOf({ securities }: Exchange, account: Account): InvestorFields {
  return securities.register.find("investor", account.id) ?? USUAL_INVESTOR;
}

export function traderOf({ securities }: Exchange, { id }: Member): Trader {
  return (
    securities.register.find("trader", id) ?? {
      id,
      netLimit: null,
      overNetLimit: false,
      marginDueAt: null,
      marginOverdue: false,
      carriedMargins: [],
      inDefault: false,
      shortOccurrences: [],
      shortBanUntil: null,
    }
  );
}
