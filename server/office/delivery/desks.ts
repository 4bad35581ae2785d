// What waits at the gate, at the laboratory and at the exchange's delivery desk.
import { toleranceOf } from "@/server/core/delivery/warehousing/grade.schema";
import type { Receipt } from "@/server/core/delivery/warehousing/records.schema";
import { toDateColumn, type Reads } from "@/server/platform/database";
import type { Sources } from "../approvals/approvals";
import type { ListInput } from "../list.schema";
import { searching } from "../lists";
import { businessDate } from "../market/exchange";
import { partiesIn } from "./parties";
import { describeConsignments, describeReceipts } from "./receipts";
import { namesIn, pageOfRecords, recordOf, recordsOf } from "./records";

/** Gathers the items that have the same key, in the order in which each key first comes. */
function grouped<Item>(items: readonly Item[], keyOf: (item: Item) => unknown[]): [Item, Item[]][] {
  const groups = new Map<string, [Item, Item[]]>();
  for (const item of items) {
    const key = JSON.stringify(keyOf(item));
    const group = groups.get(key) ?? [item, []];
    group[1].push(item);
    groups.set(key, group);
  }
  return [...groups.values()];
}

export async function gateOf(sources: Sources, providerId: string) {
  const { database, engine } = sources;
  const sight = { of: "provider", providerId } as const;
  const [coming, weighed, leaving, standards, today] = await Promise.all([
    recordsOf(database, "consignment", { providerId, status: "allotted" }),
    recordsOf(database, "receipt", { providerId, status: "weighed" }),
    engine.read("departures", { provider: providerId }),
    recordsOf(database, "standard"),
    businessDate(database),
  ]);
  const [arrivals, unassayed, lots] = await Promise.all([
    describeConsignments(database, sight, coming),
    describeReceipts(sources, sight, weighed),
    describeReceipts(
      sources,
      sight,
      leaving.map(({ receipt }) => receipt),
    ),
  ]);
  const ways = leaving.flatMap(({ receipt: { use }, ...way }, index) => {
    const lot = lots[index];
    return lot ? { ...way, lot, identity: use?.kind === "withdrawal" ? use.identity : null } : [];
  });
  return {
    today,
    arrivals: arrivals
      .flatMap((arrival) => {
        const standard = standards.find(({ id }) => id === arrival.commodity);
        return standard
          ? { ...arrival, unit: standard.unit, lotQuantity: standard.lotQuantity, ...toleranceOf(standard) }
          : [];
      })
      .sort((a, b) => `${a.date} ${a.time}`.localeCompare(`${b.date} ${b.time}`)),
    unassayed,
    /** The collector's identity number is left out: the gate reads it off the card, and the exchange compares. */
    departures: grouped(ways, ({ way, lot, identity }) => [way, lot.owner?.id, lot.warehouse.id, identity]).map(
      ([{ way, removeBy }, all]) => ({
        way,
        removeBy,
        lots: all.map(({ lot }) => lot),
      }),
    ),
  };
}

/** A count is blind: it lists where each lot should be, and not how much. */
export async function countSheet(database: Reads, providerId: string, warehouseId: string) {
  await recordOf(database, "warehouse", warehouseId, { providerId });
  const receipts = await recordsOf(database, "receipt", { warehouseId, live: true });
  const lots = receipts.map(({ id, stack, commodity, unit }) => ({ id, stack, commodity, unit }));
  return lots.sort((a, b) => a.stack.localeCompare(b.stack, "en", { numeric: true }));
}

export async function listCounts(database: Reads, providerId: string, input: ListInput) {
  const [{ rows, total }, nameOf] = await Promise.all([
    pageOfRecords(database, "count", { providerId }, input, []),
    namesIn(database),
  ]);
  return { rows: rows.map((count) => ({ ...count, warehouse: nameOf(count.warehouse) })), total };
}

/** Reg. 44(3): an assayer works independently, so it is not told whose goods they are. */
function forAssayer(nameOf: (code: string) => string) {
  return ({ id, stack, commodity, unit, quantity, warehouse, status, assay }: Receipt) => ({
    ...{ id, stack, commodity, unit, quantity, assay },
    warehouse: nameOf(warehouse),
    revalidation: status === "held",
  });
}

export async function assayQueue({ database, engine }: Sources, assayer: string) {
  const [receipts, standards, nameOf] = await Promise.all([
    engine.read("assayQueue", { assayer }),
    recordsOf(database, "standard"),
    namesIn(database),
  ]);
  return grouped(receipts, ({ consignment, status }) => [consignment, status]).flatMap(([first, lots]) => {
    const standard = standards.find(({ id }) => id === first.commodity);
    return standard ? { standard, lots: lots.map(forAssayer(nameOf)) } : [];
  });
}

export async function listAssays(database: Reads, assayer: string, input: ListInput) {
  const where = { record: { path: ["assay", "assayer"], equals: assayer }, ...searching(input, "id", "commodity") };
  const [{ rows, total }, nameOf] = await Promise.all([
    pageOfRecords(database, "receipt", where, input, []),
    namesIn(database),
  ]);
  return { rows: rows.map(forAssayer(nameOf)), total };
}

export async function deskOf({ database, engine }: Sources) {
  const today = await businessDate(database);
  const count = (kind: string, where: object) => database.depotRecord.count({ where: { kind, live: true, ...where } });
  const [requests, dueToday, reviews, missing, invoicing, leaving, farmers] = await Promise.all([
    count("consignment", { status: "requested" }),
    count("delivery", { status: "allocated", date: { lte: toDateColumn(today) } }),
    count("default", { status: "review" }),
    count("receipt", { record: { path: ["missing"], equals: true } }),
    recordsOf(database, "delivery", { status: "invoicing" }),
    engine.read("departures", { provider: null }),
    recordsOf(database, "party", {
      OR: [{ record: { path: ["farmers"], equals: true } }, { NOT: { record: { path: ["deferrals"], equals: [] } } }],
    }),
  ]);
  const partyOf = await partiesIn(
    database,
    { of: "exchange" },
    farmers.map(({ id }) => id),
  );
  return {
    ...{ requests, dueToday, reviews, missing },
    queries: invoicing.filter(({ invoice }) => invoice?.query?.clearedOn === null).length,
    unremoved: leaving.filter(({ removeBy }) => removeBy !== null && removeBy < today).length,
    farmers: farmers.map(({ id, farmers: recognised, deferrals }) => ({
      id,
      recognised,
      deferrals,
      holder: partyOf(id),
    })),
  };
}
