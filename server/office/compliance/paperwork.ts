// What the compliance desk's paperwork shares: its scope and its keys.
import { hash } from "node:crypto";
import { EXCHANGE_ORGANISATION } from "@/server/engine/client";
import { fromDateColumn, type Queries } from "@/server/platform/database";
import type { Filed } from "../access/audit";
import type { Viewer } from "../access/viewer";
import type { Desk } from "../approvals/approvals";
import { found, Refused } from "../refused";

export function isExchange(viewer: Viewer): boolean {
  return viewer.organisationId === EXCHANGE_ORGANISATION;
}

/** For a query's `where`: a member has only itself, and the exchange whichever it asks for, or all. */
export function memberIn(viewer: Viewer, member?: string): string | undefined {
  if (isExchange(viewer)) return member;
  return found((member ?? viewer.memberId) === viewer.memberId ? viewer.memberId : null);
}

export function dateOrNull(column: Date | null): string | null {
  return column && fromDateColumn(column);
}

/** Does the work once for each key. A repeat gets the first answer, and other content under the key is refused. */
export async function fileOnce(
  { viewer: { userId }, file }: Desk,
  input: { key: string },
  work: (transaction: Queries) => Promise<Filed<number>>,
): Promise<{ id: number }> {
  const [{ key }, fingerprint] = [input, hash("sha256", JSON.stringify(input))];
  const id = await file(async (transaction) => {
    await transaction.$executeRaw`SELECT pg_advisory_xact_lock(hashtext(${`paperwork ${userId} ${key}`}))`;
    const earlier = await transaction.paperworkKey.findUnique({ where: { userId_key: { userId, key } } });
    if (earlier && earlier.fingerprint !== fingerprint) throw new Refused({ code: "duplicate", id: key });
    if (earlier) return { subject: "", repeat: true, result: earlier.result };
    const filed = await work(transaction);
    await transaction.paperworkKey.create({ data: { userId, key, fingerprint, result: filed.result } });
    return { detail: {}, ...filed };
  });
  return { id };
}
