// Every form, and what is sent to work on one. To add a form: its description here, its effect, and its words.
import { z } from "zod";
import { codeField, keyField, reasonField, requiredTextField, textField } from "@/server/core/formats/fields";
import { emailField, mobileField } from "../notices/contact.schema";
import type { FormDefinition } from "./definition.schema";
import * as accreditation from "./definitions/accreditation.schema";
import * as client from "./definitions/client.schema";
import * as depositor from "./definitions/depositor.schema";
import * as enrolment from "./definitions/enrolment.schema";
import { MEMBER_FILING } from "./definitions/member-filing.schema";
import { PROVIDER_FILING } from "./definitions/provider-filing.schema";
import * as requests from "./definitions/requests.schema";

export const WAREHOUSING_FORMS = [
  "provider-accreditation",
  "assayer-accreditation",
  "provider-renewal",
  "warehouse-accreditation",
  "provider-filing",
  "provider-surrender",
  "depositor",
  "deposit-authority",
  "goods-inspection",
] as const;

export const formNameSchema = z.enum([
  "broker-enrolment",
  "participant-enrolment",
  "client",
  "client-change",
  "client-status",
  "client-import",
  "cancel-orders",
  "square-off",
  "code-correction",
  "own-trading",
  "own-locations",
  "bank-consent",
  "bank-change",
  "representative",
  "clearing-agreement",
  "net-worth",
  "hedge-limit",
  "surrender",
  "member-filing",
  ...WAREHOUSING_FORMS,
]);
export type FormName = z.infer<typeof formNameSchema>;

export const FORMS: Record<FormName, FormDefinition> = {
  "broker-enrolment": enrolment.BROKER_ENROLMENT,
  "participant-enrolment": enrolment.PARTICIPANT_ENROLMENT,
  client: client.CLIENT,
  "client-change": client.CLIENT_CHANGE,
  "client-status": client.CLIENT_STATUS,
  "client-import": client.CLIENT_IMPORT,
  "cancel-orders": requests.CANCEL_ORDERS,
  "square-off": requests.SQUARE_OFF,
  "code-correction": requests.CODE_CORRECTION,
  "own-trading": requests.OWN_TRADING,
  "own-locations": requests.OWN_LOCATIONS,
  "bank-consent": requests.BANK_CONSENT,
  "bank-change": requests.BANK_CHANGE,
  representative: requests.REPRESENTATIVE_FORM,
  "clearing-agreement": requests.CLEARING_AGREEMENT,
  "net-worth": requests.NET_WORTH,
  "hedge-limit": requests.HEDGE_LIMIT,
  surrender: requests.SURRENDER,
  "member-filing": MEMBER_FILING,
  "provider-accreditation": accreditation.PROVIDER_ACCREDITATION,
  "assayer-accreditation": accreditation.ASSAYER_ACCREDITATION,
  "provider-renewal": accreditation.PROVIDER_RENEWAL,
  "warehouse-accreditation": accreditation.WAREHOUSE_ACCREDITATION,
  "provider-filing": PROVIDER_FILING,
  "provider-surrender": accreditation.PROVIDER_SURRENDER,
  depositor: depositor.DEPOSITOR,
  "deposit-authority": depositor.DEPOSIT_AUTHORITY,
  "goods-inspection": depositor.GOODS_INSPECTION,
};

/** `approved` is on its way to its effect, which leaves it `done` or sends it back to the reviewer. */
export const statusSchema = z.enum(["draft", "submitted", "queried", "approved", "done", "rejected", "withdrawn"]);
export type ApplicationStatus = z.infer<typeof statusSchema>;

export const EDITABLE: ApplicationStatus[] = ["draft", "queried"];
export const UNFINISHED: ApplicationStatus[] = [...EDITABLE, "submitted", "approved"];

export const actionSchema = z.enum([
  "started",
  "invited",
  "submitted",
  "queried",
  "replied",
  "approved",
  "rejected",
  "withdrawn",
  "not-carried-out",
  "done",
]);
export type ApplicationAction = z.infer<typeof actionSchema>;

export const answersSchema = z.record(z.string(), z.string());

/** A draft keeps whatever is typed, short of what PostgreSQL cannot store. */
export const changesSchema = z.record(
  z.string().max(60),
  z
    .string()
    .max(10_000)
    .transform((text) => text.replace(/[\0\p{Cs}]/gu, "\uFFFD")),
);

export const inviteeSchema = z.strictObject({
  name: requiredTextField(200),
  email: emailField.nullable(),
  mobile: mobileField.nullable(),
  /** Answers the question of Form 2 and Form 14, so that the invitation itself is in that language. */
  language: z.enum(["english", "bengali"]).optional(),
});

export const startSchema = z.strictObject({
  form: formNameSchema.exclude(["client-import"]),
  account: codeField.optional(),
  /** Sends the applicant a link with which to fill it in. */
  invitee: inviteeSchema.optional(),
  /** Answers to begin with, where several of the form can be under way. */
  changes: changesSchema.optional(),
  key: keyField,
});

export const noteField = textField(1000);

/** `revision` is the one that the reviewer has read. */
const ofRevision = z.strictObject({ id: z.uuid(), revision: z.int().positive() });

export const formDecisionSchema = z.discriminatedUnion("decision", [
  ofRevision.extend({ decision: z.literal("approved"), note: noteField.default("") }),
  ofRevision.extend({ decision: z.literal("rejected"), note: reasonField }),
  ofRevision.extend({ decision: z.literal("queried"), note: reasonField, replyDays: z.int().min(1).max(60) }),
]);

export const slotField = z.string().max(60);

export const MAX_DOCUMENT_BYTES = 10 * 1024 * 1024;

export const sourceSchema = z.enum([
  "account",
  "clearer",
  "commodity",
  "dealer",
  "liveOrder",
  "position",
  "tradedOrder",
  "centre",
  "ownWarehouse",
  "receipt",
  "storedCommodity",
  "warehouse",
]);
export const optionsSchema = z.object({ source: sourceSchema, search: textField(100).default("") });
