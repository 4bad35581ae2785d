// The files of one day's prices: spot and benchmark prices of commodities, and closes of pledged securities.
import { isDeepStrictEqual } from "node:util";
import type { Benchmark, SpotBatch } from "@/server/core/pricing/pricing.schema";
import type { SecurityPrices } from "@/server/core/risk/collateral.schema";
import { finderOf, readRows, type Cells, type Reading } from "./cells";
import { CLOSE_COLUMNS } from "./closes";

const TAKA = "BDT";

const SPOT_COLUMNS = {
  date: CLOSE_COLUMNS.date,
  commodity: { headers: ["Commodity", "Commodity code", "পণ্য"] },
  source: { headers: ["Source", "Market", "Market or agency", "উৎস"] },
  price: { headers: ["Price", "Spot price", "Benchmark price", "মূল্য", "দাম"] },
  currency: { headers: ["Currency", "মুদ্রা"], optional: true },
  rate: { headers: ["Rate", "Exchange rate"], optional: true },
  units: { headers: ["Quantity", "Units", "Quantity priced", "পরিমাণ"], optional: true },
} as const;
type SpotCells = Cells<keyof typeof SPOT_COLUMNS>;

interface Traded {
  code: string;
  name: string;
  quotationBase: string;
}

function currencyOf(cells: SpotCells): string | null {
  const text = cells.text("currency").toUpperCase();
  if (["", "TK", "TK.", "TAKA", "৳", "টাকা"].includes(text)) return TAKA;
  return /^[A-Z]{3}$/.test(text) ? text : cells.refuse("currency", "currency");
}

/** A price in taka needs no rate, and is for the quotation base unless it says otherwise. A foreign one must give both. */
function benchmarkOf(cells: SpotCells, quotationBase: string): Benchmark | null {
  const [source, price, currency] = [cells.words("source", 100), cells.decimal("price"), currencyOf(cells)];
  const figure = (name: "rate" | "units", usual: string) =>
    currency === TAKA && cells.text(name) === "" ? usual : cells.positive(name);
  const [rate, units] = [figure("rate", "1"), figure("units", quotationBase)];
  if (source === null || price === null || currency === null || rate === null || units === null) return null;
  if (currency === TAKA && rate !== "1") return cells.refuse("rate", "taka-rate");
  return { method: "benchmark", source, price, currency, rate, units };
}

export function readSpots(bytes: Buffer, date: string, traded: Traded[]): Reading<SpotBatch["spots"][number]> {
  const find = finderOf(traded, ({ code, name }) => [name, code]);
  const seen = new Map<string, Benchmark>();
  return readRows(bytes, SPOT_COLUMNS, (cells) => {
    const dated = cells.today("date", date);
    const commodity = find(cells.text("commodity")) ?? cells.refuse("commodity", "commodity");
    const basis = benchmarkOf(cells, commodity?.quotationBase ?? "1");
    if (dated === null || commodity === null || basis === null) return null;
    const earlier = seen.get(commodity.code);
    if (earlier) return isDeepStrictEqual(earlier, basis) ? null : cells.refuse("commodity", "conflict");
    seen.set(commodity.code, basis);
    return { commodity: commodity.code, basis };
  });
}

const SECURITY_COLUMNS = {
  ...CLOSE_COLUMNS,
  security: { headers: ["Security", "Issuer", "Instrument", "Name", "Trading code", "সিকিউরিটি"] },
} as const;

/** A row for a security that nobody has pledged is counted, and not read further. */
export function readSecurityPrices(
  bytes: Buffer,
  date: string,
  pledged: string[],
): Reading<SecurityPrices[number]> & { skipped: number } {
  const find = finderOf(pledged, (issuer) => [issuer]);
  const seen = new Map<string, string>();
  let skipped = 0;
  const reading = readRows(bytes, SECURITY_COLUMNS, (cells) => {
    if (cells.text("security") === "") return cells.refuse("security", "empty");
    const issuer = find(cells.text("security"));
    if (issuer === undefined) {
      skipped++;
      return null;
    }
    const [dated, price] = [cells.today("date", date), cells.positive("price")];
    if (dated === null || price === null) return null;
    const earlier = seen.get(issuer);
    if (earlier !== undefined) return earlier === price ? null : cells.refuse("security", "conflict");
    seen.set(issuer, price);
    return { issuer, price };
  });
  return { ...reading, skipped };
}
