// Importing a commodity's daily closes, and testing its margin against them.
import { hash } from "node:crypto";
import { backtest } from "@/server/core/risk/backtest";
import type { Close } from "@/server/core/risk/risk.schema";
import { fromDateColumn, type Reads } from "@/server/platform/database";
import { requestApproval, type Desk } from "../approvals/approvals";
import { businessDate } from "../market/exchange";
import { found, Refused } from "../refused";
import { shownProblems } from "./cells";
import { readCloses } from "./closes";
import type { Upload } from "./import.schema";

type Sources = Pick<Desk, "database" | "engine">;

async function storedCloses(database: Reads, commodity: string): Promise<Close[]> {
  const rows = await database.commodityClose.findMany({ where: { commodity }, orderBy: { date: "asc" } });
  return rows.map(({ date, price }) => ({ date: fromDateColumn(date), price: price.toFixed() }));
}

async function modelOf(engine: Sources["engine"], code: string) {
  const [commodities, settings] = await Promise.all([
    engine.read("commodities", undefined),
    engine.read("settings", undefined),
  ]);
  const { name, terms, futures } = found(commodities.find((commodity) => commodity.code === code));
  const floorPercent = futures[0]?.floorPercent ?? "0";
  const model = {
    sigmas: Number(settings.volatilitySigmas),
    mporDays: terms.mporDays,
    floorRate: Number(floorPercent) / 100,
  };
  return {
    name,
    floorPercent,
    model,
    run: (closes: Close[]) => backtest(closes, model, Number(settings.volatilityDecay)),
  };
}

/** Today's terms, with the nearest future's floor, against the whole stored history. */
export async function commodityBacktest({ database, engine }: Sources, commodity: string) {
  const [{ floorPercent, model, run }, closes] = await Promise.all([
    modelOf(engine, commodity),
    storedCloses(database, commodity),
  ]);
  return { floorPercent, mporDays: model.mporDays, ...run(closes) };
}

async function examine({ database, engine }: Sources, commodity: string, bytes: Buffer) {
  const [{ name, run }, stored, today] = await Promise.all([
    modelOf(engine, commodity),
    storedCloses(database, commodity),
    businessDate(database),
  ]);
  const { rows, problems } = readCloses(bytes, today);
  if (problems) return { problems, summary: null, closes: [] };
  const prices = new Map(stored.map(({ date, price }) => [date, price]));
  const closes = rows.filter(({ date, price }) => prices.get(date) !== price);
  const merged = new Map([...stored, ...closes].map((close) => [close.date, close]));
  const ratePercent = (history: Close[]) => {
    const rate = run(history.toSorted((a, b) => (a.date < b.date ? -1 : 1))).days.at(-1)?.rate ?? null;
    return rate === null ? null : (rate * 100).toFixed(2);
  };
  const summary = {
    commodityName: name,
    first: found(rows[0]),
    last: found(rows.at(-1)),
    added: closes.filter(({ date }) => !prices.has(date)).length,
    changed: closes.filter(({ date }) => prices.has(date)).length,
    unchanged: rows.length - closes.length,
    /** The initial margin rate at the last close, which shows at once a file in the wrong units. */
    rateBefore: ratePercent(stored),
    rateAfter: ratePercent([...merged.values()]),
  };
  return { problems: null, summary, closes };
}

/** What importing the file would do. It changes nothing. */
export async function previewHistory(sources: Sources, commodity: string, { base64 }: Upload) {
  const { problems, summary } = await examine(sources, commodity, Buffer.from(base64, "base64"));
  return { summary, ...shownProblems(problems) };
}

/** Only the rows that differ are sent, so the same file a second time is refused as changing nothing. */
export async function requestHistory(desk: Desk, commodity: string, { name, base64 }: Upload, key: string) {
  const bytes = Buffer.from(base64, "base64");
  const { problems, summary, closes } = await examine(desk, commodity, bytes);
  if (problems) throw new Refused({ code: "unreadable-file", count: problems.length });
  if (closes.length === 0) throw new Refused({ code: "nothing-changed" });
  return requestApproval(
    desk,
    { kind: "price-history", commodity, fileName: name, sha256: hash("sha256", bytes), summary, closes },
    key,
  );
}
