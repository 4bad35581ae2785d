// Turns approved particulars into accounts: the engine's command, and then the record, the contact and the sign-in.
import { randomUUID } from "node:crypto";
import { languageInAnswers } from "@/components/messages/language";
import type { RegisteredClient } from "@/server/core/members/registration";
import type { Queries, Reads } from "@/server/platform/database";
import { newLink } from "../access/links";
import { memberOrganisationId } from "../access/users";
import type { Answers } from "../forms/definition.schema";
import { clientCodePrefix } from "../market/exchange";
import { notify } from "../notices/notify";
import { recipientOf } from "../notices/recipients";
import { identifiersOf, ownersOf, uccOf } from "./identity";

export function knownOwners(owners: Map<string, string>, client: Answers): string[] {
  return [...new Set(identifiersOf(client).flatMap((identifier) => owners.get(identifier) ?? []))];
}

/** A client with no number of the broker's choosing has the lowest that is free. */
export async function newClients(database: Reads, memberId: string, clients: Answers[]): Promise<RegisteredClient[]> {
  const prefix = await clientCodePrefix(database, memberId);
  const owners = await ownersOf(database, clients);
  const held = await database.account.findMany({ where: { memberId }, select: { id: true } });
  const taken = new Set([
    ...held.map(({ id }) => id),
    ...clients.map(({ clientNumber = "" }) => prefix + clientNumber),
  ]);
  let last = 0;
  function nextCode(): string {
    for (;;) {
      const code = prefix + String(++last).padStart(6, "0");
      if (!taken.has(code)) return code;
    }
  }
  return clients.map((client) => {
    const [ucc = uccOf(client), ...sameOwner] = knownOwners(owners, client);
    const id = client.clientNumber ? prefix + client.clientNumber : nextCode();
    return { id, name: client.name ?? "", ucc, ...(sameOwner.length > 0 && { sameOwner }) };
  });
}

export function contactIn({ email, mobile, address, city, postCode, country, familyTie }: Answers) {
  const postalAddress = [...`${address}\n${city} ${postCode}, ${country}`].slice(0, 300).join("");
  return { email: email ?? null, mobile: mobile ?? null, postalAddress, family: familyTie !== undefined };
}

export interface Registered {
  accountId: string;
  answers: Answers;
}

/** An address names one user, so a client whose address is in use has one that no mail can reach. */
export async function signInAddresses(database: Reads, clients: Registered[]): Promise<string[]> {
  const used = await database.$queryRaw<{ email: string }[]>`
    SELECT email FROM "User" WHERE email = ANY (${clients.map(({ answers }) => answers.email ?? "")})`;
  const taken = new Set(used.map(({ email }) => email));
  return clients.map(({ accountId, answers: { email } }) => {
    if (email === undefined || taken.has(email)) return `${accountId.toLowerCase()}@clients.invalid`;
    taken.add(email);
    return email;
  });
}

/** Gives each client's invitation. */
export async function giveSignIns(transaction: Queries, memberId: string, clients: Registered[], bulk: boolean) {
  const emails = await signInAddresses(transaction, clients);
  const users = clients.map(({ accountId, answers }, index) => ({
    id: randomUUID(),
    accountId,
    name: answers.name,
    email: emails[index],
    language: languageInAnswers(answers),
  }));
  const invited = users.map(({ id, accountId }) => ({ accountId, link: newLink({ userId: id }, "invitation") }));
  await transaction.$executeRaw`
    INSERT INTO "User" (id, "accountId", name, email, language, "organisationId", roles, "updatedAt")
    SELECT id, "accountId", name, email, language, ${memberOrganisationId(memberId)}, '{client}', now()
    FROM jsonb_populate_recordset(NULL::"User", ${JSON.stringify(users)}::jsonb)`;
  await transaction.$executeRaw`
    INSERT INTO "Link" SELECT * FROM jsonb_populate_recordset(NULL::"Link", ${JSON.stringify(invited.map(({ link }) => link))}::jsonb)`;
  const notices = invited.map(({ accountId, link }) => ({
    to: { account: accountId },
    content: { kind: "invitation" as const, link: link.id, signInName: accountId },
  }));
  await notify(transaction, notices, { bulk, sms: false });
  return users.map(({ id }, index) => ({ signIn: id, link: invited[index]?.link.id ?? "" }));
}

/** A number that has been replaced, by a smart card's or a new passport's, is still the same person's, so none is removed. */
export async function recordIdentifiers(transaction: Queries, clients: Registered[]): Promise<void> {
  const rows = clients.flatMap(({ accountId, answers }) =>
    identifiersOf(answers).map((identifier) => ({ identifier, accountId })),
  );
  await transaction.$executeRaw`
    INSERT INTO "ClientIdentifier" SELECT * FROM jsonb_populate_recordset(NULL::"ClientIdentifier", ${JSON.stringify(rows)}::jsonb)
    ON CONFLICT DO NOTHING`;
}

/** Each table takes all of the clients in one statement, since a file may hold thousands. */
export async function recordClients(
  transaction: Queries,
  memberId: string,
  applicationId: string,
  clients: Registered[],
) {
  const records = clients.map((client) => ({ ...client, memberId, applicationId, ucc: uccOf(client.answers) }));
  const contacts = clients.map(({ accountId, answers }) => ({
    ...{ recipient: recipientOf({ account: accountId }), memberId, updatedAt: new Date() },
    ...contactIn(answers),
  }));
  await transaction.$executeRaw`
    INSERT INTO "ClientRecord" SELECT * FROM jsonb_populate_recordset(NULL::"ClientRecord", ${JSON.stringify(records)}::jsonb)`;
  await transaction.$executeRaw`
    INSERT INTO "Contact" SELECT * FROM jsonb_populate_recordset(NULL::"Contact", ${JSON.stringify(contacts)}::jsonb)
    ON CONFLICT DO NOTHING`;
  await recordIdentifiers(transaction, clients);
}
