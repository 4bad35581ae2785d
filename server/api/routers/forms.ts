import { z } from "zod";
import { visited } from "@/server/office/forms/application";
import { attach } from "@/server/office/forms/attaching";
import { contentOf } from "@/server/office/forms/attachments";
import { decideForm } from "@/server/office/forms/deciding";
import { inviteApplicant, saveAnswers, startForm, submitForm, withdrawForm } from "@/server/office/forms/drafting";
import * as schemas from "@/server/office/forms/form.schema";
import { printApplication } from "@/server/office/forms/printing";
import { countDecidable, listApplications, queueSchema } from "@/server/office/forms/queue";
import { optionsFor, viewApplication } from "@/server/office/forms/view";
import { changing, reading, router } from "../trpc";

const [readingForms, filing] = [reading("forms.read"), changing("forms.file")];
const ofForm = z.strictObject({ id: z.uuid() });
const withNote = ofForm.extend({ note: schemas.noteField.default("") });

export const formsRouter = router({
  list: readingForms.input(queueSchema).query(({ ctx, input }) => listApplications(ctx.database, ctx.viewer, input)),

  /** How many wait for the viewer's decision. */
  waiting: readingForms.query(({ ctx }) => countDecidable(ctx.database, ctx.viewer)),

  get: readingForms.input(ofForm).query(({ ctx, input }) => viewApplication({ ...ctx, id: input.id })),

  options: reading("forms.file")
    .input(ofForm.extend(schemas.optionsSchema.shape))
    .query(({ ctx, input }) => optionsFor({ ...ctx, id: input.id }, input.source, input.search)),

  document: readingForms.input(ofForm.extend({ attachment: z.uuid() })).query(async ({ ctx, input }) => {
    const { id } = await visited(ctx.database, { id: input.id, viewer: ctx.viewer });
    return contentOf(ctx.database, id, input.attachment);
  }),

  print: readingForms.input(ofForm).query(({ ctx, input }) => printApplication({ ...ctx, id: input.id })),

  start: filing.input(schemas.startSchema).mutation(({ ctx, input }) => startForm(ctx, input)),

  invite: filing
    .input(ofForm.extend({ invitee: schemas.inviteeSchema }))
    .mutation(({ ctx, input }) => inviteApplicant({ ...ctx, id: input.id }, input.invitee)),

  save: filing
    .input(ofForm.extend({ changes: schemas.changesSchema }))
    .mutation(({ ctx, input }) => saveAnswers({ ...ctx, id: input.id }, input.changes)),

  detach: filing
    .input(ofForm.extend({ slot: schemas.slotField }))
    .mutation(({ ctx, input }) => attach({ ...ctx, id: input.id }, input.slot, null)),

  /** Answers with what stands in the way, or with null once the form has been submitted. */
  submit: filing.input(withNote).mutation(({ ctx, input }) => submitForm({ ...ctx, id: input.id }, input.note)),

  withdraw: filing.input(withNote).mutation(({ ctx, input }) => withdrawForm({ ...ctx, id: input.id }, input.note)),

  /** An approved form has had its effect when this answers, unless it waits for its date or is a file of clients. */
  decide: changing("forms.decide")
    .input(schemas.formDecisionSchema)
    .mutation(async ({ ctx, input }) => {
      const { form, definition } = await decideForm({ ...ctx, id: input.id }, input);
      if (input.decision !== "approved") return;
      const delivery = ctx.deliverForms(definition.urgent ? "urgent" : "usual");
      // What is cut short here is taken up again by the sweep.
      if (form === "client-import") void delivery.catch(() => undefined);
      else await delivery;
    }),
});
