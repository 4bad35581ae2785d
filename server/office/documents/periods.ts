import { addDays, addMonths, financialYearStart } from "@/server/core/formats/time";
import type { Period } from "../sheets/periods";
import type { DocumentKind } from "./document.schema";

/** What a document that is issued with a day covers. It is due once the next trading day is past the end of this. */
export function periodOf(kind: DocumentKind, date: string): Period {
  const months = (from: string, count: number) => ({ from, to: addDays(addMonths(from, count), -1) });
  if (kind === "annual-statement") return months(financialYearStart(date), 12);
  return kind === "ledger-statement" ? months(`${date.slice(0, 7)}-01`, 1) : { from: date, to: date };
}
