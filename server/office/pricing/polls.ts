// Reg. 56: panellists quote, and an operator publishes the poll. No panellist sees another's quote.
import { z } from "zod";
import type { Command } from "@/server/core/commands";
import { codeField, dateField, decimalField } from "@/server/core/formats/fields";
import { toDateColumn, type Reads } from "@/server/platform/database";
import { requestApproval, type Desk, type Sources } from "../approvals/approvals";
import { found, Refused } from "../refused";
import type { benchmarkSpotSchema } from "./price-request.schema";
import { panelRecord, seatRecords } from "./panel";

export const pollSchema = z.strictObject({ commodity: codeField, date: dateField, round: z.int().min(1).max(1000) });
type Poll = z.infer<typeof pollSchema>;

export const quoteSchema = pollSchema.extend({ price: decimalField });

/** Lowest first. A quote from someone who has since left the panel does not count. */
async function quotesIn(database: Reads, { commodity, date, round }: Poll) {
  const quotes = await database.spotQuote.findMany({
    where: { commodity, date: toDateColumn(date), round, seat: { active: true } },
    orderBy: [{ price: "asc" }, { userId: "asc" }],
  });
  return quotes.map(({ userId, price }) => ({ panellist: userId, price: price.toFixed() }));
}

export async function publicationOf(database: Reads, poll: Poll): Promise<Command> {
  const basis = { method: "poll", round: poll.round, quotes: await quotesIn(database, poll) } as const;
  return { type: "price.publish-spot", commodity: poll.commodity, date: poll.date, basis };
}

/** Each commodity's open poll, with its panel and the price that it would give now. */
export async function openPolls({ database, engine }: Sources) {
  const { date, commodities, policy } = await engine.read("spots", undefined);
  const polls = commodities.map(async (commodity) => {
    const { code, round } = commodity;
    const [quotes, seats] = await Promise.all([
      quotesIn(database, { commodity: code, date, round }),
      seatRecords(database, code, policy),
    ]);
    const basis = { method: "poll", round, quotes } as const;
    const quorate = quotes.length >= policy.pollQuorum;
    const price = quorate ? await engine.read("spotPriced", { commodity: code, basis }) : null;
    const quoteOf = (userId: string) => quotes.find(({ panellist }) => panellist === userId)?.price ?? null;
    const panel = seats.map((seat) => ({ ...seat, quote: quoteOf(seat.userId) }));
    return { ...commodity, quoted: quotes.length, price, panel };
  });
  return { date, policy, polls: await Promise.all(polls) };
}

/** The polls that one panellist is asked for. */
export async function ownPolls({ database, engine }: Sources, userId: string) {
  const { date, commodities, policy } = await engine.read("spots", undefined);
  const [seats, quotes] = await Promise.all([
    database.panelSeat.findMany({ where: { userId, active: true } }),
    database.spotQuote.findMany({ where: { userId, date: toDateColumn(date) } }),
  ]);
  const seated = commodities.filter(({ code }) => seats.some(({ commodity }) => commodity === code));
  const polls = seated.map(async (poll) => {
    const own = quotes.find(({ commodity, round }) => commodity === poll.code && round === poll.round);
    const { watched, outliers } = (await panelRecord(database, poll.code, policy))(userId);
    return { ...poll, quote: own?.price.toFixed() ?? null, watched, outliers };
  });
  return { date, outlierPercent: policy.outlierPercent, polls: await Promise.all(polls) };
}

/** A second quote in one poll replaces the first. */
export async function submitQuote({ viewer, engine, file }: Desk, { price, ...poll }: z.infer<typeof quoteSchema>) {
  const { userId } = viewer;
  const { commodity, round } = poll;
  const refusal = await engine.read("spotQuote", { ...poll, price });
  return file(async (transaction) => {
    found(await transaction.panelSeat.findFirst({ where: { userId, commodity, active: true } }));
    if (refusal) throw new Refused(refusal);
    const id = { commodity, date: toDateColumn(poll.date), round, userId };
    await transaction.spotQuote.upsert({
      where: { commodity_date_round_userId: id },
      create: { ...id, price },
      update: { price },
    });
    return { subject: commodity, result: undefined };
  });
}

export async function requestBenchmarkSpot(desk: Desk, spot: z.infer<typeof benchmarkSpotSchema>, key: string) {
  const { commodities } = await desk.engine.read("spots", undefined);
  const commodityName = found(commodities.find(({ code }) => code === spot.commodity)).name;
  const price = found(await desk.engine.read("spotPriced", spot));
  return requestApproval(desk, { kind: "benchmark-spot", ...spot, commodityName, price }, key);
}
