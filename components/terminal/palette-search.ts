import { readDecimal, readWholeNumber } from "@/server/core/formats/spellings";
import type { Side } from "@/server/core/matching/book";

const wordsOf = (text: string) => text.toLowerCase().split(/\s+/).filter(Boolean);

/** Those that have every word, with the ones that begin with the first word ahead. */
export function matching<Item extends { label: string; detail?: string }>(items: Item[], search: string): Item[] {
  const words = wordsOf(search);
  const found = items.filter(({ label, detail = "" }) =>
    words.every((word) => `${label} ${detail}`.toLowerCase().includes(word)),
  );
  const leads = ({ label }: Item) => Number(label.toLowerCase().startsWith(words[0] ?? ""));
  return found.toSorted((a, b) => leads(b) - leads(a));
}

interface TypedOrder {
  side: Side;
  lots: number;
  search: string;
  price?: string;
}

/** Such as `buy 5 gold jan @ 1,37,200`. */
export function readTypedOrder(text: string): TypedOrder | null {
  const [, verb, quantity = "", search = "", typed] =
    /^(buy|b|sell|s)\s+(\S+)\s*([^@]*)(?:@(.+))?@?$/i.exec(text.trim()) ?? [];
  const [lots, price] = [readWholeNumber(quantity), typed === undefined ? undefined : readDecimal(typed)];
  if (!verb || !lots || lots < 0 || price === null) return null;
  return { side: verb.toLowerCase().startsWith("b") ? "buy" : "sell", lots, search: search.trim(), price };
}
