import { isDeepStrictEqual } from "node:util";
import { z } from "zod";
import { codeField, reasonField } from "@/server/core/formats/fields";
import type { Reads } from "@/server/platform/database";
import { EVERY_MEMBER, ratesSchema } from "@/server/platform/rates/rate-limit.schema";
import { ratesOf, readRateLimits, storeRateLimits } from "@/server/platform/rates/rate-limits";
import type { File } from "../access/audit";
import { listSchema } from "../list.schema";
import { direction, paging, searching } from "../lists";
import { found, Refused } from "../refused";

export const rateListSchema = listSchema(["id", "name"]);

export async function listRateLimits(database: Reads, input: z.infer<typeof rateListSchema>) {
  const where = searching(input, "id", "name");
  const orderBy = [{ [input.sort ?? "id"]: direction(input, "asc") }, { id: "asc" as const }];
  const [members, total, limits] = await Promise.all([
    database.member.findMany({ where, orderBy, select: { id: true, name: true }, ...paging(input) }),
    database.member.count({ where }),
    readRateLimits(database),
  ]);
  const rows = members.map(({ id, name }) => ({ id, name, rates: ratesOf(limits, id), own: limits.byMember.has(id) }));
  return { rows, total, standard: limits.standard };
}

export const rateChangeSchema = z.strictObject({
  /** Null for the standard limits. */
  member: codeField.nullable(),
  /** Null puts a member back on the standard limits. */
  rates: ratesSchema.nullable(),
  reason: reasonField,
});

export function changeRateLimits(file: File, { member, rates, reason }: z.infer<typeof rateChangeSchema>) {
  return file(async (transaction) => {
    const subject = member === null ? "" : found(await transaction.member.findUnique({ where: { id: member } })).name;
    const { standard, byMember } = await readRateLimits(transaction);
    const before = member === null ? standard : (byMember.get(member) ?? null);
    if (isDeepStrictEqual(before, rates)) throw new Refused({ code: "nothing-changed" });
    await storeRateLimits(transaction, member ?? EVERY_MEMBER, rates);
    const now = ratesOf(await readRateLimits(transaction), member ?? EVERY_MEMBER);
    const detail = { ordersASecond: now.orders, cancelsASecond: now.cancels, readsASecond: now.reads, reason };
    return { subject, detail, result: undefined };
  });
}
