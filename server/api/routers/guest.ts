// For someone who is not signed in: they hold a link, or are asking for one.
import { z } from "zod";
import { linkTokenField, passwordField, signInNameField } from "@/server/office/access/access.schema";
import { askForReset, choosePassword, describeLink } from "@/server/office/access/passwords";
import { guestVisit } from "@/server/office/forms/guest";
import { attach } from "@/server/office/forms/attaching";
import { contentOf } from "@/server/office/forms/attachments";
import { saveAnswers, submitForm, withdrawForm } from "@/server/office/forms/drafting";
import { changesSchema, noteField, optionsSchema, slotField } from "@/server/office/forms/form.schema";
import { printApplication } from "@/server/office/forms/printing";
import { optionsFor, viewApplication } from "@/server/office/forms/view";
import { guest, router } from "../trpc";

const withToken = z.object({ token: linkTokenField });

/** The link is the whole of the applicant's authority, and reaches one application. */
export const applying = guest
  .input(withToken)
  .use(async ({ ctx, input, next }) => next({ ctx: { visit: await guestVisit(ctx, input.token) } }));

export const guestRouter = router({
  describeLink: guest.input(withToken).query(({ ctx, input }) => describeLink(ctx, input.token)),

  choosePassword: guest
    .input(withToken.extend({ password: passwordField }))
    .mutation(({ ctx, input }) => choosePassword(ctx, input.token, input.password).then(ctx.reviewSignIns)),

  askForReset: guest
    .input(z.strictObject({ name: signInNameField }))
    .mutation(({ ctx, input }) => askForReset(ctx, input.name)),

  form: applying.query(({ ctx }) => viewApplication(ctx.visit)),

  options: applying.input(optionsSchema).query(({ ctx, input }) => optionsFor(ctx.visit, input.source, input.search)),

  document: applying
    .input(z.object({ attachment: z.uuid() }))
    .query(({ ctx, input }) => contentOf(ctx.database, ctx.visit.id, input.attachment)),

  print: applying.query(({ ctx }) => printApplication(ctx.visit)),

  save: applying
    .input(z.object({ changes: changesSchema }))
    .mutation(({ ctx, input }) => saveAnswers(ctx.visit, input.changes)),

  detach: applying
    .input(z.object({ slot: slotField }))
    .mutation(({ ctx, input }) => attach(ctx.visit, input.slot, null)),

  submit: applying
    .input(z.object({ note: noteField.default("") }))
    .mutation(({ ctx, input }) => submitForm(ctx.visit, input.note)),

  withdraw: applying
    .input(z.object({ note: noteField.default("") }))
    .mutation(({ ctx, input }) => withdrawForm(ctx.visit, input.note)),
});
