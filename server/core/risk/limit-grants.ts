// Reg. 15(1)(b) and 62: clubbing owners who act in concert, and hedge limits.
import type { Exchange } from "../exchange";
import type { Club, Member, Owner } from "../members/member";
import type { Refusal } from "../refusal";
import { checkCommodity } from "./refresh";
import type { Clubbing, HedgeLimitGrant } from "./risk.schema";

function ownersOf(exchange: Exchange, accounts: string[]): Owner[] {
  return [...new Set(accounts.flatMap((id) => exchange.accounts.get(id)?.owner ?? []))];
}

function brokersOf(exchange: Exchange, { accounts, brokers }: Clubbing): Member[] {
  return brokers ? [...new Set(accounts.flatMap((id) => exchange.accounts.get(id)?.member ?? []))] : [];
}

export function checkClubbing(exchange: Exchange, clubbing: Clubbing): Refusal | null {
  const { accounts } = clubbing;
  const unknown = accounts.find((id) => !exchange.accounts.has(id));
  if (unknown !== undefined) return { code: "unknown-account", id: unknown };
  const [owners, brokers] = [ownersOf(exchange, accounts), brokersOf(exchange, clubbing)];
  const club = [...owners, ...brokers].find((holder) => holder.club)?.club;
  if (club) return { code: "already-clubbed", name: club.name };
  if (brokers.length === 1) return { code: "one-broker" };
  return owners.length < 2 ? { code: "one-owner" } : null;
}

export function addClub(exchange: Exchange, club: Club): void {
  exchange.clubs.set(club.id, club);
  for (const holder of [...club.owners, ...club.brokers]) holder.club = club;
}

export function clubAccounts(exchange: Exchange, clubbing: Clubbing): Refusal | null {
  const refusal = checkClubbing(exchange, clubbing);
  if (refusal) return refusal;
  const { name, reason, accounts } = clubbing;
  const holders = { owners: ownersOf(exchange, accounts), brokers: brokersOf(exchange, clubbing) };
  const club = { id: ++exchange.counters.record, name, reason, ...holders, dissolved: false };
  addClub(exchange, club);
  exchange.changes.clubs.add(club);
  exchange.emit({ type: "club-changed", clubId: club.id, dissolved: false });
  return null;
}

export function dissolveClub(exchange: Exchange, clubId: number): Refusal | null {
  const club = exchange.clubs.get(clubId);
  if (!club) return { code: "unknown-club" };
  club.dissolved = true;
  for (const holder of [...club.owners, ...club.brokers]) holder.club = null;
  exchange.clubs.delete(clubId);
  exchange.changes.clubs.add(club);
  exchange.emit({ type: "club-changed", clubId, dissolved: true });
  return null;
}

export function checkHedgeLimit(exchange: Exchange, { account, commodity, until }: HedgeLimitGrant): Refusal | null {
  if (!exchange.accounts.has(account)) return { code: "unknown-account", id: account };
  return (
    checkCommodity(exchange, commodity) ?? (until < exchange.date ? { code: "date-past", date: exchange.date } : null)
  );
}

export function grantHedgeLimit(exchange: Exchange, grant: HedgeLimitGrant): Refusal | null {
  const refusal = checkHedgeLimit(exchange, grant);
  const account = exchange.accounts.get(grant.account);
  if (refusal || !account) return refusal;
  const { commodity, lots, until, reason } = grant;
  const { owner, member } = account;
  const hedge = { ucc: owner.ucc, commodity, lots, until, reason };
  owner.setHedgeLimit(hedge);
  exchange.changes.hedgeLimits.set(`${owner.ucc} ${commodity}`, hedge);
  exchange.emit({ type: "hedge-limit-set", member: member.id, account: account.id, commodity, lots, until });
  return null;
}
