// The register of fines: all of it for the exchange, and its own for a member.
import { z } from "zod";
import { english } from "@/components/messages/translator";
import { fineSchema, reliefKindSchema } from "@/server/core/compliance/fine.schema";
import { violationSchema } from "@/server/core/compliance/schedule.schema";
import { codeField } from "@/server/core/formats/fields";
import { paisaToTaka } from "@/server/core/formats/money";
import { EXCHANGE_ORGANISATION } from "@/server/engine/client";
import { fromDateColumn, type Prisma, type Reads } from "@/server/platform/database";
import type { Viewer } from "../access/viewer";
import { requestsUnderWay } from "../approvals/approval-list";
import type { Sources } from "../approvals/approvals";
import { listSchema } from "../list.schema";
import { direction, paging, searching } from "../lists";
import { businessDate } from "../market/exchange";
import { memberNames } from "../members/members";
import { found } from "../refused";
import { lastDayToAppeal, openAppeals } from "./appeals";
import { dateOrNull, isExchange, memberIn } from "./paperwork";

export const fineListSchema = listSchema(["id", "paisa"]).extend({
  member: codeField.optional(),
  show: z.enum(["all", "appealed"]).default("all"),
});

/** A member is not told that a surveillance case exists. */
export async function finesWhere(
  database: Reads,
  viewer: Viewer,
  query: Omit<Prisma.FineFindManyArgs, "select" | "include" | "omit">,
) {
  const [rows, nameOf, appealed] = await Promise.all([
    database.fine.findMany(query),
    memberNames(database),
    openAppeals(database),
  ]);
  return rows.map(({ id, record, relievedPaisa, paisa, reversed }) => {
    const fine = fineSchema.parse(record);
    return {
      ...fine,
      caseId: isExchange(viewer) ? fine.caseId : null,
      memberName: nameOf(fine.member),
      relieved: paisaToTaka(relievedPaisa),
      left: paisaToTaka(paisa - relievedPaisa),
      reversed,
      appealed: appealed.includes(id),
    };
  });
}

export async function listFines(database: Reads, viewer: Viewer, input: z.infer<typeof fineListSchema>) {
  const search = input.search.toLowerCase();
  const violations = violationSchema.options.filter((one) =>
    english(`violations.${one}`).toLowerCase().includes(search),
  );
  const members = await database.member.findMany({ where: searching(input, "id", "name"), select: { id: true } });
  const byNumber = /^\d{1,9}$/.test(search) ? [{ id: Number(search) }] : [];
  const where = {
    memberId: memberIn(viewer, input.member),
    id: input.show === "appealed" ? { in: await openAppeals(database) } : undefined,
    OR: [{ violation: { in: violations } }, { memberId: { in: members.map(({ id }) => id) } }, ...byNumber],
  };
  const order = direction(input, "desc");
  const [rows, total] = await Promise.all([
    finesWhere(database, viewer, {
      where,
      orderBy: [{ [input.sort ?? "id"]: order }, { id: order }],
      ...paging(input),
    }),
    database.fine.count({ where }),
  ]);
  return { rows, total };
}

export async function fineOf(sources: Sources, viewer: Viewer, id: number) {
  const { database } = sources;
  const fine = found((await finesWhere(database, viewer, { where: { id, memberId: memberIn(viewer) } }))[0]);
  const [reliefs, appeal, appealBy, today, requests] = await Promise.all([
    database.fineRelief.findMany({ where: { fineId: id }, orderBy: { seq: "asc" } }),
    database.fineAppeal.findUnique({ where: { fineId: id } }),
    lastDayToAppeal(sources, fine.date),
    businessDate(database),
    isExchange(viewer) ? requestsUnderWay(database, EXCHANGE_ORGANISATION, "fine-relief") : [],
  ]);
  return {
    ...fine,
    appealBy,
    appealable: !appeal && !fine.reversed && today <= appealBy,
    settled: fine.date < today,
    reliefWaiting: requests.some(({ subject }) => subject === `Fine ${id}`),
    appeal: appeal && {
      grounds: appeal.grounds,
      lodgedOn: fromDateColumn(appeal.lodgedOn),
      dismissedOn: dateOrNull(appeal.dismissedOn),
      dismissal: appeal.dismissal,
    },
    reliefs: reliefs.map(({ date, kind, paisa, reason }) => ({
      date: fromDateColumn(date),
      kind: reliefKindSchema.parse(kind),
      amount: paisaToTaka(paisa),
      reason,
    })),
  };
}
