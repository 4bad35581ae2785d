import { z } from "zod";
import { riskAlertSchema } from "@/server/core/risk/alert.schema";
import { CASE_NOTICES } from "../cases/case.schema";
import { patternSchema } from "@/server/core/surveillance/finding.schema";
import { COMPLIANCE_NOTICE_KINDS, COMPLIANCE_NOTICES } from "../compliance/notice.schema";
import { GOODS_NOTICES } from "../delivery/goods-notice.schema";
import { ACCOUNT_KINDS } from "../documents/document.schema";
import { formNameSchema } from "../forms/form.schema";
import { SUBSCRIPTION_NOTICES } from "../public/subscription.schema";
import { PRICE_ALERT_NOTICE } from "../terminal/terminal.schema";
import { WAREHOUSING_NOTICES } from "../warehousing/notice.schema";
import { securitiesNoticeSchema } from "@/server/core/securities/events.schema";

const taka = z.string();

const formNoticeKindSchema = z.enum([
  "form-invitation",
  "form-submitted",
  "form-queried",
  "form-rejected",
  "form-returned",
  "form-done",
]);
export type FormNoticeKind = z.infer<typeof formNoticeKindSchema>;

/** Its id. Only the letter that is sent has its address. */
const link = z.string();

/**
 * What a notice can say. Each kind has a title and a body under `noticeText.kinds` in the catalogue, which can name any of
 * its fields. Notices are kept for good, so a kind only ever gains optional fields.
 */
export const noticeSchema = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("risk-alert"), alert: riskAlertSchema }),
  PRICE_ALERT_NOTICE,
  ...GOODS_NOTICES,
  ...CASE_NOTICES,
  ...securitiesNoticeSchema.options,
  ...SUBSCRIPTION_NOTICES,
  z.object({ kind: z.enum(["cash-received", "cash-paid", "claim-paid"]), account: z.string(), amount: taka }),
  z.object({ kind: z.enum(ACCOUNT_KINDS), document: z.number(), account: z.string(), date: z.string() }),
  z.object({ kind: z.enum(["invitation", "password-reset"]), link, signInName: z.string() }),
  z.object({
    kind: formNoticeKindSchema,
    application: z.string(),
    form: formNameSchema,
    number: z.number(),
    title: z.string(),
    note: z.string(),
    link: link.optional(),
  }),
  ...WAREHOUSING_NOTICES,
  ...COMPLIANCE_NOTICES,
  z.object({ kind: z.literal("account-status"), account: z.string(), status: z.string() }),
  z.object({ kind: z.literal("market-alert"), alertId: z.number(), pattern: patternSchema, subject: z.string() }),
  z.object({ kind: z.literal("market-alerts-many"), told: z.number(), date: z.string() }),
  z.object({ kind: z.literal("capital-short"), member: z.string() }),
  z.object({ kind: z.literal("clearer-changed"), member: z.string(), clearerMember: z.string() }),
  z.object({ kind: z.literal("representative-left"), member: z.string(), name: z.string(), note: z.string() }),
  z.object({ kind: z.literal("reports-issued"), date: z.string() }),
  z.object({ kind: z.enum(["panel-joined", "panel-left"]), commodity: z.string() }),
  z.object({ kind: z.enum(["contact-changed", "particulars-changed", "claim-lodged"]), account: z.string() }),
  z.object({ kind: z.enum(["call-overdue", "pay-in-short"]), member: z.string(), amount: taka }),
  z.object({ kind: z.literal("client-moved"), account: z.string(), to: z.string(), amount: taka }),
  z.object({ kind: z.literal("claim-decided"), account: z.string(), amount: taka, grounds: z.string() }),
  z.object({
    kind: z.literal("money-transferred"),
    account: z.string(),
    amount: taka,
    brokerageAmount: taka,
    taxAmount: taka,
    penaltiesAmount: taka,
    debitAmount: taka,
  }),
  z.object({ kind: z.literal("transfer-intimated"), member: z.string(), amount: taka, clients: z.number() }),
  z.object({ kind: z.enum(["debit-met", "penalty-passed-on"]), account: z.string(), amount: taka }),
  z.object({ kind: z.literal("margin-report-due"), date: z.string(), dueDate: z.string() }),
  z.object({ kind: z.literal("custodian-appointed"), account: z.string(), member: z.string() }),
  z.object({ kind: z.literal("custody-ended"), account: z.string() }),
  z.object({
    kind: z.enum(["custody-rejected", "custody-lapsed"]),
    account: z.string(),
    trades: z.number(),
    note: z.string(),
  }),
  z.object({
    kind: z.literal("devolvement-near"),
    account: z.string(),
    commodity: z.string(),
    amount: taka,
    date: z.string(),
  }),
  z.object({
    kind: z.literal("expiry-advanced"),
    symbol: z.string(),
    fromDate: z.string(),
    toDate: z.string(),
    options: z.number(),
    reason: z.string(),
  }),
  z.object({ kind: z.enum(["settings-scheduled", "settings-withdrawn"]), date: z.string(), reason: z.string() }),
]);
export type NoticeContent = z.infer<typeof noticeSchema>;

/** Of a member's notices, those that would mean nothing to its dealers. */
export const BACK_OFFICE_KINDS: NoticeContent["kind"][] = [
  "reports-issued",
  "query-sent",
  ...formNoticeKindSchema.options,
  ...COMPLIANCE_NOTICE_KINDS,
];

export const CHANNELS = ["email", "sms"] as const;
export type Channel = (typeof CHANNELS)[number];

/** `skipped` is for a channel that was not set up when the message came due. */
export const OUTBOX_STATUSES = ["waiting", "sent", "failed", "skipped"] as const;
export type OutboxStatus = (typeof OUTBOX_STATUSES)[number];

export const DESKS = [
  "operations",
  "risk",
  "clearing",
  "membership",
  "delivery",
  "surveillance",
  "compliance",
  "trustees",
] as const;
export type Desk = (typeof DESKS)[number];
