import { aftermath } from "../aftermath";
import { assert } from "../assert";
import { isBefore } from "../calendar/calendar.schema";
import { fineCodeCorrections, fineLimitBreaches } from "../compliance/automatic";
import { forgetOldFines } from "../compliance/fines";
import type { Contract } from "../contracts/contract";
import { expiresToday } from "../contracts/expiry";
import { listContract, prepareDay, retireContract, startDay } from "../contracts/life-cycle";
import { successorOf } from "../contracts/succession";
import { checkDeliveryDay, closeDeliveryDay } from "../delivery/day";
import { callForPayIns } from "../delivery/settlement/pay-in";
import type { Exchange } from "../exchange";
import { paisaToTaka, TAKA } from "../formats/money";
import { dateOf, instantOf } from "../formats/time";
import { auctionPrice } from "../matching/auction";
import { setBand } from "../matching/bands";
import { endOrder } from "../matching/order-life";
import { advanceSession } from "../matching/sessions";
import { nextDueAt } from "../matching/timetable";
import { warnOfDevolvement } from "../options/devolvement";
import { exerciseSeries } from "../options/expiry";
import { listStrikes } from "../options/strikes";
import { applySettlementPrices, settlementPriceOf } from "../pricing/settlement-price";
import type { Refusal } from "../refusal";
import { revalueForTheDay } from "../risk/collateral";
import { recordLimitBreaches } from "../risk/limit-watch";
import { passCallsDue } from "../risk/margin-calls";
import { closeAuctionsDue } from "../risk/position-auction";
import { recordCloses, refreshRisk } from "../risk/refresh";
import { applyScheduledSettings } from "../risk/scheduled-settings";
import { lapseCustodyTrades } from "./back-office/custody-trades";
import * as marginReports from "./back-office/margin-reports";
import { beginSettlementDay, endSettlementDay } from "./bank/settlement-day";
import { reviewAnnualFees } from "./funds/demands";
import { reckonTurnover } from "./funds/turnover";
import { postResults } from "./obligations";
import { closePosition } from "./position";
import { issueStatements, markToMarket } from "./settlement";
import { checkSecuritiesDay, closeSecuritiesDay, openSecuritiesDay } from "../securities/day";

/** A mock exchange's next day begins at this time, or at its first session if that is earlier. */
const MOCK_DAY_STARTS = "09:00:00";

/** Closing the remaining sessions can still uncross an auction, or run the stops that it elected. */
function mayYetTrade(contract: Contract): boolean {
  const { day, awaitingRise, awaitingFall } = contract;
  if (!isBefore(day.session, "regular")) return false;
  const stopsDue = day.lastTicks !== null && (awaitingRise.front(day.lastTicks) ?? awaitingFall.front(day.lastTicks));
  return Boolean(stopsDue) || auctionPrice(contract) !== null;
}

function mayBeHeld(contract: Contract): boolean {
  return contract.day.openInterestLots > 0 || mayYetTrade(contract);
}

/** With nothing open in a future or its options, no money depends on its last price. */
export function needsFinalPrice(future: Contract): boolean {
  return mayBeHeld(future) || future.options.some(mayBeHeld);
}

function checkExpiry(exchange: Exchange, future: Contract): Refusal | null {
  const { symbol } = future;
  return needsFinalPrice(future) && !settlementPriceOf(exchange, future) ? { code: "no-final-price", symbol } : null;
}

export function checkEndOfDay(exchange: Exchange, date: string): Refusal | null {
  if (date !== exchange.date) return { code: "not-business-date", date: exchange.date };
  if (dateOf(exchange.now) < date) return { code: "day-not-begun", date };
  for (const contract of exchange.timetabled()) {
    const { symbol, day, timetable } = contract;
    // A live exchange's published hours are not cut short as a side effect.
    if (exchange.mode === "live" && timetable !== null && day.session !== "post-close") {
      return { code: "still-trading", symbol, session: day.session };
    }
    const expiring = !contract.underlying && !contract.security && expiresToday(exchange, contract);
    const refusal = expiring ? checkExpiry(exchange, contract) : null;
    if (refusal) return refusal;
  }
  return checkDeliveryDay(exchange) ?? checkSecuritiesDay(exchange);
}

function rollContract(exchange: Exchange, contract: Contract): void {
  const { baseTicks, closeTicks } = contract.day;
  assert(closeTicks !== null || contract.status === "approved", "a live contract has closed before it rolls");
  startDay(exchange, contract, closeTicks ?? baseTicks);
  for (const order of contract.orders()) {
    if (order.untilDate !== null && order.untilDate < exchange.date) endOrder(exchange, order, "date-reached");
  }
  prepareDay(exchange, contract);
}

/** Each step needs the one before: margins stand on the new base prices, and options' bands on their futures' margins. */
function openNextDay(exchange: Exchange, date: string): void {
  exchange.date = date;
  applyScheduledSettings(exchange);
  forgetOldFines(exchange);
  for (const contract of exchange.contracts.values()) rollContract(exchange, contract);
  refreshRisk(exchange, "start-of-day");
  for (const contract of exchange.liveContracts()) {
    setBand(exchange, contract);
    for (const position of contract.positions) {
      if (position.grossLots === 0 && position.paidInLots === 0) closePosition(position);
    }
  }
  for (const contract of exchange.liveContracts()) listStrikes(exchange, contract);
  for (const dealer of exchange.dealerLimits.values())
    exchange.changes.dealerLimits.add(Object.assign(dealer, { tradedPaisa: 0 }));
  revalueForTheDay(exchange);
  warnOfDevolvement(exchange);
  openSecuritiesDay(exchange);
}

/** Closes what sessions remain, settles, and rolls the date. It names its date, so a second run is refused. */
export function closeDay(exchange: Exchange, date: string): Refusal | null {
  const refusal = checkEndOfDay(exchange, date);
  if (refusal) return refusal;
  closeAuctionsDue(exchange, Infinity);
  advanceSession(exchange, null, "post-close");
  aftermath(exchange);
  closeSecuritiesDay(exchange);
  lapseCustodyTrades(exchange);
  const limitBreaches = recordLimitBreaches(exchange);
  applySettlementPrices(exchange);
  recordCloses(exchange);
  const options = exchange
    .liveContracts()
    .filter((contract) => contract.underlying && expiresToday(exchange, contract));
  const upfrontMargins = marginReports.upfrontMarginsBefore(options);
  const exercises = new Map(options.flatMap((option) => exerciseSeries(exchange, option)));
  const next = exchange.calendar.nextTradingDay(date);
  const futures = exchange.liveContracts().filter((contract) => !contract.underlying);
  const prices = futures.map(({ symbol, day }) => {
    return { symbol, price: day.scale.toPrice(day.closeTicks ?? day.baseTicks) };
  });
  endSettlementDay(exchange);
  closeDeliveryDay(exchange, next);
  marginReports.assessMarginReports(exchange);
  fineLimitBreaches(exchange, limitBreaches);
  fineCodeCorrections(exchange);
  reckonTurnover(exchange, next);
  const results = markToMarket(exchange, exercises);
  const nets = postResults(exchange, results);
  const expiring = [...exchange.contracts.values()].filter((contract) => expiresToday(exchange, contract));
  const successors = expiring.flatMap((contract) => successorOf(exchange, contract, next) ?? []);
  // Options go before the futures that they stand on.
  for (const contract of expiring.reverse()) retireContract(exchange, contract, "expired", null);

  openNextDay(exchange, next);
  // One that the exchange has already listed by hand is refused here, and so is left as it is.
  for (const spec of successors) listContract(exchange, spec);
  issueStatements(exchange, date, results);
  marginReports.openMarginReports(exchange, date, results, marginReports.devolvementRises(upfrontMargins, exercises));
  const obligations = beginSettlementDay(exchange, date, nets);
  callForPayIns(exchange);
  reviewAnnualFees(exchange, date);
  if (exchange.mode === "mock") {
    // The night passes, and with it the time to pay the day's calls.
    passCallsDue(exchange, instantOf(next));
    exchange.now = Math.max(instantOf(next), Math.min(instantOf(next, MOCK_DAY_STARTS), nextDueAt(exchange)));
  }
  exchange.emit({
    type: "day-closed",
    date,
    next,
    prices,
    obligations: obligations.map(({ member, paisa }) => ({
      member,
      amount: paisaToTaka(paisa),
      currency: TAKA,
    })),
  });
  return null;
}
