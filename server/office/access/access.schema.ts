import { z } from "zod";
import { requiredTextField } from "@/server/core/formats/fields";
import { emailField, mobileField } from "../notices/contact.schema";
import { ROLES } from "./permissions";

export const LEAST_PASSWORD = 12;

export const passwordField = z
  .string()
  .min(LEAST_PASSWORD, { error: "password-short", abort: true })
  .max(128)
  .refine((password) => new Set(password).size >= 5, "password-plain");

/** What someone types to show that they are who is signed in. */
export const givenPasswordField = z.string().min(1, "required").max(128);

/** From an authenticator, or a recovery code. */
export const oneTimeCodeField = z.string().trim().min(1, "required").max(40);

/** An e-mail address or a client code. */
export const signInNameField = requiredTextField(254).toLowerCase();

export const linkTokenField = z.string().max(200);

export const rolesField = z.array(z.enum(ROLES)).min(1, "one-role").max(ROLES.length);

export const personSchema = z.strictObject({
  name: requiredTextField(200),
  email: emailField,
  mobile: mobileField.nullable().default(null),
});
export type Person = z.infer<typeof personSchema>;

export const invitationSchema = personSchema.extend({ roles: rolesField });

export const outsideKindSchema = z.enum(["panel", "warehouse", "assayer"]);

/** A polling firm. A warehouse provider or an assayer comes in only by its accreditation. */
export const organisationSchema = z.strictObject({
  name: requiredTextField(200),
  administrator: personSchema,
});

/** The header in which a sign-in carries its one-time code. */
export const CODE_HEADER = "x-haat-code";
