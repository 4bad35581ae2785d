// Reg. 43(14): a lot becomes a receipt only by meeting its commodity's grade, and stays valid only by meeting it again.
import type { Exchange } from "../../exchange";
import { addDays } from "../../formats/time";
import type { TermsOf } from "../command.schema";
import { keep, type Plan } from "../depot";
import { grade } from "./grade.schema";
import type { Receipt } from "./records.schema";
import { mayAssay } from "./standing";

export function awaitingAssay(exchange: Exchange, id: string): Receipt[] {
  const { depot } = exchange;
  const assayer = depot.find("assayer", id);
  return depot.all("receipt", ({ status, use, warehouse, commodity }) => {
    const waits = status === "weighed" || use?.kind === "revalidation";
    return waits && assayer !== undefined && mayAssay(exchange, assayer, depot.get("warehouse", warehouse), commodity);
  });
}

function record(exchange: Exchange, receipt: Receipt, assay: NonNullable<Receipt["assay"]>): void {
  const { depot, date } = exchange;
  const fresh = receipt.status === "weighed";
  const tested = { ...receipt, assay, use: null, issue: receipt.issue + 1 };
  if (assay.failed.length > 0) {
    if (fresh) keep(exchange, "receipt", "rejected", { ...tested, status: "rejected" });
    else keep(exchange, "receipt", "revalidation-failed", { ...tested, validUntil: null });
    return;
  }
  const lasts = addDays(date, depot.get("standard", receipt.commodity).validityDays);
  const validUntil = lasts < receipt.finalExpiry ? lasts : receipt.finalExpiry;
  keep(exchange, "receipt", fresh ? "issued" : "revalidated", { ...tested, status: "held", validUntil });
}

/** One report may cover several lots of one commodity that were sampled together. */
export function assay(exchange: Exchange, { assayer, receipts: ids, report, readings }: TermsOf<"assay">): Plan {
  const receipts = awaitingAssay(exchange, assayer).filter(({ id }) => ids.includes(id));
  const [first] = receipts;
  if (!first || receipts.length !== ids.length) return { code: "unknown-record" };
  const other = receipts.find(({ commodity }) => commodity !== first.commodity);
  if (other) return { code: "receipt-misfit", id: other.id };
  const result = grade(exchange.depot.get("standard", first.commodity), readings);
  if (!result) return { code: "readings-misfit" };
  return () => {
    for (const receipt of receipts)
      record(exchange, receipt, { assayer, date: exchange.date, report, readings, ...result });
  };
}
