import { describe, expect, test } from "vitest";
import { DEFAULT_HOURS } from "../calendar/calendar.schema";
import { instantOf, timeOf } from "../formats/time";
import { contractSpec, FIRST_DATE, ofType, order, session, TestMarket } from "../testing/test-market";

const reason = "Test";
const SHORT_DAY = {
  ...DEFAULT_HOURS,
  "closing-price": "13:00:00",
  "closing-trade": "13:05:00",
  "post-close": "13:15:00",
};

const timedMarket = (options = {}) => new TestMarket({ settings: { followTimetable: true }, ...options });
const moves = (events) => ofType(events, "session").map((event) => `${timeOf(event.at)} ${event.session}`);
const changeHours = (symbol, hours, date = FIRST_DATE) => ({
  type: "calendar.change-hours",
  change: { date, symbol, hours, reason },
});

/** In the auction, with five lots crossed at 1010. */
function crossedAuction(terms) {
  const market = timedMarket();
  market.at("09:50:00");
  market.trade("amin", "bela", 5, "1010", terms);
  return market;
}

describe("sessions", () => {
  test("each starts at its own time, however late the clock is looked at", () => {
    const market = timedMarket();
    expect(moves(market.at("09:44:59"))).toEqual([]);
    expect(moves(market.at("23:00:00"))).toEqual([
      "09:45:00 opening-auction",
      "09:58:00 open-price",
      "10:00:00 regular",
      "17:00:00 closing-price",
      "17:05:00 closing-trade",
      "17:15:00 post-close",
    ]);
  });

  test.each([
    ["16:29:59", "1020"],
    ["16:30:00", "1010"],
  ])("a trade at %s gives a close of %s, though the close is worked out late", (time, close) => {
    const market = timedMarket();
    market.at(time);
    market.trade("amin", "bela", 1, "1000");
    market.at("16:59:59");
    market.trade("amin", "bela", 1, "1020");
    expect(ofType(market.at("20:00:00"), "closing-price")).toMatchObject([{ price: close, method: "closing-window" }]);
  });

  test("an order that expires as the auction ends takes no part in it", () => {
    const market = crossedAuction({ tif: "gtt", until: "09:58:00" });
    const events = market.at("10:00:00");
    expect(ofType(events, "order-ended").map((event) => event.reason)).toEqual(["time-reached", "time-reached"]);
    expect(ofType(events, "trade")).toEqual([]);
  });

  test("the timetable goes on from where an operator has moved a contract", () => {
    const market = timedMarket();
    market.do(session("regular"));
    expect(moves(market.at("17:00:00"))).toEqual(["17:00:00 closing-price"]);
  });

  test("a contract listed during the day catches up at once", () => {
    const market = timedMarket();
    market.at("11:00:00");
    market.do({ type: "contract.list", spec: contractSpec({ symbol: "TEA" }) });
    expect(market.quote("TEA").session).toBe("regular");
  });
});

describe("days", () => {
  test("the day after a holiday runs by its own date", () => {
    const market = timedMarket();
    market.do({ type: "calendar.set-day", day: { date: "2027-01-11", kind: "holiday", reason } });
    market.closeDay();
    expect(market.quote().nextSession).toEqual({ session: "opening-auction", at: instantOf("2027-01-12", "09:45:00") });
  });

  test("a contract stays shut on a weekday that is not its own, unless the day is specially opened", () => {
    const market = timedMarket({ contract: { tradingDays: [3] } });
    expect(moves(market.at("12:00:00"))).toEqual([]);
    market.do({ type: "calendar.set-day", day: { date: "2027-01-11", kind: "open", reason } });
    market.closeDay();
    market.at("12:00:00");
    expect(market.quote().session).toBe("regular");
  });

  test("a contract starts on its launch day, or on the next trading day after it", () => {
    const market = timedMarket({ contract: { launchDate: "2027-01-11" } });
    market.do({ type: "calendar.set-day", day: { date: "2027-01-11", kind: "holiday", reason } });
    expect(moves(market.at("12:00:00"))).toEqual([]);
    expect(market.try(order("amin", "buy", 1, "1000")).refusal.code).toBe("unknown-contract");
    expect(ofType(market.closeDay(), "contract-status")).toMatchObject([{ status: "live" }]);
    market.at("10:00:00");
    expect(market.quote()).toMatchObject({ session: "regular", band: { low: "940", high: "1060" } });
  });

  test("a mock day starts early enough for its first session", () => {
    const market = timedMarket({ contract: { hours: { ...DEFAULT_HOURS, "opening-auction": "07:30:00" } } });
    expect(moves(market.closeDay()).at(-1)).toBe("07:30:00 opening-auction");
  });
});

describe("changed hours", () => {
  test("hold for one date", () => {
    const market = timedMarket();
    market.do(changeHours(null, SHORT_DAY));
    expect(moves(market.at("13:00:00")).at(-1)).toBe("13:00:00 closing-price");
    market.closeDay();
    expect(market.quote().hours).toEqual(DEFAULT_HOURS);
  });

  test("for a contract win over those for the market, until they are undone", () => {
    const market = timedMarket();
    const late = { ...DEFAULT_HOURS, "post-close": "18:00:00" };
    market.do(changeHours("GOLD", late));
    market.do(changeHours(null, SHORT_DAY));
    expect(market.quote().hours).toEqual(late);
    market.do(changeHours("GOLD", null));
    expect(market.quote().hours).toEqual(SHORT_DAY);
  });

  test("that are already past take effect at once, and never turn the day back", () => {
    const market = timedMarket();
    market.at("13:02:00");
    expect(moves(market.do(changeHours(null, SHORT_DAY)))).toEqual(["13:02:00 closing-price"]);
    market.do(changeHours(null, null));
    expect(market.quote().session).toBe("closing-price");
  });

  test("open a contract on a day that is not its own only if they name it", () => {
    const market = timedMarket({ contract: { tradingDays: [3] } });
    market.do(changeHours(null, SHORT_DAY));
    expect(moves(market.at("12:00:00"))).toEqual([]);
    market.do(changeHours("GOLD", SHORT_DAY));
    expect(market.quote().session).toBe("regular");
  });
});

describe("a halted auction", () => {
  test("waits, and uncrosses when it is resumed", () => {
    const market = crossedAuction();
    market.do({ type: "market.halt", symbol: "GOLD", reason });
    expect(moves(market.at("11:00:00"))).toEqual([]);
    const events = market.do({ type: "market.resume", symbol: "GOLD" });
    expect(moves(events)).toEqual(["11:00:00 open-price", "11:00:00 regular"]);
    expect(ofType(events, "trade")).toMatchObject([{ price: "1010", lots: 5 }]);
  });

  test("ends untraded at the close, and the halt lasts overnight", () => {
    const market = crossedAuction();
    market.do({ type: "market.halt", symbol: null, reason });
    const events = market.at("17:00:00");
    expect(ofType(events, "trade")).toEqual([]);
    expect(ofType(events, "closing-price")).toMatchObject([{ price: "1000", method: "previous-close" }]);
    market.closeDay();
    market.at("12:00:00");
    expect(market.try(order("amin", "buy", 1, "1000")).refusal).toEqual({ code: "halted", symbol: "GOLD", reason });
  });
});

describe("the band", () => {
  test("does not widen after regular trading, even for trades at a closing price on its edge", () => {
    const market = timedMarket();
    market.at("16:55:00");
    market.trade("amin", "bela", 1, "1060");
    market.at("17:05:00");
    market.trade("amin", "bela", 1, undefined, { type: "at-close" });
    market.at("18:00:00");
    expect(market.quote()).toMatchObject({ volumeLots: 2, band: { low: "940", high: "1060" }, bandWidensAt: null });
  });
});

describe("the operator's clock", () => {
  test("goes only forward, within the day, and only in a mock exchange", () => {
    const advance = (market, to) => market.try({ type: "clock.advance", to }).refusal?.code;
    const market = timedMarket();
    expect(advance(market, market.exchange.now - 1)).toBe("clock");
    expect(advance(market, instantOf("2027-01-11"))).toBe("clock");
    expect(advance(market, instantOf("2027-01-11") - 1)).toBeUndefined();
    expect(advance(timedMarket({ mode: "live" }), instantOf(FIRST_DATE, "12:00:00"))).toBe("mock-only");
  });
});
