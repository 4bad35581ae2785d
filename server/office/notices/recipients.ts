import { can, type Permission } from "../access/permissions";
import type { Viewer } from "../access/viewer";
import { DESKS, type Desk } from "./notice.schema";

/** A broker's staff, an account's client, one of the exchange's desks, or one person. */
export type Addressee = { member: string } | { account: string } | { desk: Desk } | { user: string };

const DESK_READERS: Record<Desk, Permission> = {
  operations: "market.oversee",
  risk: "risk.oversee",
  clearing: "clearing.oversee",
  trustees: "claims.decide",
};

/** An addressee as the tables hold it. */
export function recipientOf(to: Addressee): string {
  if ("account" in to) return `account:${to.account}`;
  if ("member" in to) return `member:${to.member}`;
  return "desk" in to ? `desk:${to.desk}` : `user:${to.user}`;
}

/** Whose notices a person reads. A client never reads the broker's, nor the broker a client's. */
export function recipientsOf(viewer: Viewer): string[] {
  const { userId, accountId, memberId } = viewer;
  const desks = DESKS.filter((desk) => can(viewer, DESK_READERS[desk])).map((desk) => ({ desk }));
  const shared: Addressee[] = accountId ? [{ account: accountId }] : memberId ? [{ member: memberId }] : desks;
  return [...shared, { user: userId }].map(recipientOf);
}
