// The exchange admits a polling firm with its first administrator, who adds the rest, and lists every outside organisation.
import { randomUUID } from "node:crypto";
import type { z } from "zod";
import { EXCHANGE_ORGANISATION } from "@/server/engine/client";
import type { Reads } from "@/server/platform/database";
import { listSchema } from "../list.schema";
import { direction, paging, searching } from "../lists";
import { found } from "../refused";
import { outsideKindSchema, type organisationSchema } from "./access.schema";
import { handedOver } from "./links";
import { resetAccess } from "./passwords";
import { ADMINISTRATORS } from "./permissions";
import { inviteUser, type Administering } from "./staff";

export const ADMINISTRATOR = { disabled: false, roles: { hasSome: ADMINISTRATORS } };

export const organisationListSchema = listSchema(["name", "kind"]);

export async function listOrganisations(database: Reads, input: z.infer<typeof organisationListSchema>) {
  const where = { kind: { in: outsideKindSchema.options }, ...searching(input, "name") };
  const [organisations, total] = await Promise.all([
    database.organisation.findMany({
      where,
      include: { users: { where: ADMINISTRATOR, select: { id: true, name: true, email: true } }, _count: true },
      orderBy: [{ [input.sort ?? "name"]: direction(input, "asc") }, { id: "asc" }],
      ...paging(input),
    }),
    database.organisation.count({ where }),
  ]);
  const rows = organisations.map(({ id, kind, name, users, _count }) => ({
    id,
    name,
    kind: outsideKindSchema.parse(kind),
    administrators: users,
    users: _count.users,
  }));
  return { rows, total };
}

export function addOrganisation({ links, file }: Administering, input: z.infer<typeof organisationSchema>) {
  const [kind, { name, administrator }] = ["panel", input];
  return file(async (transaction) => {
    const { id } = await transaction.organisation.create({ data: { id: `${kind}:${randomUUID()}`, kind, name } });
    const { link } = await inviteUser(transaction, {
      ...administrator,
      organisationId: id,
      roles: ["panel-administrator", "panellist"],
    });
    return { subject: name, detail: { kind, email: administrator.email }, result: { link: handedOver(links, link) } };
  });
}

/** For another organisation's administrator who is locked out, and has no colleague to turn to. */
export function resetAdministrator({ links, file }: Administering, id: string, reason: string) {
  return file(async (transaction) => {
    const where = { id, organisationId: { not: EXCHANGE_ORGANISATION }, ...ADMINISTRATOR };
    const user = found(await transaction.user.findFirst({ where }));
    const link = await resetAccess(transaction, user);
    return { subject: user.email, detail: { reason }, result: { link: handedOver(links, link) } };
  });
}
