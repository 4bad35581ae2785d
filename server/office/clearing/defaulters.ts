import { z } from "zod";
import { associateSchema } from "@/server/core/clearing/default/default.schema";
import { fromDateColumn, type Reads } from "@/server/platform/database";
import type { Sources } from "../approvals/approvals";
import { memberNames } from "../members/members";
import { found } from "../refused";

/** Every declaration, newest first; with `memberId`, that member's. */
export async function declarations(database: Reads, memberId?: string) {
  const [rows, nameOf] = await Promise.all([
    database.declaration.findMany({ where: { memberId }, orderBy: { seq: "desc" } }),
    memberNames(database),
  ]);
  return rows.map((row) => ({
    member: row.memberId,
    name: nameOf(row.memberId),
    date: fromDateColumn(row.date),
    reason: row.reason,
    associates: z.array(associateSchema).parse(row.associates),
  }));
}

/** Each member's standing, with the defaulters that it is an associate of. */
export async function clearingMembers({ database, engine }: Sources) {
  const [members, declared] = await Promise.all([engine.read("clearingMembers", undefined), declarations(database)]);
  const standing = declared.filter(({ member, date }) =>
    members.some(({ id, defaultedOn }) => id === member && defaultedOn === date),
  );
  return members.map((member) => ({
    ...member,
    associateOf: standing
      .filter(({ associates }) => associates.some((one) => one.member === member.id))
      .map(({ name }) => name),
  }));
}

export async function clearingMember({ database, engine }: Sources, member: string) {
  const [view, [declaration]] = await Promise.all([
    engine.read("clearingMember", { member }),
    declarations(database, member),
  ]);
  const { standing, ...rest } = found(view);
  return { standing, ...rest, declaration: standing.defaultedOn === null ? null : (declaration ?? null) };
}
