// Reg. 22(4), note (i): importing the day's prices of pledged securities.
import type { Reads } from "@/server/platform/database";
import type { Desk } from "../approvals/approvals";
import { businessDate } from "../market/exchange";
import { found, Refused } from "../refused";
import { heldSecurities, requestSecurityPrices } from "../risk/collateral";
import { shownProblems } from "./cells";
import { readSecurityPrices } from "./day-prices";
import type { Upload } from "./import.schema";

async function examine(database: Reads, { base64 }: Upload) {
  const [date, held] = await Promise.all([businessDate(database), heldSecurities(database)]);
  const byIssuer = new Map(held.map((security) => [security.issuer, security]));
  const { rows, problems, skipped } = readSecurityPrices(Buffer.from(base64, "base64"), date, [...byIssuer.keys()]);
  if (problems) return { problems, summary: null };
  const changes = rows.flatMap(({ issuer, price }) => {
    const { price: before, valuedOn, alike } = found(byIssuer.get(issuer));
    return alike && valuedOn === date && before === price ? [] : { issuer, price, before };
  });
  const given = new Set(rows.map(({ issuer }) => issuer));
  const missing = [...byIssuer.keys()].filter((issuer) => !given.has(issuer));
  return { problems, summary: { changes, known: rows.length - changes.length, skipped, missing } };
}

export async function previewSecurityPrices(database: Reads, file: Upload) {
  const { problems, summary } = await examine(database, file);
  return { summary, ...shownProblems(problems) };
}

/** Only the prices that differ are sent, so the same file a second time is refused as changing nothing. */
export async function requestSecurityFile(desk: Desk, file: Upload, key: string) {
  const { problems, summary } = await examine(desk.database, file);
  if (problems) throw new Refused({ code: "unreadable-file", count: problems.length });
  if (summary.changes.length === 0) throw new Refused({ code: "nothing-changed" });
  const prices = summary.changes.map(({ issuer, price }) => ({ issuer, price }));
  return requestSecurityPrices(desk, prices, key);
}
