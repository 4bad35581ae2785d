// Reg. 56: importing the day's spot and benchmark prices.
import { hash } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
import { toDateColumn } from "@/server/platform/database";
import { requestApproval, type Desk, type Sources } from "../approvals/approvals";
import { found, Refused } from "../refused";
import { shownProblems } from "./cells";
import { readSpots } from "./day-prices";
import type { Upload } from "./import.schema";

/** A row that has been published today is left out, so a file sent again cannot undo a later poll. */
async function examine({ database, engine }: Sources, bytes: Buffer) {
  const { date, commodities } = await engine.read("spots", undefined);
  const { rows, problems } = readSpots(bytes, date, commodities);
  if (problems) return { problems, summary: null };
  const published = await database.spotPrice.findMany({ where: { date: toDateColumn(date) } });
  const fresh = rows.filter(
    (row) => !published.some(({ commodity, basis }) => isDeepStrictEqual({ commodity, basis }, row)),
  );
  const spots = fresh.map(async (spot) => {
    const { name, latest } = found(commodities.find(({ code }) => code === spot.commodity));
    const price = found(await engine.read("spotPriced", spot));
    return { ...spot, commodityName: name, price, before: latest?.price ?? null };
  });
  return { problems, summary: { date, spots: await Promise.all(spots), known: rows.length - fresh.length } };
}

export async function previewSpots(sources: Sources, { base64 }: Upload) {
  const { problems, summary } = await examine(sources, Buffer.from(base64, "base64"));
  return { summary, ...shownProblems(problems) };
}

export async function requestSpots(desk: Desk, { name, base64 }: Upload, key: string) {
  const bytes = Buffer.from(base64, "base64");
  const { problems, summary } = await examine(desk, bytes);
  if (problems) throw new Refused({ code: "unreadable-file", count: problems.length });
  const { date, spots } = summary;
  if (spots.length === 0) throw new Refused({ code: "nothing-changed" });
  return requestApproval(desk, { kind: "spot-file", fileName: name, sha256: hash("sha256", bytes), date, spots }, key);
}
