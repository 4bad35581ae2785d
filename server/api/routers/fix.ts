import { z } from "zod";
import { reasonField, requiredTextField } from "@/server/core/formats/fields";
import { scopeOf } from "@/server/office/access/viewer";
import { connectionKindSchema, connectionTermsSchema } from "@/server/office/fix/connection.schema";
import * as fix from "@/server/office/fix/connections";
import { changing, reading, router } from "../trpc";

const managing = changing("fix.manage");
const ofConnection = z.strictObject({ id: requiredTextField(60) });

/** FIX connections: a broker's own, and the exchange's register of all. */
export const fixRouter = router({
  list: reading("registry.read")
    .input(fix.connectionListSchema)
    .query(({ ctx, input }) => fix.listConnections(ctx.database, input, scopeOf(ctx.viewer).memberId)),

  dealers: reading("fix.manage").query(({ ctx }) => fix.dealersOf(ctx.database, scopeOf(ctx.viewer).memberId)),

  create: managing
    .input(connectionTermsSchema.extend({ kind: connectionKindSchema }))
    .mutation(({ ctx, input: { kind, ...terms } }) => fix.createConnection(ctx, kind, terms)),

  change: managing
    .input(connectionTermsSchema.extend(ofConnection.shape))
    .mutation(({ ctx, input: { id, ...terms } }) => fix.changeConnection(ctx, id, terms)),

  renewPassword: managing.input(ofConnection).mutation(({ ctx, input }) => fix.renewPassword(ctx, input.id)),

  revoke: managing
    .input(ofConnection.extend({ reason: reasonField }))
    .mutation(({ ctx, input }) => fix.revokeConnection(ctx, input.id)),

  register: reading("membership.oversee")
    .input(fix.connectionListSchema)
    .query(({ ctx, input }) => fix.listConnections(ctx.database, input)),

  setStopped: changing("fix.stop")
    .input(ofConnection.extend({ stopped: z.boolean(), reason: reasonField }))
    .mutation(({ ctx, input }) => fix.setStopped(ctx.file, input.id, input.stopped, input.reason)),
});
