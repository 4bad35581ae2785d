// Reg. 58: who sits on each panel, and who habitually quotes far from the market.
import type { z } from "zod";
import { Exact } from "@/server/core/formats/decimals";
import { spotBasisSchema } from "@/server/core/pricing/pricing.schema";
import { WATCHED_POLLS, type Settings } from "@/server/core/settings.schema";
import type { Reads } from "@/server/platform/database";
import type { Desk } from "../approvals/approvals";
import { notify } from "../notices/notify";
import { found } from "../refused";
import type { seatSchema } from "./price-request.schema";

type WatchPolicy = Pick<Settings, "outlierPercent" | "outlierPolls">;

/** Looks up a panellist's record over the commodity's latest polls. */
export async function panelRecord(database: Reads, commodity: string, { outlierPercent, outlierPolls }: WatchPolicy) {
  const polls = await database.spotPrice.findMany({
    where: { commodity, basis: { path: ["method"], equals: "poll" } },
    orderBy: [{ date: "desc" }, { id: "desc" }],
    take: WATCHED_POLLS,
  });
  const quotes = polls.flatMap((poll) => {
    const [basis, spot] = [spotBasisSchema.parse(poll.basis), new Exact(poll.price.toFixed())];
    const farthest = spot.abs().times(outlierPercent).dividedBy(100);
    if (basis.method !== "poll") return [];
    return basis.quotes.map(({ panellist, price }) => ({ panellist, far: spot.minus(price).abs().gt(farthest) }));
  });
  return (userId: string) => {
    const own = quotes.filter(({ panellist }) => panellist === userId);
    const outliers = own.filter(({ far }) => far).length;
    return { answered: own.length, outliers, watched: outliers >= outlierPolls };
  };
}

export async function seatRecords(database: Reads, commodity: string, policy: WatchPolicy) {
  const [seats, recordOf] = await Promise.all([
    database.panelSeat.findMany({ where: { commodity }, include: { user: true }, orderBy: { user: { name: "asc" } } }),
    panelRecord(database, commodity, policy),
  ]);
  return seats.map(({ userId, active, user }) => ({ userId, name: user.name, active, ...recordOf(userId) }));
}

export function listPanellists(database: Reads) {
  return database.user.findMany({
    where: { roles: { has: "panellist" }, disabled: false },
    select: { id: true, name: true },
    orderBy: { name: "asc" },
  });
}

export function setSeat({ file }: Desk, { userId, commodity, active, reason }: z.infer<typeof seatSchema>) {
  return file(async (transaction) => {
    const { name } = found(await transaction.user.findFirst({ where: { id: userId, roles: { has: "panellist" } } }));
    found(await transaction.commodity.findUnique({ where: { code: commodity } }));
    const seated = await transaction.panelSeat.count({ where: { userId, commodity, active: true } });
    const kind = active ? "panel-joined" : "panel-left";
    if (active !== seated > 0) await notify(transaction, { to: { user: userId }, content: { kind, commodity } });
    await transaction.panelSeat.upsert({
      where: { userId_commodity: { userId, commodity } },
      create: { userId, commodity, active },
      update: { active },
    });
    return { subject: commodity, detail: { name, commodity, seated: active, reason }, result: undefined };
  });
}
