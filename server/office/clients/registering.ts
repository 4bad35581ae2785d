// Turns approved particulars into accounts: the engine's command, and then the record, the contact and the sign-in.
import { randomUUID } from "node:crypto";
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
  const postalAddress = `${address}\n${city} ${postCode}, ${country}`.slice(0, 300);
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
    ...{ id: randomUUID(), accountId, name: answers.name ?? "", email: emails[index] ?? "" },
    organisationId: memberOrganisationId(memberId),
    roles: ["client"],
  }));
  const invited = users.map(({ id, accountId }) => ({ accountId, link: newLink({ userId: id }, "invitation") }));
  await transaction.user.createMany({ data: users });
  await transaction.link.createMany({ data: invited.map(({ link }) => link) });
  const notices = invited.map(({ accountId, link }) => ({
    to: { account: accountId },
    content: { kind: "invitation" as const, link: link.id, signInName: accountId },
  }));
  await notify(transaction, notices, { bulk, sms: false });
  return users.map(({ id }, index) => ({ signIn: id, link: invited[index]?.link.id ?? "" }));
}

export async function recordClients(
  transaction: Queries,
  memberId: string,
  applicationId: string,
  clients: Registered[],
) {
  await transaction.clientRecord.createMany({
    data: clients.map((client) => ({ ...client, memberId, applicationId, identifiers: identifiersOf(client.answers) })),
  });
  await transaction.contact.createMany({
    data: clients.map(({ accountId, answers }) => ({
      recipient: recipientOf({ account: accountId }),
      memberId,
      ...contactIn(answers),
    })),
    skipDuplicates: true,
  });
}
