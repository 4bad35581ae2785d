// Receipts and consignments, as each kind of viewer may see them.
import type {
  Consignment,
  Receipt,
  ReceiptStatus,
  ReceiptUse,
} from "@/server/core/delivery/warehousing/records.schema";
import type { Reads } from "@/server/platform/database";
import type { Sources } from "../approvals/approvals";
import { businessDate } from "../market/exchange";
import { listRecords, type DepotList } from "./listing";
import { partiesIn } from "./parties";
import { namesIn, recordsOf } from "./records";
import { owned, type Sight } from "./sight";

type State = Exclude<ReceiptStatus, "held"> | ReceiptUse["kind"] | "missing" | "expired" | "lapsed" | "free";

/** What its owner would say of it, the most pressing thing first. */
export function stateOf({ status, use, missing, validUntil, finalExpiry }: Receipt, today: string): State {
  if (status !== "held") return status;
  if (missing) return "missing";
  if (use) return use.kind;
  if (finalExpiry < today) return "expired";
  return validUntil === null || validUntil < today ? "lapsed" : "free";
}

/** Reg. 43(16): a provider is not told of an owner's positions, so it learns only that a lot is earmarked. */
function stateFor(sight: Sight, receipt: Receipt, today: string): State | "earmarked" {
  const state = stateOf(receipt, today);
  const ofMarket = state === "tender" || state === "early-pay-in" || state === "delivery";
  return ofMarket && sight.of === "provider" ? "earmarked" : state;
}

export async function describeReceipts({ database, engine }: Sources, sight: Sight, receipts: readonly Receipt[]) {
  const [partyOf, nameOf, warehouses, rents, today] = await Promise.all([
    partiesIn(
      database,
      sight,
      receipts.flatMap(({ owner, beneficiary }) => [owner, beneficiary]),
    ),
    namesIn(
      database,
      receipts.map(({ depositor }) => depositor),
    ),
    recordsOf(database, "warehouse"),
    engine.read("rentDue", { ids: receipts.map(({ id }) => id) }),
    businessDate(database),
  ]);
  return receipts.map((receipt) => {
    const { id, commodity, unit, quantity, stack, use, assay, validUntil, finalExpiry, depositedOn, endedOn } = receipt;
    const beneficiary = partyOf(receipt.beneficiary);
    const warehouse = warehouses.find((one) => one.id === receipt.warehouse);
    return {
      ...{ id, commodity, unit, quantity, stack, validUntil, finalExpiry, depositedOn, endedOn, beneficiary },
      state: stateFor(sight, receipt, today),
      symbol: use && "symbol" in use && sight.of !== "provider" ? use.symbol : null,
      collector: use?.kind === "withdrawal" ? use.collector : null,
      owner: partyOf(receipt.owner),
      depositor: beneficiary && { code: receipt.depositor, name: nameOf(receipt.depositor) },
      provider: nameOf(receipt.provider),
      warehouse: {
        id: receipt.warehouse,
        name: warehouse?.name ?? "",
        centre: warehouse?.centre ?? "",
        address: warehouse?.address ?? "",
      },
      assay: assay && { ...assay, assayer: nameOf(assay.assayer) },
      rentDue: rents[id] ?? "0.00",
    };
  });
}
export type ReceiptRow = Awaited<ReturnType<typeof describeReceipts>>[number];

export async function listReceipts(sources: Sources, sight: Sight, input: DepotList) {
  const { rows, total } = await listRecords(sources.database, "receipt", sight, owned(sight), input);
  return { rows: await describeReceipts(sources, sight, rows), total };
}

export async function describeConsignments(database: Reads, sight: Sight, consignments: readonly Consignment[]) {
  const [partyOf, nameOf] = await Promise.all([
    partiesIn(
      database,
      sight,
      consignments.map(({ account }) => account),
    ),
    namesIn(
      database,
      consignments.map(({ depositor }) => depositor),
    ),
  ]);
  return consignments.map(({ account, depositor, provider, warehouse, authority, ...rest }) => ({
    ...rest,
    owner: partyOf(account),
    depositor: { code: depositor, name: nameOf(depositor) },
    byAgent: authority !== null,
    provider: nameOf(provider),
    warehouse: warehouse && nameOf(warehouse),
  }));
}

/** Reg. 51(3): a provider hears of goods only once the exchange has allotted them space. */
export async function listConsignments(database: Reads, sight: Sight, input: DepotList) {
  const within = { ...owned(sight), ...(sight.of === "provider" && { warehouseId: { not: null } }) };
  const { rows, total } = await listRecords(database, "consignment", sight, within, input);
  return { rows: await describeConsignments(database, sight, rows), total };
}
