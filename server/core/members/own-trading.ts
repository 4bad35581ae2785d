// Reg. 60(1): a broker trades for itself only from the locations that the exchange has enabled.
import type { Exchange } from "../exchange";
import type { Refusal } from "../refusal";
import { checkedMember } from "./checked";
import type { Account, Member } from "./member";
import type { OwnLocation } from "./member.schema";
import { addAccount, brokerNamed, checkStanding } from "./membership";

export interface OwnTrading {
  member: string;
  locations: OwnLocation[];
  /** Opened if the broker has no account of its own. */
  ownAccount: { id: string; name: string; ucc: string };
}

const hasOwnAccount = ({ accounts }: Member) => accounts.some(({ kind }) => kind === "proprietary");

export function checkOwnTrading(exchange: Exchange, { member: id, ownAccount }: OwnTrading): Refusal | null {
  const member = brokerNamed(exchange, id);
  if ("code" in member) return member;
  const taken = !hasOwnAccount(member) && exchange.accounts.has(ownAccount.id);
  return taken ? { code: "duplicate", id: ownAccount.id } : null;
}

/** Orders that stand are left, and any of the broker's dealers can still cancel them. */
export function setOwnTrading(exchange: Exchange, { member: id, locations, ownAccount }: OwnTrading): void {
  const member = checkedMember(exchange, id);
  if (!hasOwnAccount(member)) {
    exchange.changes.accounts.add(addAccount(exchange, member, { ...ownAccount, member: id, kind: "proprietary" }));
    exchange.emit({ type: "account-opened", account: ownAccount.id, member: id });
  }
  member.membership.ownLocations = locations;
  exchange.changes.members.add(member);
  exchange.emit({ type: "own-trading-set", member: id, locations });
}

/** Whether this person may enter or amend an order for this account. */
export function checkAccess({ kind, member }: Account, userId: string): Refusal | null {
  const locations = kind === "proprietary" ? member.membership.ownLocations : null;
  const barred = locations !== null && !locations.some(({ dealers }) => dealers.includes(userId));
  return checkStanding(member) ?? (barred ? { code: "own-location" } : null);
}
