// The members as an investor choosing a broker sees them: who they are and whether they may deal, and none of their business.
import { z } from "zod";
import { memberCategorySchema, membershipStateSchema } from "@/server/core/members/member.schema";
import type { Reads, Rows } from "@/server/platform/database";
import { listSchema } from "../list.schema";
import { direction, paging, searching } from "../lists";

export const directorySchema = listSchema(["name", "id"]);

const defaultSchema = z.object({ defaultedOn: z.string().nullish() });

function standingOf({ clearing, membership, suspensionReason }: Rows.Member) {
  if (defaultSchema.parse(clearing).defaultedOn) return "defaulter" as const;
  if (membershipStateSchema.parse(membership).surrenderedOn) return "surrendered" as const;
  return suspensionReason === null ? ("active" as const) : ("suspended" as const);
}

export async function listDirectory(database: Reads, input: z.infer<typeof directorySchema>) {
  const where = searching(input, "id", "name");
  const orderBy = [{ [input.sort ?? "name"]: direction(input, "asc") }, { id: "asc" as const }];
  const [members, total] = await Promise.all([
    database.member.findMany({ where, orderBy, include: { clearer: true }, ...paging(input) }),
    database.member.count({ where }),
  ]);
  const rows = members.map((member) => ({
    id: member.id,
    name: member.name,
    category: memberCategorySchema.parse(member.category),
    clearerName: member.clearer?.name ?? null,
    standing: standingOf(member),
  }));
  return { rows, total };
}
