import { z } from "zod";
import { requiredTextField } from "@/server/core/formats/fields";
import { readMobile } from "@/server/core/formats/spellings";

export const emailField = z.string().trim().toLowerCase().max(254).pipe(z.email("email"));

export const mobileField = z.string().max(40).transform(readMobile).pipe(z.string("mobile"));

export const contactSchema = z.strictObject({
  email: emailField.nullable(),
  mobile: mobileField.nullable(),
  postalAddress: requiredTextField(300).nullable(),
  /** Reg. 96(4): the client has asked in writing to share these with their family. */
  family: z.boolean().default(false),
});
export type ContactDetails = z.infer<typeof contactSchema>;
