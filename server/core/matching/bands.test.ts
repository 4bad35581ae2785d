import { describe, expect, test } from "vitest";
import { reason, RiskMarket } from "../testing/risk-market";
import { ofType, order, session } from "../testing/test-market";

const bandOf = (market) => Object.values(market.quote().band).map(Number);
const relax = (percent) => ({ type: "risk.relax-band", symbol: "GOLD", percent, reason });

describe("on a launch day, which opens at 09:00, the band moves", () => {
  const launched = () => new RiskMarket({ settings: { launchDayBands: true } });
  const trades = (market, count, lots, price) => {
    for (let trade = 0; trade < count; trade++) market.trade("amin", "bela", lots, price);
  };

  test("after half an hour to the average of its trades, if they are ten, and cancels what it leaves outside", () => {
    const market = launched();
    market.do(order("asha", "buy", 1, "950"));
    trades(market, 10, 1, "1010");
    trades(market, 1, 10, "1030");
    market.at("09:29:59");
    expect(bandOf(market)).toEqual([940, 1060]);
    expect(ofType(market.at("09:30:00"), "order-ended")).toMatchObject([{ account: "asha", reason: "outside-band" }]);
    expect(bandOf(market)).toEqual([959, 1081]);
  });

  test("else after an hour", () => {
    const market = launched();
    trades(market, 9, 1, "1000");
    market.at("09:45:00");
    trades(market, 3, 1, "1040");
    expect(bandOf(market)).toEqual([940, 1060]);
    market.at("10:00:00");
    expect(bandOf(market)).toEqual([950, 1070]);
  });

  test("else to the average of exactly the first ten, once the order that made the tenth has finished", () => {
    const market = launched();
    trades(market, 9, 1, "1000");
    market.at("11:00:00");
    for (const price of ["1010", "1050"]) market.do(order("bela", "sell", 1, price));
    expect(ofType(market.do(order("amin", "buy", 2, "1050")), "trade")).toHaveLength(2);
    expect(bandOf(market)).toEqual([941, 1061]);
  });

  test("and on later days stays on the previous close", () => {
    const market = launched();
    market.nextDay();
    trades(market, 10, 1, "1030");
    market.at("11:00:00");
    expect(bandOf(market)).toEqual([940, 1060]);
  });
});

describe("the exchange relaxes a band", () => {
  test("in steps of up to 3%, on top of its widening, for the day", () => {
    const market = new RiskMarket();
    expect(market.refusalOf(relax("3.01"))).toEqual({ code: "relaxation-step", percent: "3" });
    market.trade("amin", "bela", 1, "1060");
    market.at("09:15:00");
    market.do(relax("3"));
    market.do(relax("1.5"));
    expect(bandOf(market)).toEqual([865, 1135]);
    market.nextDay();
    expect(bandOf(market)).toEqual([997, 1123]);
  });

  test("never for a farm future, nor after regular trading", () => {
    expect(new RiskMarket({ contract: { category: "agri" } }).refusalOf(relax("1")).code).toBe("not-relaxable");
    const market = new RiskMarket();
    market.do(session("closing-price"));
    expect(market.refusalOf(relax("1")).code).toBe("session");
  });
});
