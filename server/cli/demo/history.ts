import { TIMED_SESSIONS, type Hours, type Session } from "@/server/core/calendar/calendar.schema";
import type { Calendar } from "@/server/core/calendar/calendar";
import type { ContractSpec } from "@/server/core/contracts/contract.schema";
import { Exact } from "@/server/core/formats/decimals";
import { addDays, instantOf, MINUTE_MS, timeOf } from "@/server/core/formats/time";
import type { ContractQuote } from "@/server/core/views/market";
import type { Floor } from "./floor";
import { Random } from "./random";
import { drawSecuritiesOrders } from "./securities";
import type { Traders } from "./traders";

const FIRST_ROUND = "09:50:00";
const SECURITY_ORDERS_A_MINUTE = 0.15;
const MID_MORNING = "11:00:00";
export const LAST_ROUND = "21:10:00";

function sessionAt(hours: Hours | null, time: string): Session {
  return TIMED_SESSIONS.findLast((session) => hours !== null && hours[session] <= time) ?? "pre-trading";
}

/** Trades the business date up to a time of day. The commands are sent without waiting, so they share commits. */
export async function tradeUntil(
  floor: Floor,
  traders: Traders,
  until: string,
  everyMinutes: number,
  midMorning: () => Promise<void>,
): Promise<void> {
  const market = await floor.engine.read("market", undefined);
  const elapsedMs = everyMinutes * MINUTE_MS;
  const pauseAt = instantOf(market.date, MID_MORNING);
  const shares = new Random(market.now / MINUTE_MS);
  const sent: Promise<void>[] = [];
  for (let now = instantOf(market.date, FIRST_ROUND); now <= instantOf(market.date, until); now += elapsedMs) {
    const atThisTime = (quote: ContractQuote) => ({ ...quote, session: sessionAt(quote.hours, timeOf(now)) });
    const contracts = market.contracts.map(atThisTime);
    const inAuction = contracts.some((quote) => quote.session === "opening-auction");
    const ordersEach = inAuction ? Math.min(everyMinutes, 8) : 1.5;
    sent.push(floor.arrange({ type: "clock.advance", to: now }));
    for (const command of traders.round({ now, elapsedMs, contracts, ordersEach })) sent.push(floor.trade(command));
    const securities = market.securities?.quotes.map(atThisTime) ?? [];
    for (const command of drawSecuritiesOrders(securities, shares, everyMinutes * SECURITY_ORDERS_A_MINUTE))
      sent.push(floor.trade(command));
    if (now > pauseAt - elapsedMs && now <= pauseAt) await Promise.all(sent).then(midMorning);
  }
  await Promise.all(sent);
}

const PAST_DAYS = 500;

/** Two fictitious years of closes for each commodity, with calm and rough spells, ending at its first base price. */
export async function importPastPrices(
  floor: Floor,
  random: Random,
  calendar: Calendar,
  futures: ContractSpec[],
): Promise<void> {
  const nearest = futures.filter((spec, index) => futures[index - 1]?.commodity !== spec.commodity);
  for (const { commodity, basePrice, tick, launchDate } of nearest) {
    let [date, price, roughness] = [launchDate, Number(basePrice), 0];
    const closes = Array.from({ length: PAST_DAYS }, () => {
      date = calendar.tradingDayOnOrBefore(addDays(date, -1));
      const close = { date, price: new Exact(price).toNearest(tick).toFixed() };
      roughness = 0.96 * roughness + 0.12 * random.normal();
      price *= Math.exp(0.011 * Math.exp(roughness) * random.normal());
      return close;
    });
    await floor.arrange({ type: "risk.import-history", commodity, closes: closes.reverse() });
  }
}
