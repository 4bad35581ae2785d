import { z } from "zod";
import { codeField, dateField } from "../formats/fields";
import * as backOffice from "./back-office/back-office.schema";
import { bankReplySchema, settlementAccountSchema } from "./bank/bank.schema";
import { brokerageChangeSchema, tariffSchema } from "./charges.schema";
import * as defaults from "./default/default.schema";
import * as funds from "./funds/funds.schema";
import { levySchema } from "./levy.schema";

function command<const Type extends string, Shape extends z.ZodRawShape>(type: Type, shape: Shape) {
  return z.strictObject({ type: z.literal(type), ...shape });
}

/** What one of the clearing house's officers asks for, and another approves. */
export const officerCommandSchema = z.discriminatedUnion("type", [
  command("clearing.set-tariff", { tariff: tariffSchema }),
  command("clearing.set-account", { member: codeField, account: settlementAccountSchema }),
  command("clearing.levy", levySchema.shape),
  command("clearing.realise-collateral", defaults.realisationSchema.shape),
  command("clearing.apply-waterfall", defaults.memberReasonSchema.shape),
  command("clearing.declare-defaulter", defaults.declarationSchema.shape),
  command("clearing.move-clients", defaults.portingSchema.shape),
  command("clearing.recover", defaults.recoverySchema.shape),
  command("clearing.discharge-defaulter", defaults.memberReasonSchema.shape),
  command("clearing.call-for-fund", funds.fundCallSchema.shape),
  command("clearing.pay-demand", funds.demandPaymentSchema.shape),
  command("clearing.enter-in-fund", funds.fundEntrySchema.shape),
  command("clearing.set-scheme", { scheme: funds.liquiditySchemeSchema }),
]);
export type OfficerCommand = z.infer<typeof officerCommandSchema>;

export const clearingCommandSchema = z.discriminatedUnion("type", [
  ...officerCommandSchema.options,
  command("clearing.change-brokerage", { member: codeField, change: brokerageChangeSchema }),
  command("clearing.transfer-to-broker", backOffice.clientTransferSchema.shape),
  command("clearing.meet-debit", backOffice.debitMeetingSchema.shape),
  command("clearing.report-margins", backOffice.marginReportKeySchema.shape),
  command("clearing.correct-margin", backOffice.marginCorrectionSchema.shape),
  command("clearing.pass-on-penalty", backOffice.penaltyPassingSchema.shape),
  command("clearing.appoint-custodian", backOffice.custodyAppointmentSchema.shape),
  command("clearing.decide-trades", backOffice.custodyDecisionSchema.shape),
  command("clearing.take-replies", { replies: z.array(bankReplySchema) }),
  command("clearing.release-pay-outs", { date: dateField }),
  command("clearing.compensate", funds.compensationSchema.shape),
]);
export type ClearingCommand = z.infer<typeof clearingCommandSchema>;
