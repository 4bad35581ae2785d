import { z } from "zod";
import { codeField } from "@/server/core/formats/fields";
import { scopeOf } from "@/server/office/access/viewer";
import { contactSchema } from "@/server/office/notices/contact.schema";
import { contactIn, saveContact, saveDeskContact } from "@/server/office/notices/contacts";
import { countUnread, inboxListSchema, listInbox, markRead } from "@/server/office/notices/inbox";
import { DESKS } from "@/server/office/notices/notice.schema";
import { listOutbox, outboxListSchema, outboxState, retryMessages, retrySchema } from "@/server/office/notices/outbox";
import { changing, reading, router } from "../trpc";

export const noticesRouter = router({
  unread: reading("notices.read").query(({ ctx }) => countUnread(ctx.database, ctx.viewer)),

  inbox: reading("notices.read")
    .input(inboxListSchema)
    .query(({ ctx, input }) => listInbox(ctx.database, ctx.viewer, input, ctx.language)),

  /** With no id, all of them. */
  markRead: changing("notices.read")
    .input(z.strictObject({ id: z.int().positive().optional() }))
    .mutation(({ ctx, input }) => markRead(ctx.file, ctx.viewer, input.id)),

  /** With no account, the viewer's own: the client's, or the broker's. */
  contact: reading("accounts.read")
    .input(z.strictObject({ account: codeField.optional() }))
    .query(({ ctx, input }) => contactIn(ctx.database, scopeOf(ctx.viewer), input.account)),

  saveContact: changing("contacts.manage")
    .input(contactSchema.extend({ account: codeField.optional() }))
    .mutation(({ ctx, input: { account, ...details } }) =>
      saveContact(ctx.file, scopeOf(ctx.viewer), account, details),
    ),

  saveDeskContact: changing("outbox.manage")
    .input(contactSchema.extend({ desk: z.enum(DESKS) }))
    .mutation(({ ctx, input: { desk, ...details } }) => saveDeskContact(ctx.file, desk, details)),

  outboxState: reading("market.oversee").query(({ ctx }) => outboxState(ctx.database, ctx.channels)),

  outbox: reading("market.oversee")
    .input(outboxListSchema)
    .query(({ ctx, input }) => listOutbox(ctx.database, input)),

  retry: changing("outbox.manage")
    .input(retrySchema)
    .mutation(({ ctx, input }) => retryMessages(ctx.file, ctx.channels, input)),
});
