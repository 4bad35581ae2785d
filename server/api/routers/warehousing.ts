import { z } from "zod";
import { reviewedCommandSchema } from "@/server/core/delivery/command.schema";
import { deliverySettingsSchema } from "@/server/core/delivery/delivery-settings.schema";
import { codeField, keyField, reasonField } from "@/server/core/formats/fields";
import { requestOfDesk } from "@/server/office/delivery/requests";
import { auditSchema } from "@/server/office/warehousing/audit.schema";
import { auditsSchema, listAudits, publicNotices, recordAudit } from "@/server/office/warehousing/audits";
import { ownersAt, providersOf } from "@/server/office/warehousing/providers";
import { deliverySettings, requestDeliverySettings } from "@/server/office/warehousing/settings";
import { changing, open, reading, router } from "../trpc";

const [overseeing, managing] = [reading("delivery.oversee"), changing("delivery.manage")];
const ofProvider = z.strictObject({ provider: codeField });

/** The exchange's side of accreditation: providers, assayers, their deposits and the commodities' standards. */
export const warehousingRouter = router({
  request: managing
    .input(z.strictObject({ command: reviewedCommandSchema, key: keyField }))
    .mutation(({ ctx, input }) => requestOfDesk(ctx, input.command, input.key)),

  providers: overseeing.query(({ ctx }) => providersOf(ctx)),

  owners: overseeing.input(ofProvider).query(({ ctx, input }) => ownersAt(ctx.database, input.provider)),

  storedGoods: overseeing
    .input(ofProvider.extend({ account: codeField }))
    .query(({ ctx, input }) => ctx.engine.read("storedGoods", input)),

  standards: overseeing.query(({ ctx }) => ctx.engine.read("standards", undefined)),

  recordAudit: managing
    .input(z.strictObject({ audit: auditSchema, key: keyField }))
    .mutation(({ ctx, input }) => recordAudit(ctx, input.audit, input.key)),

  /** Reg. 47(3)(c): only the independent audits are published. */
  audits: open.input(auditsSchema).query(({ ctx, input }) => listAudits(ctx.database, { kind: "independent" }, input)),

  notices: open.query(({ ctx }) => publicNotices(ctx.database)),

  settings: overseeing.query(({ ctx }) => deliverySettings(ctx)),

  requestSettings: managing
    .input(z.strictObject({ change: deliverySettingsSchema.partial(), reason: reasonField, key: keyField }))
    .mutation(({ ctx, input }) => requestDeliverySettings(ctx, input.change, input.reason, input.key)),
});
