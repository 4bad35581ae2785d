import { z } from "zod";

export const registerSchema = z.enum([
  "clients",
  "general-ledger",
  "brokerage",
  "client-ledger",
  "trades",
  "settlement",
  "journal",
  "cash-book",
  "bank-book",
  "margins",
  "correspondence",
  "premiums",
  "contract-notes",
  "deliveries",
  "orders",
  "complaints",
]);
export type Register = z.infer<typeof registerSchema>;

/** The items of reg. 98 that each stands for. A bank reconciliation, item (xvii), is one of the member's filings. */
export const REGISTER_ITEMS: Record<Register, string> = {
  clients: "(i), (ii)",
  "general-ledger": "(iii)",
  brokerage: "(iv)",
  "client-ledger": "(v)",
  trades: "(vi)",
  settlement: "(vii)",
  journal: "(viii)",
  "cash-book": "(ix)",
  "bank-book": "(x)",
  margins: "(xi)",
  correspondence: "(xii)",
  premiums: "(xiii)",
  "contract-notes": "(xiv), (xv), (xix)",
  deliveries: "(xvi)",
  orders: "(xviii)",
  complaints: "(xx)",
};
