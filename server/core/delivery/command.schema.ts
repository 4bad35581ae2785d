import { z } from "zod";
import {
  codeField,
  dateField,
  reasonField,
  requiredTextField,
  takaAmountField,
  takaOrZeroField,
  timeField,
} from "../formats/fields";
import { quantityField, readingSchema, standardSchema } from "./warehousing/grade.schema";
import { depositPoolSchema, instrumentKindSchema } from "./warehousing/records.schema";

function command<const Name extends string, Shape extends z.ZodRawShape>(name: Name, shape: Shape) {
  return z.strictObject({ type: z.literal(`delivery.${name}`), ...shape });
}

export const MOST_LOTS_AT_ONCE = 1000;

const id = z.int().positive();
const name = requiredTextField(200);
const reference = requiredTextField(100);
const lots = z.int().min(1).max(MOST_LOTS_AT_ONCE);
const distinct = <Item>(items: Item[]) => new Set(items).size === items.length;
const anyReceipts = z.array(id).max(MOST_LOTS_AT_ONCE).refine(distinct, "repeated");
const receipts = anyReceipts.min(1, "required");
const codes = z.array(codeField).max(100).refine(distinct, "repeated");

/** For a tonne for a day. */
export const rentField = takaOrZeroField.refine((text) => Number(text) <= 10_000_000, "too-large");

export const instrumentSchema = z.strictObject({
  pool: depositPoolSchema,
  kind: instrumentKindSchema,
  issuer: name,
  reference,
  value: takaAmountField,
  maturityDate: dateField.nullable(),
});

const depositMovementSchema = z.discriminatedUnion("action", [
  z.strictObject({
    action: z.enum(["deposit-cash", "withdraw-cash"]),
    pool: depositPoolSchema,
    amount: takaAmountField,
    reference,
  }),
  z.strictObject({ action: z.literal("lodge"), instrument: instrumentSchema }),
  z.strictObject({ action: z.literal("release"), instrument: id }),
  /** The exchange has turned it into this much cash. */
  z.strictObject({ action: z.literal("invoke"), instrument: id, amount: takaAmountField, reference }),
]);
export type DepositMovement = z.infer<typeof depositMovementSchema>;

/** What one of the exchange's officers asks for, and another approves. */
export const reviewedCommandSchema = z.discriminatedUnion("type", [
  command("set-standard", { standard: standardSchema }),
  command("set-standing", {
    of: z.enum(["provider", "warehouse", "assayer"]),
    id: codeField,
    standing: z.enum(["accredited", "suspended", "cancelled"]),
    reason: reasonField,
  }),
  command("set-warehouse-terms", {
    warehouse: codeField,
    rent: rentField,
    capacityTonnes: quantityField,
    reason: reasonField,
  }),
  command("move-deposit", { provider: codeField, movement: depositMovementSchema }),
  command("call-cover", { provider: codeField, amount: takaOrZeroField, reason: reasonField }),
  command("pay-rent", { provider: codeField, amount: takaAmountField, reference }),
  command("compensate", {
    provider: codeField,
    account: codeField,
    amount: takaAmountField,
    /** Those that are written off. */
    receipts: anyReceipts,
    reason: reasonField,
  }),
  command("fine-buyer", { id, amount: takaOrZeroField, reason: reasonField }),
  command("set-farmers", { account: codeField, farmers: z.boolean(), reason: reasonField }),
]);
export type ReviewedCommand = z.infer<typeof reviewedCommandSchema>;

/** What one officer does alone. */
export const deskCommandSchema = z.discriminatedUnion("type", [
  command("allot", { id, warehouse: codeField, date: dateField, time: timeField }),
  command("decline", { id, reason: reasonField }),
  command("dismiss-query", { id, reason: reasonField }),
]);

const ofAccount = { account: codeField };

/** What an owner asks of its goods: a client for itself, or its broker. */
export const ownerCommandSchema = z.discriminatedUnion("type", [
  command("request-deposit", {
    ...ofAccount,
    depositor: codeField,
    commodity: codeField,
    centre: name,
    lots,
    date: dateField,
  }),
  command("cancel-deposit", { ...ofAccount, id }),
  command("transfer", { ...ofAccount, receipts, to: codeField, toName: name }),
  command("request-withdrawal", { ...ofAccount, receipts, collector: name, identity: reference }),
  command("request-revalidation", { ...ofAccount, receipts }),
  command("cancel-request", { ...ofAccount, receipts }),
]);
export type OwnerCommand = z.infer<typeof ownerCommandSchema>;

export const invoicePartySchema = z.strictObject({
  name,
  address: name,
  taxNumber: reference,
  /** For an agent: the reference of the client's letter of authority. */
  authority: reference.nullable(),
});

/** Reg. 33(5)(a)(i): what a broker does for its accounts in a delivery. */
export const brokerCommandSchema = z.discriminatedUnion("type", [
  command("tender", { ...ofAccount, symbol: codeField, receipts }),
  command("ask", { ...ofAccount, symbol: codeField, centre: name, lots }),
  command("withdraw-intention", { ...ofAccount, id }),
  command("pay-in-early", { ...ofAccount, symbol: codeField, receipts }),
  command("release-early", { ...ofAccount, receipts }),
  command("pay-in", { ...ofAccount, id, receipts }),
  command("name-buyer", { ...ofAccount, id, party: invoicePartySchema }),
  command("name-seller", { ...ofAccount, id, party: invoicePartySchema, taxed: z.boolean() }),
  command("issue-invoice", { ...ofAccount, id, number: reference }),
  command("dispatch-invoice", { ...ofAccount, id, reference }),
  command("query-invoice", { ...ofAccount, id, reason: reasonField }),
  command("clear-query", { ...ofAccount, id }),
]);
export type BrokerCommand = z.infer<typeof brokerCommandSchema>;

/** What a provider does at one of its warehouses. */
export const gateCommandSchema = z.discriminatedUnion("type", [
  command("weigh", {
    id,
    lots: z
      .array(z.strictObject({ quantity: quantityField, stack: requiredTextField(40) }))
      .min(1, "required")
      .max(MOST_LOTS_AT_ONCE),
  }),
  /** `identity` is that of whoever takes the goods away. */
  command("release", { receipts, identity: reference, vehicle: reference }),
  command("count", {
    warehouse: codeField,
    countedBy: name,
    found: z.array(z.strictObject({ receipt: id, quantity: quantityField.or(z.literal("0")) })).max(100_000),
  }),
  command("set-assayers", { warehouse: codeField, assayers: codes }),
]);
export type GateCommand = z.infer<typeof gateCommandSchema>;

export const assayCommandSchema = command("assay", {
  receipts,
  report: reference,
  readings: z.array(readingSchema).max(20),
});

const finances = { paidUpCapital: takaOrZeroField, netWorth: takaOrZeroField, netWorthOn: dateField };
const insurance = z.strictObject({ sum: takaOrZeroField, until: dateField });

export const warehouseTermsSchema = z.strictObject({
  name,
  address: name,
  centre: name,
  distanceKm: z.int().min(0),
  capacityTonnes: quantityField,
  coldStorage: z.boolean(),
  commodities: codes.min(1, "required"),
  rent: rentField,
});
export type WarehouseTerms = z.infer<typeof warehouseTermsSchema>;

/** What an approved form does. */
export const formCommandSchema = z.discriminatedUnion("type", [
  command("accredit-provider", {
    name,
    bin: reference,
    ...finances,
    insurance,
    warehouses: z.array(warehouseTermsSchema).min(1),
    deposit: depositMovementSchema,
  }),
  command("add-warehouse", { provider: codeField, warehouse: warehouseTermsSchema }),
  command("renew", { provider: codeField }),
  command("file-finances", { provider: codeField, ...finances }),
  command("file-insurance", { provider: codeField, insurance }),
  command("surrender", { provider: codeField, reason: reasonField }),
  command("accredit-assayer", {
    name,
    bin: reference,
    certification: name,
    commodities: codes,
    independentAt: z.array(name),
  }),
  command("register-depositor", { provider: codeField, name, identity: reference, account: codeField.nullable() }),
  command("authorise", { ...ofAccount, depositor: codeField, warehouse: codeField, commodity: codeField, lots }),
]);

/** Each names the organisation that sends it, and reaches only that one's accounts or warehouses. */
export type DeliveryCommand =
  | ReviewedCommand
  | z.infer<typeof deskCommandSchema>
  | z.infer<typeof formCommandSchema>
  | ((OwnerCommand | BrokerCommand) & { member: string })
  | (GateCommand & { provider: string })
  | (z.infer<typeof assayCommandSchema> & { assayer: string });

export type TermsOf<Name extends string> = Extract<DeliveryCommand, { type: `delivery.${Name}` }>;

/** What a person would look for it under. */
export function subjectOf(command: DeliveryCommand): string {
  if ("account" in command && command.account !== null) return command.account;
  if ("standard" in command) return command.standard.id;
  if ("name" in command) return command.name;
  if ("id" in command) return String(command.id);
  if ("warehouse" in command && typeof command.warehouse === "string") return command.warehouse;
  return "provider" in command ? command.provider : "assayer" in command ? command.assayer : "";
}
