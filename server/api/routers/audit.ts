import { auditListSchema, listAudit } from "@/server/office/access/audit";
import { reporting } from "../reporting";
import { router } from "../trpc";

export const auditRouter = router({
  list: reporting("audit.read")
    .input(auditListSchema)
    .query(({ ctx, input }) => listAudit(ctx.database, ctx.viewer.organisationId, input)),
});
