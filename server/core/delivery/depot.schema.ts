// Every kind of record that warehousing and delivery keep, and the things that can happen to one.
import { z } from "zod";
import * as settlement from "./settlement/records.schema";
import { standardSchema } from "./warehousing/grade.schema";
import * as warehousing from "./warehousing/records.schema";

const schemas = {
  standard: standardSchema,
  valuation: warehousing.valuationSchema,
  provider: warehousing.providerSchema,
  warehouse: warehousing.warehouseSchema,
  assayer: warehousing.assayerSchema,
  depositor: warehousing.depositorSchema,
  authority: warehousing.authoritySchema,
  consignment: warehousing.consignmentSchema,
  receipt: warehousing.receiptSchema,
  count: warehousing.stockCountSchema,
  intention: settlement.intentionSchema,
  draw: settlement.drawSchema,
  delivery: settlement.deliverySchema,
  default: settlement.defaultSchema,
  party: settlement.partySchema,
};

export type RecordKind = keyof typeof schemas;
export type Records = { [Kind in RecordKind]: z.infer<(typeof schemas)[Kind]> };

export const RECORD_SCHEMAS: { [Kind in RecordKind]: z.ZodType<Records[Kind]> } = schemas;
export const RECORD_KINDS = z.object(schemas).keyof().options;

export const depotActionSchema = z.enum([
  "set",
  "marked",
  "accredited",
  "renewed",
  "standing-changed",
  "filed",
  "deposit-moved",
  "deposit-short",
  "registered",
  "requested",
  "allotted",
  "ended",
  "weighed",
  "issued",
  "rejected",
  "revalidated",
  "revalidation-failed",
  "transferred",
  "earmarked",
  "freed",
  "rent-charged",
  "not-found",
  "found",
  "left",
  "lost",
  "counted",
  "given",
  "allocated",
  "instructed",
  "goods-paid-in",
  "money-paid-in",
  "delivered",
  "settled",
  "invoiced",
  "queried",
  "late-fee",
  "defaulted",
  "priced",
  "charged",
]);
export type DepotAction = z.infer<typeof depotActionSchema>;

/** It carries the whole record as it then stood. */
export interface DepotEvent<Kind extends RecordKind = RecordKind> {
  type: "depot";
  kind: Kind;
  action: DepotAction;
  record: Records[Kind];
}

export function isAbout<Kind extends RecordKind>(event: DepotEvent, kind: Kind): event is DepotEvent<Kind> {
  return event.kind === kind;
}
