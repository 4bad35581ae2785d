import { EXCHANGE_ORGANISATION } from "@/server/engine/client";
import { can, type Permission } from "../access/permissions";
import type { Viewer } from "../access/viewer";
import { DESKS, type Desk } from "./notice.schema";

/** A broker's staff, an account's client, one of the exchange's desks, a provider or an assayer, one person, a subscriber or an applicant. */
export type Addressee =
  | { member: string }
  | { brokerOf: string }
  | { account: string }
  | { desk: Desk }
  | { organisation: string }
  | { user: string }
  | { subscriber: string }
  | { application: string }
  /** A complainant who has no account. */
  | { complaint: number };

const DESK_READERS: Record<Desk, Permission> = {
  operations: "market.oversee",
  risk: "risk.oversee",
  clearing: "clearing.oversee",
  membership: "membership.manage",
  delivery: "delivery.manage",
  surveillance: "surveillance.manage",
  compliance: "compliance.manage",
  trustees: "claims.decide",
};

/** An addressee as the tables hold it. */
export function recipientOf(to: Addressee): string {
  if ("account" in to) return `account:${to.account}`;
  if ("brokerOf" in to) return `broker-of:${to.brokerOf}`;
  if ("member" in to) return `member:${to.member}`;
  if ("organisation" in to) return `organisation:${to.organisation}`;
  if ("subscriber" in to) return `subscriber:${to.subscriber}`;
  if ("application" in to) return `application:${to.application}`;
  if ("complaint" in to) return `complaint:${to.complaint}`;
  return "desk" in to ? `desk:${to.desk}` : `user:${to.user}`;
}

/** Whose notices a person reads. A client never reads the broker's, nor the broker a client's. */
export function recipientsOf(viewer: Viewer): string[] {
  const { userId, accountId, memberId, organisationId } = viewer;
  const desks = DESKS.filter((desk) => can(viewer, DESK_READERS[desk])).map((desk) => ({ desk }));
  const staff = organisationId === EXCHANGE_ORGANISATION ? desks : [{ organisation: organisationId }];
  const shared: Addressee[] = accountId ? [{ account: accountId }] : memberId ? [{ member: memberId }] : staff;
  return [...shared, { user: userId }].map(recipientOf);
}
