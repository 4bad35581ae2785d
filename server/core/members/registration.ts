// Reg. 13: opens clients' accounts, or amends them. All of a list is registered, or none of it.
import type { Exchange } from "../exchange";
import { liveOrdersOf } from "../matching/cancel";
import type { Refusal } from "../refusal";
import { checkedMember } from "./checked";
import type { Owner } from "./member";
import { addAccount, brokerNamed } from "./membership";

export interface RegisteredClient {
  /** The client code. */
  id: string;
  name: string;
  ucc: string;
  /** Other unique client codes that this client's identity numbers show to be the same owner's. */
  sameOwner?: string[];
}

export interface Registration {
  member: string;
  /** Whether the accounts exist already. An amended account keeps its owner. */
  amending: boolean;
  clients: RegisteredClient[];
}

function checkClubs(exchange: Exchange, { ucc, sameOwner = [] }: RegisteredClient): Refusal | null {
  const [, second] = new Set([ucc, ...sameOwner].flatMap((code) => exchange.owners.get(code)?.club ?? []));
  return second ? { code: "already-clubbed", name: second.name } : null;
}

export function checkRegistration(exchange: Exchange, { member: id, amending, clients }: Registration): Refusal | null {
  const member = brokerNamed(exchange, id);
  if ("code" in member) return member;
  const seen = new Set<string>();
  for (const client of clients) {
    const account = exchange.accounts.get(client.id);
    if (seen.has(client.id) || (account && !amending)) return { code: "duplicate", id: client.id };
    if (amending && (account?.member !== member || account.kind !== "client" || account.owner.ucc !== client.ucc)) {
      return { code: "unknown-account", id: client.id };
    }
    if (account?.status === "closed") return { code: "account-closed", name: account.name };
    const refusal = checkClubs(exchange, client);
    if (refusal) return refusal;
    seen.add(client.id);
  }
  return null;
}

/** Where both have a hedge limit in a commodity, the kept owner's stands. */
function mergeOwner(exchange: Exchange, kept: Owner, gone: Owner): void {
  const { changes } = exchange;
  for (const order of liveOrdersOf(gone.accounts)) order.owner = kept;
  for (const account of gone.accounts) changes.accounts.add(Object.assign(account, { owner: kept }));
  kept.accounts.push(...gone.accounts);
  kept.reach += gone.reach;
  for (const [commodity, hedge] of gone.hedgeLimits) {
    changes.hedgeLimits.delete(`${gone.ucc} ${commodity}`);
    if (kept.hedgeLimits.has(commodity)) continue;
    const moved = { ...hedge, ucc: kept.ucc };
    kept.setHedgeLimit(moved);
    changes.hedgeLimits.set(`${kept.ucc} ${commodity}`, moved);
  }
  if (gone.club) {
    kept.club = gone.club;
    gone.club.owners = [...new Set(gone.club.owners.map((owner) => (owner === gone ? kept : owner)))];
    changes.clubs.add(gone.club);
  }
  exchange.owners.delete(gone.ucc);
  changes.mergedOwners.push(gone.ucc);
}

export function registerClients(exchange: Exchange, { member: memberId, clients }: Registration): void {
  const member = checkedMember(exchange, memberId);
  const mergedInto = new Map<string, string>();
  // An earlier client of the same list may have merged an owner away.
  const current = (ucc: string): string => {
    const next = mergedInto.get(ucc);
    return next === undefined ? ucc : current(next);
  };
  for (const { id, name, ucc, sameOwner = [] } of clients) {
    const known = exchange.accounts.get(id);
    const account =
      known ?? addAccount(exchange, member, { id, member: memberId, name, kind: "client", ucc: current(ucc) });
    account.name = name;
    exchange.changes.accounts.add(account);
    exchange.emit({ type: known ? "account-amended" : "account-opened", account: id, member: memberId });
    for (const code of sameOwner) {
      const other = exchange.owners.get(current(code));
      if (!other || other === account.owner) continue;
      mergeOwner(exchange, account.owner, other);
      mergedInto.set(other.ucc, account.owner.ucc);
    }
  }
}
