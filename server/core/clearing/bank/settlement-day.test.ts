import { describe, expect, test } from "vitest";
import { instantOf } from "../../formats/time";
import { ClearingMarket, CRORE } from "../../testing/clearing-market";
import { alertsIn } from "../../testing/risk-market";
import { lodging, order } from "../../testing/test-market";

const LAKH = 100_000;
const release = ({ exchange }) => ({ type: "clearing.release-pay-outs", date: exchange.date });

function owing(taka, options) {
  const market = new ClearingMarket(options);
  market.lose(taka);
  market.closeDay();
  return market;
}

describe("the bank's files", () => {
  test("a pay-in is sent at once, and the pay-out waits for its time or for every pay-in", () => {
    const market = owing(10 * LAKH);
    expect(market.instruction("A", "pay-in")).toMatchObject({ paisa: 100_000_000n, status: "sent" });
    expect(market.refusalOf(market.reply("B", "pay-out")).code).toBe("instruction-closed");
    expect(market.refusalOf(release(market))).toEqual({ code: "pay-in-awaited", name: "A" });
    market.pay("A");
    market.do(release(market));
    market.pay("B", "pay-out");
    const books = [market.book("settlement", "A"), market.book("settlement", "B"), market.book("exchange-receivable")];
    expect(books).toEqual([0, 0, 0]);
    expect(market.exchange.instructions.size).toBe(0);
  });

  test("the pay-out goes at its time whoever has not paid, and one that fails is brought forward", () => {
    const market = owing(10 * LAKH);
    market.at("12:00:00");
    market.pay("B", "pay-out", 4 * LAKH);
    market.closeDay();
    expect(market.obligation("B")).toMatchObject({ paisa: 0n, broughtForwardPaisa: 60_000_000n });
    expect(market.instruction("B", "pay-out").paisa).toBe(60_000_000n);
  });

  test.for(["before", "after"])("a pay-out that fails %s the cut-off is set against a shortfall", (when) => {
    const market = owing(10 * LAKH);
    market.pay("A");
    const failure = market.reply("B", "pay-out", 4 * LAKH);
    market.open();
    market.trade("bela", "asha", 150, "1100");
    market.trade("asha", "bela", 150, "1000");
    market.closeDay();
    if (when === "before") market.do(failure);
    market.open();
    if (when === "after") market.do(failure);
    expect(market.standing("B")).toMatchObject({ owed: "900000.00", shortfall: "900000.00" });
    market.do({ type: "clearing.apply-waterfall", member: "B", reason: "Unpaid" });
    expect([market.book("settlement", "B"), market.book("margin-deposit", "B")]).toEqual([0, 10 * CRORE - 9 * LAKH]);
  });

  test("a pay-out that the bank has not answered is never sent a second time", () => {
    const market = owing(10 * LAKH);
    const reply = market.reply("B", "pay-out");
    market.closeDay();
    expect(market.instruction("B", "pay-out")).toBeUndefined();
    market.do(reply);
    expect(market.book("settlement", "B")).toBe(0);
  });

  test("a reply gives the total so far, so a repeat moves nothing and less than before is refused", () => {
    const market = owing(10 * LAKH);
    market.pay("A", "pay-in", 3 * LAKH);
    market.pay("A", "pay-in", 3 * LAKH);
    expect(market.standing().owed).toBe("700000.00");
    for (const taka of [2 * LAKH, 10 * LAKH + 0.01]) {
      expect(market.refusalOf(market.reply("A", "pay-in", taka)).code).toBe("reply-amount");
    }
  });

  test("a debit that is answered a day late counts, and what was then paid twice is paid back", () => {
    const market = owing(10 * LAKH);
    const late = market.reply("A", "pay-in");
    market.closeDay();
    market.do(late);
    market.pay("A");
    market.closeDay();
    expect(market.instruction("A", "pay-out").paisa).toBe(100_000_000n);
  });

  test("collateral that a pay-in may need cannot be withdrawn overnight", () => {
    const market = owing(8 * LAKH, { deposit: "20000000" });
    expect(market.refusalOf(lodging("A", "-19000001")).code).toBe("collateral-in-use");
    market.do(lodging("A", "-19000000"));
  });
});

describe("a shortfall", () => {
  test("is blocked at the cut-off, released as it is paid, and carried forward", () => {
    const market = owing(10 * LAKH);
    market.pay("A", "pay-in", 4 * LAKH);
    expect(market.clearing().exposure).toBe("80000000.00");
    expect(alertsIn(market.at("09:30:00"), "shortfall")).toMatchObject([{ member: "A", amount: "600000.00" }]);
    expect(market.clearing()).toMatchObject({
      exposure: "79400000.00",
      lossLimit: "99400000.00",
      mode: "normal",
      inDefault: true,
    });
    market.pay("A", "pay-in", 9 * LAKH);
    expect(market.clearing().exposure).toBe("79900000.00");
    market.closeDay();
    expect(market.obligation()).toMatchObject({ broughtForwardPaisa: -10_000_000n, penaltiesPaisa: -2_000_000n });
    expect(market.instruction("A", "pay-in").paisa).toBe(12_000_000n);
    expect(market.clearing().blocked).toBe("100000.00");
  });

  test("is blocked before the first session, however early that is", () => {
    const market = owing(10 * LAKH);
    expect(alertsIn(market.open(), "shortfall")).toHaveLength(1);
  });

  test("scales initial margin by the square root of two until it is paid, on new positions too", () => {
    const market = new ClearingMarket();
    market.lose(10 * LAKH);
    market.hold("amin", 100);
    market.closeAt("1000");
    expect(market.clearing().used).toBe("900000.00");
    market.open();
    expect(market.clearing()).toMatchObject({ used: "1231370.85", surcharge: "331370.85" });
    market.hold("amin", 100);
    expect(market.clearing().used).toBe("2462741.70");
    expect(market.account("amin").positionMargin).toBe("1800000.00");
    market.pay("A");
    expect(market.clearing().used).toBe("1800000.00");
  });
});

describe("the charges of reg. 34(2)", () => {
  const charged = (events, levy) =>
    alertsIn(events, "levy")
      .filter((alert) => alert.levy === levy)
      .map(({ amount }) => amount);

  /** Fails a pay-in of this size for a whole day, and clears it the next morning. */
  function defaultOn(market, taka) {
    market.lose(taka);
    market.closeDay();
    market.open();
    const events = market.closeDay();
    market.pay("A");
    return events;
  }

  test.each([
    [CRORE, ["20000.00", "25000.00", "25000.00"]],
    [10 * LAKH, ["10000.00", "15000.00", "15000.00"]],
  ])("a shortfall of Tk %d costs %j at the end of its day", (taka, amounts) => {
    const market = new ClearingMarket({ deposit: "1000000000" });
    const charges = amounts.flatMap(() => {
      const events = defaultOn(market, taka);
      market.open();
      return charged(events, "default-charge");
    });
    expect(charges).toEqual(amounts);
    expect(market.standing().suspensionReason).toBeNull();
  });

  test("the fourth in 30 days also suspends for a day", () => {
    const market = new ClearingMarket();
    for (let count = 1; count <= 4; count++) {
      defaultOn(market, 10 * LAKH);
      market.open();
    }
    expect(market.refusalOf(order("amin", "buy", 1, "1000")).code).toBe("member-suspended");
    market.nextDay();
    market.do(order("amin", "buy", 1, "1000"));
  });

  test("a default more than 30 days after the last is a first one again", () => {
    const market = new ClearingMarket({ deposit: "1000000000" });
    defaultOn(market, CRORE);
    while (market.exchange.date < "2027-02-09") market.closeDay();
    market.open();
    expect(charged(defaultOn(market, CRORE), "default-charge")).toEqual(["20000.00"]);
  });

  test("the three-hour charge is on what is unpaid three hours after the open, apart from the day's, and both go to the fund", () => {
    const market = owing(2 * CRORE, { deposit: "1000000000" });
    market.tickTo(instantOf(market.exchange.date, "10:00:00"));
    market.open();
    market.pay("A", "pay-in", CRORE);
    expect(charged(market.at("12:59:59"), "late-pay-in-charge")).toEqual([]);
    expect(charged(market.at("13:00:00"), "late-pay-in-charge")).toEqual(["20000.00"]);
    expect(charged(market.closeDay(), "default-charge")).toEqual(["20000.00"]);
    expect(market.book("guarantee-fund")).toBe(40_000);
  });

  test("paying within the three hours costs nothing", () => {
    const market = owing(CRORE, { deposit: "1000000000" });
    market.open();
    market.pay("A");
    market.closeDay();
    expect(market.book("guarantee-fund")).toBe(0);
  });
});

describe("repeated shortfalls, reg. 22(10)", () => {
  function shortThrice(shortfallMeasure, sizes) {
    const market = new ClearingMarket({ settings: { shortfallMeasure } });
    market.hold("amin", 100);
    for (const taka of sizes) {
      market.lose(taka);
      market.closeAt("1000");
      market.open();
      market.pay("A");
    }
    return market;
  }

  test("three over the threshold block their sum for 30 days, and leave the member squaring off", () => {
    const market = shortThrice("penal-deposit", [4 * LAKH, 3 * LAKH, 5 * LAKH, 6 * LAKH]);
    expect(market.clearing()).toMatchObject({ blocked: "1800000.00", mode: "square-off" });
    while (market.exchange.date <= "2027-02-11") market.closeDay();
    expect([market.exchange.date, market.clearing().blocked]).toEqual(["2027-02-14", "0.00"]);
  });

  test("one at the threshold does not count", () => {
    expect(shortThrice("penal-deposit", [4 * LAKH, 3 * LAKH, 5 * LAKH]).standing().measure).toBeNull();
  });

  test("or they raise its initial margin", () => {
    const market = shortThrice("higher-margin", [4 * LAKH, 4 * LAKH, 4 * LAKH]);
    expect(market.clearing()).toMatchObject({ used: "1300000.00", blocked: "0.00" });
  });
});

describe("the morning states of reg. 22(16)(g)", () => {
  /** A holds 80 lots, 7.2 lakh of margin at 1,000, against a limit of 8.4 lakh. At 1,200 the margin is 8.64 lakh. */
  function morningAfterRise(lots) {
    const market = new ClearingMarket({ deposit: "1050000" });
    market.hold("amin", lots);
    market.closeAt("1200");
    return market;
  }
  const closing = (side) => order("amin", side, 1, "1200", { tif: "ioc" });

  test("pay-in and margin: it can only square off until it has paid both", () => {
    const market = morningAfterRise(-80);
    expect(market.obligation()).toMatchObject({ marginPayablePaisa: 3_000_100n, paisa: -160_000_000n });
    market.do(lodging("A", "10000000"));
    market.open();
    expect(market.refusalOf(closing("sell"))).toMatchObject({ code: "risk-reduction", mode: "square-off" });
    market.do(closing("buy"));
    market.pay("A");
    expect(market.clearing()).toMatchObject({ mode: "normal", morning: null });
  });

  test("margin with a pay-out: no orders at all, and paying just the margin leaves it in risk reduction", () => {
    const market = morningAfterRise(80);
    market.open();
    expect(market.refusalOf(closing("sell"))).toEqual({ code: "view-only", name: "A" });
    market.pay("A", "margin");
    expect(market.book("margin-deposit", "A")).toBe(1_080_001);
    expect(market.clearing()).toMatchObject({ mode: "risk-reduction", morning: null });
  });

  test("unpaid margin is worked out afresh, not carried forward, and the view lasts three days", () => {
    const market = morningAfterRise(80);
    for (const day of [1, 2, 3]) {
      expect([day, market.standing().suspensionReason]).toEqual([day, null]);
      expect(market.instruction("A", "margin").paisa).toBe(3_000_100n);
      market.closeDay();
    }
    expect(market.standing().suspensionReason).toContain("22(16)(g)(iii)");
  });
});
