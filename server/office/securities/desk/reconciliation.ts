// Sets the depository's statement against the exchange's books.
import { createHash } from "node:crypto";
import { z } from "zod";
import { fromDateColumn, type Reads } from "@/server/platform/database";
import { requestApproval, type Desk, type Sources } from "../../approvals/approvals";
import { shownProblems } from "../../imports/cells";
import { uploadSchema } from "../../imports/import.schema";
import { businessDate } from "../../market/exchange";
import { Refused } from "../../refused";
import { accountNames } from "../../trading/accounts";
import { readBalances, suspectRows, type Balance, type Known } from "./depository-file";
import type { DepositorySummary } from "./request.schema";

const MOST_SHOWN = 100;

/** A `complete` file has every balance, so a holding that it leaves out is nothing. */
export const statementSchema = z.strictObject({ file: uploadSchema, complete: z.boolean() });
type Statement = z.infer<typeof statementSchema>;

async function knownTo({ database, engine }: Sources): Promise<Known> {
  const [accounts, listed, today, closed] = await Promise.all([
    database.$queryRaw<Known["accounts"]>`
      SELECT a.id, r.record->>'depositoryId' AS "depositoryId"
      FROM "Account" AS a LEFT JOIN "SecuritiesRecord" AS r ON r.kind = 'investor' AND r.id = a.id`,
    engine.read("securityList", undefined),
    businessDate(database),
    database.closedDay.findFirst({ orderBy: { date: "desc" } }),
  ]);
  const dates = closed ? [today, fromDateColumn(closed.date)] : [today];
  return { accounts, securities: listed.map(({ terms }) => terms), dates };
}

const keyOf = ({ account, symbol }: Omit<Balance, "lots">) => `${account} ${symbol}`;

async function compare(database: Reads, stated: Balance[], complete: boolean) {
  const held = await database.$queryRaw<Balance[]>`
    SELECT "accountId" AS account, symbol, "heldLots"::float8 AS lots FROM "Holding" ORDER BY 1, 2`;
  const [books, named] = [new Map(held.map((holding) => [keyOf(holding), holding.lots])), new Set(stated.map(keyOf))];
  const leftOut = complete ? held.filter((holding) => holding.lots > 0 && !named.has(keyOf(holding))) : [];
  const differences = [...stated, ...leftOut.map((holding) => ({ ...holding, lots: 0 }))]
    .map(({ lots, ...holding }) => ({ ...holding, from: books.get(keyOf(holding)) ?? 0, to: lots }))
    .filter(({ from, to }) => from !== to);
  const totals = new Map(differences.map(({ symbol }) => [symbol, { symbol, from: 0, to: 0 }]));
  for (const { symbol, lots } of held) {
    const total = totals.get(symbol);
    if (total) [total.from, total.to] = [total.from + lots, total.to + lots];
  }
  for (const { symbol, from, to } of differences) {
    const total = totals.get(symbol);
    if (total) total.to += to - from;
  }
  return { differences, leftOut, totals: [...totals.values()] };
}

async function examine(sources: Sources, { file, complete }: Statement) {
  const { database } = sources;
  const bytes = Buffer.from(file.base64, "base64");
  const { rows, problems, unlisted } = readBalances(bytes, await knownTo(sources));
  if (problems) return { problems };
  // A file that is about something else must not empty every account.
  const { differences, leftOut, totals } = await compare(database, rows, complete && rows.length > 0);
  const suspect = suspectRows(unlisted, leftOut);
  if (suspect.length > 0) return { problems: suspect };
  // However small, a holding that would become nothing is shown before the rest.
  const largest = differences
    .toSorted((a, b) => Number(b.to === 0) - Number(a.to === 0) || Math.abs(b.to - b.from) - Math.abs(a.to - a.from))
    .slice(0, MOST_SHOWN);
  const nameOf = await accountNames(
    database,
    largest.map(({ account }) => account),
  );
  const summary: DepositorySummary = {
    ...{ complete, totals, differing: differences.length, leftOut: leftOut.length },
    unlisted: [...new Set(unlisted.map(({ symbol }) => symbol))].slice(0, MOST_SHOWN),
    unlistedRows: unlisted.length,
    agreeing: rows.length - (differences.length - leftOut.length),
    shown: largest.map((difference) => ({ ...difference, name: nameOf(difference.account) })),
  };
  return { problems, summary, differences, sha256: createHash("sha256").update(bytes).digest("hex") };
}

/** Once trades have settled, the same statement would undo them. */
async function wasApplied(database: Reads, sha256: string, complete: boolean): Promise<boolean> {
  const same = [
    { request: { path: ["sha256"], equals: sha256 } },
    // What was taken as some of the balances may yet be taken as all of them.
    ...(complete ? [{ request: { path: ["summary", "complete"], equals: true } }] : []),
  ];
  return (await database.approval.count({ where: { kind: "depository-file", status: "applied", AND: same } })) > 0;
}

export async function previewStatement(sources: Sources, statement: Statement) {
  const examined = await examine(sources, statement);
  if (examined.problems) return { summary: null, ...shownProblems(examined.problems) };
  const applied = await wasApplied(sources.database, examined.sha256, statement.complete);
  return { summary: { ...examined.summary, applied }, ...shownProblems(null) };
}

export async function requestReconciliation(desk: Desk, statement: Statement, key: string) {
  const examined = await examine(desk, statement);
  if (examined.problems) throw new Refused({ code: "unreadable-file", count: examined.problems.length });
  const { differences, summary, sha256 } = examined;
  if (differences.length === 0) throw new Refused({ code: "nothing-changed" });
  const reference = statement.file.name.slice(0, 100).replace(/\p{Cs}$/u, "");
  const command = { type: "securities.reconcile", reference, differences } as const;
  return requestApproval(desk, { kind: "depository-file", command, sha256, summary }, key, async (transaction) => {
    if (await wasApplied(transaction, sha256, statement.complete)) throw new Refused({ code: "file-applied" });
  });
}
