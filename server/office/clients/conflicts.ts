// What stands in the way of registering clients at a broker: reg. 13(1), 96(3), 96(4) and 100(8).
import { readMobile } from "@/server/core/formats/spellings";
import type { Reads } from "@/server/platform/database";
import type { Answers } from "../forms/definition.schema";
import { shortestNid } from "../forms/field-types.schema";
import { clientCodePrefix } from "../market/exchange";
import { recipientOf } from "../notices/recipients";
import { identifierOf, identifiersOf, IDENTITY_FIELDS, ownersOf, uccOf } from "./identity";

export const CLIENT_CHECKS = [
  "new-client",
  "one-identity",
  "not-a-member",
  "own-contact",
  "unshared-contact",
  "free-code",
] as const;

export interface Conflict {
  /** The client's place in the list. */
  index: number;
  check: (typeof CLIENT_CHECKS)[number];
  path: string;
}

export interface Applicants {
  memberId: string;
  clients: Answers[];
  /** The account whose particulars the one client's are to replace. */
  amending?: string;
}

const WAYS = ["email", "mobile"] as const;

async function repeatedOwners(database: Reads, { memberId, clients, amending }: Applicants): Promise<Conflict[]> {
  const owners = await ownersOf(database, clients);
  const held = await database.$queryRaw<{ ucc: string }[]>`
    SELECT ucc FROM "Account"
    WHERE "memberId" = ${memberId} AND status <> 'closed' AND id <> ${amending ?? ""} AND ucc = ANY (${[...owners.values()]})`;
  const taken = new Set(held.map(({ ucc }) => ucc));
  return clients.flatMap((client, index): Conflict[] => {
    const numbers = IDENTITY_FIELDS.flatMap((path) => {
      const identifier = client[path] && identifierOf(path, client[path]);
      return identifier ? { path, owner: owners.get(identifier) ?? identifier } : [];
    });
    const repeated = numbers.find(({ owner }) => taken.has(owner));
    for (const { owner } of numbers) taken.add(owner);
    return repeated ? [{ index, check: "new-client", path: repeated.path }] : [];
  });
}

/** A person has one smart card's NID and one of the older kind, and a company one BIN. */
function contradicts(ours: string, theirs: string): boolean {
  const kindOf = (ucc: string) =>
    /^(NID|BIN)-/.test(ucc) ? `${ucc.slice(0, 3)} ${shortestNid(ucc.slice(4)).length}` : null;
  return kindOf(ours) !== null && kindOf(ours) === kindOf(theirs) && ours.slice(-13) !== theirs.slice(-13);
}

/** Owners that are joined cannot be parted, so a number that is on file for someone else stops the form. */
async function contradictions(database: Reads, { clients, amending }: Applicants): Promise<Conflict[]> {
  const held = await database.$queryRaw<{ identifier: string; uccs: string[] }[]>`
    SELECT identifier, array_agg(DISTINCT ucc) AS uccs FROM "ClientIdentifier" JOIN "ClientRecord" USING ("accountId")
    WHERE identifier = ANY (${clients.flatMap(identifiersOf)}) AND "accountId" <> ${amending ?? ""} GROUP BY identifier`;
  const holders = new Map(held.map(({ identifier, uccs }) => [identifier, uccs]));
  return clients.flatMap((client, index) =>
    IDENTITY_FIELDS.flatMap((path) => {
      const theirs = (client[path] && holders.get(identifierOf(path, client[path]))) || [];
      return theirs.some((ucc) => contradicts(uccOf(client), ucc)) ? { index, check: "one-identity", path } : [];
    }),
  );
}

async function otherMembers(database: Reads, { clients }: Applicants): Promise<Conflict[]> {
  const members = await database.memberRecord.findMany({
    where: { member: { category: { not: "clearing-participant" } } },
  });
  const bins = new Set(members.map(({ bin }) => bin));
  return clients.flatMap(({ bin }, index) =>
    bin && bins.has(bin) ? { index, check: "not-a-member", path: "bin" } : [],
  );
}

async function staffContacts(database: Reads, { memberId, clients }: Applicants): Promise<Conflict[]> {
  const [staff, broker] = await Promise.all([
    database.user.findMany({ where: { organisation: { memberId }, accountId: null, disabled: false } }),
    database.contact.findMany({ where: { recipient: recipientOf({ member: memberId }) } }),
  ]);
  const theirs = new Set([...staff, ...broker].flatMap((holder) => WAYS.flatMap((way) => holder[way] ?? [])));
  return clients.flatMap(({ email, mobile, telephone }, index) => {
    const given = Object.entries({ email, mobile, telephone: telephone && readMobile(telephone) });
    return given.flatMap(([path, value]) => (value && theirs.has(value) ? { index, check: "own-contact", path } : []));
  });
}

/** An address may be shared with the client who is declared as family, and so with the rest of that family. */
async function sharedContacts(database: Reads, applicants: Applicants, prefix: string): Promise<Conflict[]> {
  const { memberId, clients, amending } = applicants;
  const known = await database.$queryRaw<{ id: string; email: string | null; mobile: string | null }[]>`
    SELECT id, email, mobile FROM "Contact" JOIN "Account" ON recipient = 'account:' || id
    WHERE "Contact"."memberId" = ${memberId} AND status <> 'closed'
      AND (email = ANY (${clients.flatMap(({ email }) => email ?? [])}) OR mobile = ANY (${clients.flatMap(({ mobile }) => mobile ?? [])}))`;
  const holders = new Map<string, string[]>();
  function hold(id: string, address: string | null | undefined): void {
    if (address) holders.set(address, holders.get(address)?.slice(0, 50).concat(id) ?? [id]);
  }
  for (const contact of known) for (const way of WAYS) hold(contact.id, contact[way]);
  return clients.flatMap((client, index) =>
    WAYS.flatMap((path) => {
      const others = holders.get(client[path] ?? "") ?? [];
      hold(client.clientNumber ? prefix + client.clientNumber : "", client[path]);
      const allowed = others.length === 0 || others.some((id) => id === amending || id === client.familyCode);
      return allowed ? [] : { index, check: "unshared-contact", path };
    }),
  );
}

async function takenCodes(database: Reads, { clients }: Applicants, prefix: string): Promise<Conflict[]> {
  const codes = clients.map(({ clientNumber }) => clientNumber && prefix + clientNumber);
  const held = await database.$queryRaw<{ id: string }[]>`
    SELECT id FROM "Account" WHERE id = ANY (${codes.filter((code) => code !== undefined)})`;
  const taken = new Set([`${prefix}OWN`, ...held.map(({ id }) => id)]);
  return codes.flatMap((code, index): Conflict[] => {
    if (!code) return [];
    const repeated = taken.has(code);
    taken.add(code);
    return repeated ? [{ index, check: "free-code", path: "clientNumber" }] : [];
  });
}

/** Clients in one list are checked against each other too, each against those before it. */
export async function conflictsOf(database: Reads, applicants: Applicants): Promise<Conflict[]> {
  const prefix = await clientCodePrefix(database, applicants.memberId);
  const conflicts: Conflict[][] = [];
  for (const find of [repeatedOwners, contradictions, otherMembers, staffContacts, sharedContacts, takenCodes]) {
    conflicts.push(await find(database, applicants, prefix));
  }
  return conflicts.flat();
}
