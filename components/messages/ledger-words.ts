import type { Translator } from "./translator";
import type { EntryKind, LedgerBook } from "@/server/core/clearing/ledger";

export function bookName(t: Translator, book: LedgerBook): string {
  return t(`ledger.books.${book}`);
}

export function entryName(t: Translator, entry: EntryKind, reference = ""): string {
  const kind = t(`ledger.kinds.${entry}`);
  return reference === "" ? kind : t("statement.movement", { kind, reference });
}
