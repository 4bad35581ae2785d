import { z } from "zod";
import { codeField, reasonField } from "@/server/core/formats/fields";
import { memberCategorySchema } from "@/server/core/members/member.schema";
import { EXCHANGE_ORGANISATION } from "@/server/engine/client";
import type { Reads } from "@/server/platform/database";
import { requestsUnderWay } from "../approvals/approval-list";
import { requestApproval, type Desk } from "../approvals/approvals";
import { listSchema } from "../list.schema";
import { direction, paging, searching } from "../lists";
import { found, Refused } from "../refused";

export async function memberNames(database: Reads): Promise<(id: string) => string> {
  const members = await database.member.findMany({ select: { id: true, name: true } });
  const names = new Map(members.map((member) => [member.id, member.name]));
  return (id) => names.get(id) ?? id;
}

export const memberListSchema = listSchema(["id", "name", "category"]);

export async function listMembers(database: Reads, input: z.infer<typeof memberListSchema>) {
  const where = searching(input, "id", "name");
  const [members, total, orders, requests] = await Promise.all([
    database.member.findMany({
      where,
      include: { clearer: true, clears: { orderBy: { name: "asc" } }, _count: { select: { accounts: true } } },
      orderBy: [{ [input.sort ?? "id"]: direction(input, "asc") }, { id: "asc" }],
      ...paging(input),
    }),
    database.member.count({ where }),
    database.order.groupBy({ by: ["memberId"], where: { endedOn: null }, _count: true }),
    requestsUnderWay(database, EXCHANGE_ORGANISATION, "market-maker"),
  ]);
  const rows = members.map(({ id, name, category, marketMaker, suspensionReason, clearer, clears, _count }) => ({
    id,
    name,
    category: memberCategorySchema.parse(category),
    marketMaker,
    marketMakerWaiting: requests.some(({ subject }) => subject === id),
    suspensionReason,
    clearer: clearer && { name: clearer.name, suspended: clearer.suspensionReason !== null },
    clears: clears.map((broker) => broker.name),
    accounts: _count.accounts,
    openOrders: orders.find(({ memberId }) => memberId === id)?._count ?? 0,
  }));
  return { rows, total };
}

export const marketMakerRequestSchema = z.strictObject({
  member: codeField,
  enabled: z.boolean(),
  reason: reasonField,
});

export async function requestMarketMaker(desk: Desk, input: z.infer<typeof marketMakerRequestSchema>, key: string) {
  const member = found(await desk.database.member.findUnique({ where: { id: input.member } }));
  if (member.category === "clearing-participant") throw new Refused({ code: "not-a-broker" });
  return requestApproval(
    desk,
    { kind: "market-maker", memberName: member.name, ...input },
    key,
    async (transaction) => {
      const already = await transaction.member.count({ where: { id: member.id, marketMaker: input.enabled } });
      if (already > 0) throw new Refused({ code: "nothing-changed" });
    },
  );
}
