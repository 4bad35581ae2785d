import { auditListSchema, listAudit } from "@/server/office/access/audit";
import { reading, router } from "../trpc";

export const auditRouter = router({
  list: reading("audit.read")
    .input(auditListSchema)
    .query(({ ctx, input }) => listAudit(ctx.database, ctx.viewer.organisationId, input)),
});
