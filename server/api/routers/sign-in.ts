import { z } from "zod";
import { codeField } from "@/server/core/formats/fields";
import { givenPasswordField, oneTimeCodeField, passwordField } from "@/server/office/access/access.schema";
import * as own from "@/server/office/access/own-security";
import { personal, reading, router } from "../trpc";

const confirmed = personal.input(z.strictObject({ password: givenPasswordField }));

/** Each user's own sign-in. */
export const signInRouter = router({
  security: reading("self").query(({ ctx }) => own.ownSecurity(ctx.database, ctx.viewer)),

  changePassword: personal
    .input(z.strictObject({ current: givenPasswordField, password: passwordField }))
    .mutation(({ ctx, input }) => own.changePassword(ctx, input.current, input.password).then(ctx.reviewSignIns)),

  beginSecondFactor: confirmed.mutation(({ ctx, input }) => own.beginSecondFactor(ctx, input.password)),

  confirmSecondFactor: personal
    .input(z.strictObject({ code: oneTimeCodeField }))
    .mutation(({ ctx, input }) => own.confirmSecondFactor(ctx, input.code)),

  renewRecoveryCodes: confirmed.mutation(({ ctx, input }) => own.renewRecoveryCodes(ctx, input.password)),

  removeSecondFactor: confirmed.mutation(({ ctx, input }) =>
    own.removeSecondFactor(ctx, input.password).then(ctx.reviewSignIns),
  ),

  signOutDevice: personal
    .input(z.strictObject({ id: codeField }))
    .mutation(({ ctx, input }) => own.signOutDevice(ctx, input.id).then(ctx.reviewSignIns)),
});
