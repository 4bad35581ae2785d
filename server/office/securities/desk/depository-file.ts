// Reads the depository's statement of balances.
import { Exact } from "@/server/core/formats/decimals";
import { readDigits } from "@/server/core/formats/spellings";
import { quantityField } from "@/server/core/securities/security.schema";
import { finderOf, readRows, type Cells, type Reading } from "../../imports/cells";
import type { ImportProblem } from "../../imports/import.schema";

const COLUMNS = {
  depositoryId: {
    headers: ["Depository number", "Depository ID", "Depository account", "BO ID", "BO account", "CDS account"],
    optional: true,
  },
  account: { headers: ["Client code", "Account", "Account code", "গ্রাহক কোড"], optional: true },
  symbol: { headers: ["Symbol", "Security", "Trading code", "Instrument", "সিকিউরিটি"] },
  lots: { headers: ["Balance", "Current balance", "Closing balance", "Holding", "Quantity", "স্থিতি", "পরিমাণ"] },
  date: { headers: ["Date", "Balance date", "As of", "তারিখ"], optional: true },
} as const;
const HOLDER_COLUMNS = ["depositoryId", "account"] as const;
type Row = Cells<keyof typeof COLUMNS>;

export interface Balance {
  account: string;
  symbol: string;
  lots: number;
}

export interface Known {
  accounts: { id: string; depositoryId: string | null }[];
  securities: { symbol: string; name: string }[];
  /** Holdings move as a day closes, so a statement is of the last closed day or of the business date. */
  dates: string[];
}

/** Codes that differ only in case are told apart by their exact spelling. */
function accountFinder(codes: [code: string, account: string][]): (text: string) => string | undefined {
  const exact = new Map(codes);
  const loose = finderOf(codes, ([code]) => [code]);
  return (text) => exact.get(text) ?? loose(readDigits(text).replace(/^'|\s/g, ""))?.[1];
}

function lotsIn(cells: Row): number | null {
  const decimal = cells.decimal("lots");
  if (decimal === null) return null;
  const lots = new Exact(decimal);
  if (lots.isZero()) return 0;
  if (/^\d{1,3}\.000$/.test(readDigits(cells.text("lots")))) return cells.refuse("lots", "ambiguous-point");
  const whole = lots.isInteger() && quantityField.safeParse(lots.toNumber()).success;
  return whole ? lots.toNumber() : cells.refuse("lots", "not-a-balance");
}

/** A row for a security that is not listed here, with whichever of the exchange's accounts it names. */
export interface UnlistedRow {
  row: number;
  symbol: string;
  accounts: string[];
}

/** A depository also holds what other exchanges list, so such a row is set aside, and not refused. */
export function readBalances(bytes: Buffer, known: Known): Reading<Balance> & { unlisted: UnlistedRow[] } {
  const { accounts, securities, dates } = known;
  const finders = {
    account: accountFinder(accounts.map(({ id }) => [id, id])),
    depositoryId: accountFinder(accounts.flatMap(({ id, depositoryId }) => (depositoryId ? [[depositoryId, id]] : []))),
  };
  const bySymbol = new Map(securities.map((security) => [security.symbol, security]));
  const [byCode, byName] = [finderOf(securities, (one) => [one.symbol]), finderOf(securities, (one) => [one.name])];

  function accountIn(cells: Row): string | null {
    const given = HOLDER_COLUMNS.filter((name) => cells.text(name) !== "");
    if (given.length === 0) return cells.refuse("depositoryId", "empty");
    const ids = given.map((name) => {
      const damaged = /^[\d.,]+e\+?\d+$/i.test(cells.text(name));
      return finders[name](cells.text(name)) ?? cells.refuse(name, damaged ? "exponent" : "unknown-holder");
    });
    if (ids.includes(null)) return null;
    return new Set(ids).size > 1 ? cells.refuse("account", "other-holder") : (ids[0] ?? null);
  }

  function isCurrent(cells: Row): boolean {
    if (cells.text("date") === "") return true;
    const date = cells.date("date");
    return date !== null && (dates.includes(date) || cells.refuse("date", "old-statement") !== null);
  }

  const seen = new Map<string, number>();
  const unlisted: UnlistedRow[] = [];
  const reading = readRows(bytes, COLUMNS, (cells) => {
    const named = cells.text("symbol");
    if (named === "") return cells.refuse("symbol", "empty");
    const symbol = (bySymbol.get(named) ?? byCode(named) ?? byName(named))?.symbol;
    if (symbol === undefined) {
      unlisted.push({
        row: cells.row,
        symbol: named.replace(/[\p{Cc}\p{Cs}]/gu, " ").replace(/(?<=^.{40}).+/su, ""),
        accounts: HOLDER_COLUMNS.flatMap((name) => finders[name](cells.text(name)) ?? []),
      });
      return null;
    }
    const [account, lots, current] = [accountIn(cells), lotsIn(cells), isCurrent(cells)];
    if (account === null || lots === null || !current) return null;
    const earlier = seen.get(`${account} ${symbol}`);
    if (earlier !== undefined) return earlier === lots ? null : cells.refuse("symbol", "other-balance");
    seen.set(`${account} ${symbol}`, lots);
    return { account, symbol, lots };
  });
  return { ...reading, unlisted };
}

/** A mistyped symbol looks like a row to pass over, beside a holding that has gone. */
export function suspectRows(unlisted: UnlistedRow[], leftOut: Omit<Balance, "lots">[]): ImportProblem[] {
  const missing = new Map<string, string[]>();
  for (const { account, symbol } of leftOut) missing.set(account, [...(missing.get(account) ?? []), symbol]);
  return unlisted.flatMap(({ row, symbol: value, accounts }) =>
    [...new Set(accounts)].flatMap((account) => {
      const symbols = missing.get(account)?.join(", ");
      const [column] = COLUMNS.symbol.headers;
      return symbols === undefined ? [] : { cause: "doubtful-symbol", row, column, value, account, symbols };
    }),
  );
}
