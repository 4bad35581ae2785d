// The live records of warehousing and delivery. A record is never altered: `keep` puts a new one in its place.
import type { Exchange } from "../exchange";
import type { Refusal } from "../refusal";
import { Shelves } from "../shelves";
import { RECORD_SCHEMAS, type DepotAction, type RecordKind, type Records } from "./depot.schema";
import { IN_WAREHOUSE } from "./warehousing/records.schema";

/** A command is checked first, and gives either its refusal or the way to carry it out. */
export type Plan = Refusal | (() => void);

export class Depot extends Shelves<Records> {}

const LIVE: { [Kind in RecordKind]?: (record: Records[Kind]) => boolean } = {
  consignment: ({ status }) => status === "requested" || status === "allotted",
  receipt: ({ status }) => IN_WAREHOUSE.includes(status),
  count: () => false,
  intention: ({ status }) => status === "open",
  draw: () => false,
  delivery: ({ status }) => status === "allocated" || status === "invoicing",
  default: ({ status }) => status !== "charged",
};

/** A record that is not live leaves memory, and stays in its table. */
export function isLive<Kind extends RecordKind>(kind: Kind, record: Records[Kind]): boolean {
  return LIVE[kind]?.(record) ?? true;
}

export function keep<Kind extends RecordKind>(
  exchange: Exchange,
  kind: Kind,
  action: DepotAction,
  fields: Records[Kind],
) {
  // This puts the fields in the order that a load gives them, so the journal's hash does not depend on restarts.
  const record = RECORD_SCHEMAS[kind].parse(fields);
  if (isLive(kind, record)) exchange.depot.put(kind, record);
  else exchange.depot.shelf(kind).delete(record.id);
  exchange.changes.depot.put(kind, record);
  exchange.emit({ type: "depot", kind, action, record });
}

export function nextId(exchange: Exchange): number {
  return ++exchange.counters.record;
}
