// What stands behind a figure. A trace only says where to look: each list checks for itself who is looking.
import type { EntryKind, LedgerBook } from "@/server/core/clearing/ledger";
import { addDays } from "@/server/core/formats/time";

/** With no `from`, since the exchange began. */
export interface Span {
  from?: string;
  to: string;
}

export interface Trace extends Span {
  /** With no holder, the whole book. */
  postings?: {
    book: LedgerBook;
    holder?: string;
    kinds?: EntryKind[];
    side?: "credit" | "debit";
    entry?: number;
    line?: number;
  };
  /** An account's positions and trades. */
  dealing?: { account: string; symbol?: string; side?: "buy" | "sell" };
}

/** The entries that the end of day makes from a statement's lines. */
export const DAILY_KINDS: readonly EntryKind[] = ["mark-to-market", "premium", "charges"];

/** Whether an account's positions and trades explain an entry. */
export function isOfDealing(kind: EntryKind): boolean {
  return DAILY_KINDS.includes(kind) || kind === "tear-up";
}

/** The traces of one account's figures for a span of days. */
export function tracesOf(account: string, { from, to }: Required<Span>) {
  const postings = { book: "account", holder: account } as const;
  return {
    opening: { to: addDays(from, -1), postings },
    closing: { to, postings },
    /** The positions held at the end. */
    held: { from: to, to, dealing: { account } },
    traded: (symbol?: string, side?: "buy" | "sell"): Trace => ({ from, to, dealing: { account, symbol, side } }),
    /** All that the positions and trades brought or cost. */
    result: { from, to, postings: { ...postings, kinds: [...DAILY_KINDS] }, dealing: { account } },
    /** One posting, apart from others of its kind. */
    moved: ({ id, line, kind }: { id: number; line: number; kind: EntryKind }): Trace => ({
      from,
      to,
      postings: { ...postings, kinds: [kind], entry: id, line },
      dealing: isOfDealing(kind) ? { account } : undefined,
    }),
    posted: (kind: EntryKind, symbol?: string): Trace => ({
      from,
      to,
      postings: { ...postings, kinds: [kind] },
      dealing: isOfDealing(kind) ? { account, symbol } : undefined,
    }),
  };
}
