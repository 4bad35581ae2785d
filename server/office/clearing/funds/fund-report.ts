// Reg. 81 and 84(4): the investor protection fund's report for a quarter, and the guarantee fund's for a half-year.
import { EXCHANGE_HOLDER } from "@/server/core/clearing/ledger";
import type { Fund } from "@/server/core/clearing/levy.schema";
import { paisaToTaka as taka } from "@/server/core/formats/money";
import { addDays, addMonths } from "@/server/core/formats/time";
import { toDateColumn, type Reads } from "@/server/platform/database";
import { businessDate } from "../../market/exchange";
import { memberNames } from "../../members/members";
import { entryKindSchema } from "../entries";

const MONTHS: Record<Fund, number> = { "guarantee-fund": 6, "protection-fund": 3 };

/** The fund's reporting period that holds a date. */
export function periodOf(fund: Fund, date: string) {
  const from = addMonths(`${date.slice(0, 7)}-01`, -((Number(date.slice(5, 7)) - 1) % MONTHS[fund]));
  return { from, to: addDays(addMonths(from, MONTHS[fund]), -1) };
}

/** Newest first, from the fund's first entry. */
async function periodsOf(database: Reads, fund: Fund, today: string) {
  const [first] = await database.$queryRaw<{ date: string | null }[]>`
    SELECT min(date)::text AS date FROM "Posting" WHERE book = ${fund} AND holder = ${EXCHANGE_HOLDER}`;
  const periods = [];
  for (let date = today; periods.length === 0 || date >= (first?.date ?? today);) {
    const period = periodOf(fund, date);
    periods.push(period);
    date = addDays(period.from, -1);
  }
  return periods;
}

/** What members owed the fund at the period's end. */
async function debtsTo(database: Reads, fund: Fund, to: string) {
  const book = fund === "guarantee-fund" ? "guarantee-debt" : "protection-debt";
  const [debts, nameOf] = await Promise.all([
    database.posting.groupBy({
      by: ["holder"],
      where: { book, date: { lte: toDateColumn(to) } },
      _sum: { paisa: true },
      orderBy: { holder: "asc" },
    }),
    memberNames(database),
  ]);
  return debts.flatMap(({ holder, _sum }) => (_sum.paisa ? { name: nameOf(holder), amount: taka(_sum.paisa) } : []));
}

/** With no date, the period that is under way. */
export async function fundReport(database: Reads, fund: Fund, date?: string) {
  const today = await businessDate(database);
  const { from, to } = periodOf(fund, date ?? today);
  const [sums, debts, periods] = await Promise.all([
    database.$queryRaw<{ kind: string | null; paisa: string }[]>`
      SELECT CASE WHEN p.date >= ${from}::date THEN kind END AS kind, sum(paisa)::text AS paisa
      FROM "Posting" AS p JOIN "LedgerEntry" ON id = "entryId"
      WHERE book = ${fund} AND holder = ${EXCHANGE_HOLDER} AND p.date <= ${to}::date GROUP BY 1 ORDER BY sum(paisa) DESC`,
    debtsTo(database, fund, to),
    periodsOf(database, fund, today),
  ]);
  return {
    fund,
    from,
    to,
    /** No entry can be added to a period that has ended. */
    final: to < today,
    periods,
    opening: taka(BigInt(sums.find(({ kind }) => kind === null)?.paisa ?? 0)),
    movements: sums.flatMap(({ kind, paisa }) =>
      kind === null ? [] : { kind: entryKindSchema.parse(kind), amount: taka(BigInt(paisa)) },
    ),
    closing: taka(sums.reduce((sum, { paisa }) => sum + BigInt(paisa), 0n)),
    debts,
  };
}
