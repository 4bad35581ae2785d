import { marginReportKeySchema } from "@/server/core/clearing/back-office/back-office.schema";
import { codeField } from "@/server/core/formats/fields";
import { listTransfers, transferListSchema } from "@/server/office/back-office/client-money";
import * as reports from "@/server/office/back-office/margin-reports";
import { reading, router } from "../trpc";

const overseeing = reading("clearing.oversee");

/** What members tell the clearing house about their clients' money. */
export const clientMoneyRouter = router({
  transfers: overseeing.input(transferListSchema).query(({ ctx, input }) => listTransfers(ctx.database, input)),

  marginReports: overseeing
    .input(reports.reportListSchema)
    .query(({ ctx, input }) => reports.listMarginReports(ctx.database, null, input)),

  marginReport: overseeing
    .input(marginReportKeySchema)
    .query(({ ctx, input }) => reports.marginReport(ctx.database, input.member, input.date)),

  marginLines: overseeing
    .input(reports.reportLinesSchema.extend({ member: codeField }))
    .query(({ ctx, input }) => reports.listReportLines(ctx.database, input.member, input)),
});
