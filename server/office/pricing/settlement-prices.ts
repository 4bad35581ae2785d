// Reg. 29: the figures that the exchange may settle a contract at, and the request to use one.
import { isDeepStrictEqual } from "node:util";
import { withinTwoSigma } from "@/server/core/pricing/methods";
import type { PriceBasis, PriceSetting } from "@/server/core/pricing/pricing.schema";
import { EXCHANGE_ORGANISATION } from "@/server/engine/client";
import { fromDateColumn, type Reads } from "@/server/platform/database";
import { requestsUnderWay } from "../approvals/approval-list";
import { requestApproval, type Desk, type Sources } from "../approvals/approvals";
import { found, Refused } from "../refused";

/** Reg. 29(3)(c)(i): the last three days if they had this many trades, else the last five. */
const ENOUGH_TRADES = 100;

/** The methods whose inputs an officer types. The others' come from the exchange's own records. */
const TYPED = new Set<PriceBasis["method"]>(["benchmark", "adjusted-spot", "judgement"]);

async function twoSigmaBasis(database: Reads, symbol: string): Promise<PriceBasis | null> {
  const lastFive = await database.contractDay.findMany({ where: { symbol }, orderBy: { date: "desc" }, take: 5 });
  const lastThree = lastFive.slice(0, 3);
  const busy = lastThree.reduce((count, day) => count + day.tradeCount, 0) >= ENOUGH_TRADES;
  const traded = (busy ? lastThree : lastFive).filter((day) => day.tradeCount > 0);
  const days = traded.map(async ({ date }) => {
    const prices = await database.trade.groupBy({
      by: ["price"],
      where: { symbol, date, board: "book" },
      _sum: { lots: true },
    });
    const kept = withinTwoSigma(prices.map(({ price, _sum }) => ({ price: price.toFixed(), lots: _sum.lots ?? 0 })));
    return { date: fromDateColumn(date), ...kept };
  });
  return days.length === 0 ? null : { method: "two-sigma", days: await Promise.all(days) };
}

/** Today's expiring and untraded futures. A figure from the day's own trading is offered once that has ended. */
export async function pricesToSettle({ database, engine }: Sources) {
  const [futures, requests] = await Promise.all([
    engine.read("settlementPrices", undefined),
    requestsUnderWay(database, EXCHANGE_ORGANISATION, "settlement-price"),
  ]);
  const rows = futures.map(async (future) => {
    const { symbol, final, ended } = future;
    const twoSigma = final && ended ? await twoSigmaBasis(database, symbol) : null;
    // Reg. 29(3)(c)(iii): the next contract's price is only for a contract that has not traded.
    const bases = final && !ended ? [] : twoSigma ? [twoSigma] : future.offers;
    const offers = bases.map(async (basis) => ({
      basis,
      price: found(await engine.read("priced", { symbol, basis })),
    }));
    const requested = requests.some(({ subject }) => subject === symbol);
    return { ...future, offers: await Promise.all(offers), requested };
  });
  return Promise.all(rows);
}

export async function requestSettlementPrice(desk: Desk, setting: PriceSetting, key: string) {
  const { symbol, basis } = setting;
  const future = (await pricesToSettle(desk)).find((row) => row.symbol === symbol);
  if (!future) throw new Refused({ code: "price-not-settable", symbol });
  const { final, settlement, close, offers } = future;
  if (!TYPED.has(basis.method) && !offers.some((offer) => isDeepStrictEqual(offer.basis, basis))) {
    throw new Refused({ code: "changed-meanwhile" });
  }
  const price = found(await desk.engine.read("priced", { symbol, basis }));
  const before = settlement?.price ?? (final ? null : close);
  return requestApproval(desk, { kind: "settlement-price", ...setting, final, price, before }, key);
}
