import { formatNumber } from "@/server/core/formats/decimals";
import { formatMoney, TAKA } from "@/server/core/formats/money";
import { formatDate } from "@/server/core/formats/time";
import type { Figures, Pattern } from "@/server/core/surveillance/finding.schema";
import { asCase } from "./cases";
import type { Translator } from "./translator";

interface Worded {
  pattern: Pattern;
  commodity: string;
  symbol: string | null;
  accounts: string[];
  figures: Figures;
  /** Only a security has one. A commodity's amounts are in taka. */
  currency?: string;
}

/** A figure's name says how it is shown: `…Account`, `…Amount`, `…Date`, `price` and `…Price`, and `link`. */
function shown(
  name: string,
  value: string | number,
  currency: string,
  accountName: (id: string) => string,
): string | number {
  if (typeof value === "number") return value;
  if (name.endsWith("Account")) return accountName(value);
  if (name.endsWith("Amount")) return formatMoney(value, currency);
  if (name.endsWith("Date")) return formatDate(value);
  if (/^price$|Price$/.test(name)) return formatNumber(value);
  return name === "link" ? asCase(value) : value;
}

/** Says in plain words what happened, with its figures. */
export function findingWords(t: Translator, finding: Worded, accountName: (id: string) => string): string {
  const { pattern, commodity, symbol, accounts, figures, currency = TAKA } = finding;
  const values = Object.entries(figures).map(
    ([name, value]) => [name, shown(name, value, currency, accountName)] as const,
  );
  return t(`findings.sentences.${pattern}`, {
    ...Object.fromEntries(values),
    who: new Intl.ListFormat("en-GB").format(accounts.map(accountName)),
    commodity,
    unit: finding.currency ? "unit" : "lot",
    symbol: symbol ?? commodity,
  });
}
