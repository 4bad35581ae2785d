// The users and representatives that a member's forms name.
import { z } from "zod";
import { toDateColumn, type Queries, type Reads } from "@/server/platform/database";
import type { Role } from "../../access/permissions";
import { addUser } from "../../access/staff";
import { memberOrganisationId } from "../../access/users";
import { shortestNid } from "../field-types.schema";

const text = z.string();

export const representativeSchema = z.object({
  name: text,
  nid: text,
  email: text,
  mobile: text,
  certificate: text,
  certificateIssuer: text,
  certificateValidUntil: text,
});
type Representative = z.infer<typeof representativeSchema>;

/** Reg. 100(9)(f). Gives the places in the list of those who serve another broker, or are named twice. */
export async function servingElsewhere(database: Reads, memberId: string | null, people: Representative[]) {
  const nids = people.map(({ nid }) => shortestNid(nid));
  const serving = await database.representative.findMany({
    where: { servingNid: { in: nids }, memberId: { not: memberId ?? "" } },
  });
  return nids.flatMap((nid, index) =>
    nids.indexOf(nid) < index || serving.some((one) => one.servingNid === nid) ? index : [],
  );
}

/** The addresses, of those given, that belong to anyone but the member's own staff. */
export async function takenAddresses(database: Reads, memberId: string | null, emails: string[]): Promise<string[]> {
  const users = await database.user.findMany({ where: { email: { in: emails } } });
  const own = memberId === null ? null : memberOrganisationId(memberId);
  return users.filter((user) => user.organisationId !== own || user.accountId !== null).map(({ email }) => email);
}

/** Invites the person or, if they have a sign-in at the member, adds the roles to it. */
export async function appoint(
  transaction: Queries,
  memberId: string,
  { name, email, mobile }: { name: string; email: string; mobile?: string },
  roles: Role[],
): Promise<{ id: string; link?: string }> {
  const organisationId = memberOrganisationId(memberId);
  const known = await transaction.user.findFirst({ where: { email, organisationId, accountId: null } });
  if (!known) return addUser(transaction, { name, email, mobile, roles, organisationId });
  const data = { roles: [...new Set([...known.roles, ...roles])], mobile };
  return { id: (await transaction.user.update({ where: { id: known.id }, data })).id };
}

export async function register(transaction: Queries, memberId: string, person: Representative) {
  const user = await appoint(transaction, memberId, person, ["dealer"]);
  const { nid, certificate, certificateIssuer: issuer, certificateValidUntil } = person;
  const data = {
    nid,
    servingNid: shortestNid(nid),
    certificate,
    issuer,
    validUntil: toDateColumn(certificateValidUntil),
    endedOn: null,
  };
  await transaction.representative.upsert({
    where: { userId: user.id },
    create: { userId: user.id, memberId, ...data },
    update: data,
  });
  return user;
}
