import { z } from "zod";
import { codeField } from "@/server/core/formats/fields";
import { fromDateColumn, type Prisma, type Reads } from "@/server/platform/database";
import { can } from "../access/permissions";
import type { Viewer } from "../access/viewer";
import { listSchema } from "../list.schema";
import { direction, paging, searching } from "../lists";
import { businessDate } from "../market/exchange";
import { visibleTo } from "./application";
import { formNameSchema, FORMS, statusSchema, UNFINISHED } from "./form.schema";

export const queueSchema = listSchema(["dueOn", "number", "title"]).extend({
  show: z.enum(["mine", "open", "ended", "all"]).default("all"),
  member: codeField.optional(),
  account: codeField.optional(),
  provider: codeField.optional(),
  kinds: z.array(formNameSchema).max(formNameSchema.options.length).optional(),
});

function decidableBy(viewer: Viewer): Prisma.ApplicationWhereInput {
  const forms = formNameSchema.options.filter((form) => can(viewer, FORMS[form].reviewer.permission));
  const { organisationId, userId } = viewer;
  return { reviewerId: organisationId, status: "submitted", form: { in: forms }, NOT: { handlers: { has: userId } } };
}

export async function listApplications(database: Reads, viewer: Viewer, input: z.infer<typeof queueSchema>) {
  const shown = {
    mine: decidableBy(viewer),
    open: { status: { in: UNFINISHED } },
    ended: { status: { notIn: UNFINISHED } },
    all: {},
  }[input.show];
  const text = searching(input, "title", "accountId").OR;
  const byNumber = /^\d{1,9}$/.test(input.search) ? [{ number: Number(input.search) }] : [];
  const where = {
    AND: [visibleTo(viewer), shown],
    memberId: input.member,
    accountId: input.account,
    providerId: input.provider,
    form: input.kinds && { in: input.kinds },
    OR: text && [...text, ...byNumber],
  };
  const sort = input.sort ?? (input.show === "mine" || input.show === "open" ? "dueOn" : "number");
  const [applications, total, today] = await Promise.all([
    database.application.findMany({
      where,
      omit: { answers: true },
      orderBy: [{ [sort]: direction(input, sort === "number" ? "desc" : "asc") }, { number: "asc" }],
      ...paging(input),
    }),
    database.application.count({ where }),
    businessDate(database),
  ]);
  const rows = applications.map(({ id, number, title, accountId, ...row }) => {
    const dueOn = row.dueOn && fromDateColumn(row.dueOn);
    return {
      ...{ id, number, title, accountId, dueOn },
      form: formNameSchema.parse(row.form),
      status: statusSchema.parse(row.status),
      submittedOn: row.submittedOn && fromDateColumn(row.submittedOn),
      overdue: dueOn !== null && dueOn < today,
    };
  });
  return { rows, total };
}

export function countDecidable(database: Reads, viewer: Viewer): Promise<number> {
  return database.application.count({ where: decidableBy(viewer) });
}
