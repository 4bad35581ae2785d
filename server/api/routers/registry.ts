import { z } from "zod";
import { codeField, reasonField } from "@/server/core/formats/fields";
import { scopeOf } from "@/server/office/access/viewer";
import { clientListSchema, clientParticulars, listClients, resetClient } from "@/server/office/clients/register";
import * as register from "@/server/office/members/register";
import { reading, router } from "../trpc";
import { endingSignIns } from "./users";

const [readingOwn, managing] = [reading("registry.read"), endingSignIns("registry.manage")];

/** A member's own register. */
export const registryRouter = router({
  membership: readingOwn.query(({ ctx }) => register.memberFile(ctx, scopeOf(ctx.viewer).memberId)),

  representatives: readingOwn
    .input(register.representativeListSchema)
    .query(({ ctx, input }) => register.listRepresentatives(ctx.database, scopeOf(ctx.viewer).memberId, input)),

  releaseRepresentative: managing
    .input(z.strictObject({ userId: z.uuid(), reason: reasonField }))
    .mutation(({ ctx, input }) =>
      register.releaseRepresentative(ctx.file, scopeOf(ctx.viewer).memberId, input.userId, input.reason),
    ),

  clients: readingOwn
    .input(clientListSchema)
    .query(({ ctx, input }) => listClients(ctx.database, scopeOf(ctx.viewer), input)),

  client: readingOwn
    .input(z.strictObject({ account: codeField }))
    .query(({ ctx, input }) => clientParticulars(ctx.database, scopeOf(ctx.viewer), input.account)),

  ownParticulars: reading("client.portal").query(({ ctx }) =>
    clientParticulars(ctx.database, scopeOf(ctx.viewer), undefined),
  ),

  resetClient: managing
    .input(z.strictObject({ account: codeField, reason: reasonField }))
    .mutation(({ ctx, input }) => resetClient(ctx, input.account, input.reason)),
});
