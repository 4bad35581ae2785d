// Each organisation manages its own users.
import type { z } from "zod";
import { fromDateColumn, type Queries, type Reads } from "@/server/platform/database";
import { listSchema } from "../list.schema";
import { direction, paging, searching } from "../lists";
import { found, Refused } from "../refused";
import type { invitationSchema } from "./access.schema";
import type { File } from "./audit";
import { endLinks, handedOver, type Links } from "./links";
import { inviteToSignIn, resetAccess } from "./passwords";
import { ADMINISTRATORS, ROLES, staffRolesOf, type Role } from "./permissions";
import { createUser, type NewUser } from "./users";
import type { Viewer } from "./viewer";

export interface Administering {
  viewer: Viewer;
  links: Links;
  file: File;
}

/** A user with no roles is the name under which a program acts. */
const staffOf = (organisationId: string) => ({ organisationId, accountId: null, roles: { isEmpty: false } });

export const staffListSchema = listSchema(["name", "email"]);

export async function listStaff(database: Reads, viewer: Viewer, input: z.infer<typeof staffListSchema>) {
  const where = { ...staffOf(viewer.organisationId), ...searching(input, "name", "email") };
  const [users, total, { kind }] = await Promise.all([
    database.user.findMany({
      where,
      include: { secondFactor: true, representative: true, _count: { select: { credentials: true } } },
      orderBy: [{ [input.sort ?? "name"]: direction(input, "asc") }, { id: "asc" }],
      ...paging(input),
    }),
    database.user.count({ where }),
    database.organisation.findUniqueOrThrow({ where: { id: viewer.organisationId } }),
  ]);
  const rows = users.map(({ id, name, email, mobile, roles, disabled, secondFactor, representative, _count }) => ({
    ...{ id, name, email, mobile },
    roles: ROLES.filter((role) => roles.includes(role)),
    state: disabled ? ("disabled" as const) : _count.credentials > 0 ? ("active" as const) : ("invited" as const),
    secondFactor: secondFactor?.confirmed ?? false,
    certifiedUntil: representative?.endedOn === null ? fromDateColumn(representative.validUntil) : null,
    own: id === viewer.userId,
  }));
  return { rows, total, roles: staffRolesOf(kind) };
}

/** Gives the new user's id, and the id of the link by which they choose a password. */
export async function addUser(transaction: Queries, user: NewUser) {
  const { email } = user;
  await transaction.$executeRaw`SELECT pg_advisory_xact_lock(hashtext(${`user ${email}`}))`;
  if ((await transaction.user.count({ where: { email } })) > 0) throw new Refused({ code: "email-taken", email });
  const id = await createUser(transaction, user);
  return { id, link: await inviteToSignIn(transaction, { id, email, accountId: null }) };
}

/** The same, unless an approved form is about to make a user of that address: its effect must not be left half done. */
export async function inviteUser(transaction: Queries, user: NewUser) {
  const promised = await transaction.$queryRaw<unknown[]>`
    SELECT id FROM "Application", jsonb_each_text(answers)
    WHERE status = 'approved' AND value = ${user.email}
      AND form IN ('broker-enrolment', 'participant-enrolment', 'representative', 'provider-accreditation', 'assayer-accreditation')`;
  if (promised.length > 0) throw new Refused({ code: "email-taken", email: user.email });
  return addUser(transaction, user);
}

async function checkedRoles(transaction: Queries, { organisationId }: Viewer, roles: Role[]): Promise<Role[]> {
  const { kind } = await transaction.organisation.findUniqueOrThrow({ where: { id: organisationId } });
  const allowed = staffRolesOf(kind).filter((role) => roles.includes(role));
  if (allowed.length < new Set(roles).size) throw new Refused({ code: "not-found" });
  // Neither can be what it is for, if its holder also runs the exchange.
  const apart = allowed.find((role) => role === "regulator" || role === "trustee");
  if (apart && allowed.length > 1) throw new Refused({ code: "role-stands-alone", role: apart });
  return allowed;
}

export function inviteColleague({ viewer, links, file }: Administering, input: z.infer<typeof invitationSchema>) {
  return file(async (transaction) => {
    const roles = await checkedRoles(transaction, viewer, input.roles);
    const { link } = await inviteUser(transaction, { ...input, roles, organisationId: viewer.organisationId });
    return { subject: input.email, result: { link: handedOver(links, link) } };
  });
}

/** No one changes their own access, and changes take turns, so an organisation always keeps an administrator. */
async function colleague(transaction: Queries, { userId, organisationId }: Viewer, id: string) {
  await transaction.$executeRaw`SELECT pg_advisory_xact_lock(hashtext(${`staff ${organisationId}`}))`;
  const user = found(await transaction.user.findFirst({ where: { id, ...staffOf(organisationId) } }));
  if (id === userId) throw new Refused({ code: "own-access" });
  found(
    await transaction.user.findFirst({ where: { id: userId, disabled: false, roles: { hasSome: ADMINISTRATORS } } }),
  );
  return user;
}

export function setRoles({ viewer, file }: Administering, id: string, wanted: Role[]): Promise<void> {
  return file(async (transaction) => {
    const { email } = await colleague(transaction, viewer, id);
    const roles = await checkedRoles(transaction, viewer, wanted);
    await transaction.user.update({ where: { id }, data: { roles } });
    return { subject: email, detail: { roles }, result: undefined };
  });
}

export function setDisabled({ viewer, file }: Administering, id: string, disabled: boolean, reason: string) {
  return file(async (transaction) => {
    const { email } = await colleague(transaction, viewer, id);
    await transaction.user.update({ where: { id }, data: { disabled } });
    if (disabled) {
      await transaction.userSession.deleteMany({ where: { userId: id } });
      await endLinks(transaction, { userId: id });
    }
    return { subject: email, detail: { disabled, reason }, result: undefined };
  });
}

export function resetColleague({ viewer, links, file }: Administering, id: string, reason: string) {
  return file(async (transaction) => {
    const user = await colleague(transaction, viewer, id);
    const link = await resetAccess(transaction, found(user.disabled ? null : user));
    return { subject: user.email, detail: { reason }, result: { link: handedOver(links, link) } };
  });
}
