import { describe, expect, test } from "vitest";
import { alertsIn, pledging, reason, restriction, RiskMarket } from "../testing/risk-market";
import { cashMovement, enrolment, lodging, opening, order } from "../testing/test-market";
import { DEFAULT_RISK_SETTINGS } from "./risk-settings.schema";

const lodged = (deposit, settings) => new RiskMarket({ deposit, settings });
const limitOf = (market) => market.view("collateral", { member: "A" }).limit;

function release(market, member = "A") {
  const [{ id }] = market.view("collateral", { member }).items;
  return { type: "risk.move-collateral", member, movement: { action: "release", id } };
}

describe("the exposure limit", () => {
  test.each([
    ["fixed-deposit", "8800.00"],
    ["bank-guarantee", "8800.00"],
    ["government-security", "8800.00"],
    ["equity-1", "8640.00"],
    ["equity-2", "8560.00"],
    ["mutual-fund", "8720.00"],
  ])("is 80%% of Tk 10,000 in cash and Tk 1,000 of %s after its haircut", (kind, exposure) => {
    const market = lodged("10000");
    market.do(pledging("A", kind, "1000"));
    expect(market.clearing().exposure).toBe(exposure);
  });

  test("counts other collateral only while cash stays 80% of the whole", () => {
    const market = lodged("10000");
    market.do(pledging("A", "bank-guarantee", "9000"));
    expect(limitOf(market)).toMatchObject({ other: "9000.00", counted: "2500.00", exposure: "10000.00" });
    market.do(lodging("A", "2000"));
    expect(limitOf(market)).toMatchObject({ counted: "3000.00", exposure: "12000.00" });
  });

  test("gives each kind and each issuer only its share of that room", () => {
    const concentrationPercent = { ...DEFAULT_RISK_SETTINGS.concentrationPercent, "equity-1": "20", "equity-2": "0" };
    const market = lodged("10000", { concentrationPercent, issuerConcentrationPercent: "40" });
    market.do(pledging("A", "equity-1", "5000"));
    market.do(pledging("A", "fixed-deposit", "700", { issuer: "Padma Bank" }));
    market.do(pledging("A", "bank-guarantee", "700", { issuer: "PADMA BANK" }));
    expect(limitOf(market)).toMatchObject({ other: "5400.00", withinLimits: "1500.00", exposure: "9200.00" });
    expect(market.refusalOf(pledging("A", "equity-2", "1"))).toEqual({ code: "collateral-not-accepted" });
  });

  test("follows the day's prices of securities, while a bank's paper keeps its face", () => {
    const market = lodged("10000");
    market.do(pledging("A", "equity-1", "10", { issuer: "Padma", quantity: 100 }));
    market.do(pledging("A", "fixed-deposit", "200", { issuer: "Padma" }));
    market.do({ type: "risk.revalue-securities", prices: [{ issuer: "PADMA", price: "5" }] });
    expect(limitOf(market).other).toBe("600.00");
  });

  test("loses an instrument on the morning of its maturity, which can change the mode", () => {
    const market = lodged("1000");
    expect(market.refusalOf(pledging("A", "fixed-deposit", "250", { maturityDate: "2027-01-10" })).code).toBe(
      "collateral-matured",
    );
    market.do(pledging("A", "fixed-deposit", "250", { maturityDate: "2027-01-12" }));
    market.hold("amin", 8);
    expect(alertsIn(market.nextDay(), "collateral-matured")).toEqual([]);
    expect(alertsIn(market.nextDay(), "collateral-matured")).toMatchObject([{ member: "A", amount: "250.00" }]);
    expect(market.clearing()).toMatchObject({ exposure: "800.00", mode: "risk-reduction" });
  });

  test("counts an instrument once, however its issuer is spelt", () => {
    const market = lodged("10000");
    market.do(pledging("A", "fixed-deposit", "200", { issuer: "Padma" }));
    expect(market.refusalOf(pledging("A", "fixed-deposit", "200", { issuer: "PADMA" })).code).toBe("duplicate");
  });
});

describe("a withdrawal", () => {
  test("leaves cover for margin, orders, the day's loss and what is blocked", () => {
    const market = lodged("10000");
    market.hold("amin", 10);
    market.trade("bela", "asha", 1, "990");
    market.do(order("amin", "buy", 1, "950"));
    market.do(restriction("A", "20"));
    const inUse = { code: "collateral-in-use", needed: "1200.00", amount: "1199.99" };
    expect(market.refusalOf(lodging("A", "-8500.01"))).toEqual(inUse);
    market.do(lodging("A", "-8500"));
  });

  test("is of no more than was lodged in that pool", () => {
    expect(lodged("100").refusalOf(lodging("A", "-1", "clients"))).toEqual({
      code: "not-free",
      amount: "1.00",
      free: "0.00",
    });
  });

  test("is refused to a member that is short, even of what no longer raises its limit", () => {
    const market = lodged("1000");
    market.do(pledging("A", "government-security", "250"));
    market.hold("amin", 5);
    market.do(restriction("A", "5000"));
    expect(market.refusalOf(release(market))).toEqual({
      code: "collateral-in-use",
      needed: "5450.00",
      amount: "800.00",
    });
    market.do(restriction("A", "0"));
    market.do(release(market));
    expect(limitOf(market).other).toBe("0.00");
  });

  test("waits until a call is met", () => {
    const market = lodged("1000");
    market.do({ type: "risk.call-margin", member: "A", amount: "5", dueTime: "12:00:00", reason });
    expect(market.refusalOf(lodging("A", "-1"))).toEqual({ code: "call-unmet" });
  });
});

describe("clients' money", () => {
  function withHouse() {
    const market = new RiskMarket({ deposit: "1000", cash: "50000" });
    market.do(opening("A", "A", "house", "proprietary"));
    market.do(cashMovement("A", "A", "deposit", "50000"));
    market.do(lodging("A", "100000", "clients"));
    return market;
  }

  test("is lodged only up to what the broker holds for them", () => {
    expect(withHouse().refusalOf(lodging("A", "0.01", "clients"))).toEqual({ code: "not-clients-money", free: "0.00" });
  });

  test("gives the broker's own account no exposure", () => {
    const market = withHouse();
    const refusal = { code: "member-margin", limit: "own-funds", needed: "810.00", free: "800.00" };
    expect(market.refusalOf(order("A", "buy", 9, "1000"))).toEqual(refusal);
    expect(market.try(order("amin", "buy", 500, "1000")).ok).toBe(true);
  });

  test("does not stand in for the broker's own margin or loss when it withdraws", () => {
    const market = withHouse();
    market.hold("A", 4);
    market.trade("amin", "bela", 1, "990");
    expect(market.refusalOf(lodging("A", "-500.01"))).toEqual({
      code: "collateral-in-use",
      needed: "400.00",
      amount: "399.99",
    });
    market.do(lodging("A", "-500"));
  });
});

describe("the base minimum deposit", () => {
  function fullClearer() {
    const market = lodged("1000", { baseDeposits: true });
    market.do(enrolment("F", "full-clearing"));
    for (const id of ["T1", "T2", "T3"]) market.do(enrolment(id, "trading", "F"));
    return market;
  }
  const baseOf = (market, member) => market.view("collateral", { member }).base;

  test("is Tk 10 lakh, Tk 50 lakh, or Tk 1 crore and half a crore for each trading broker", () => {
    const market = fullClearer();
    expect(["T1", "A", "F"].map((id) => baseOf(market, id).required)).toEqual([
      "1000000.00",
      "5000000.00",
      "25000000.00",
    ]);
  });

  test("is at least 60% cash, and the rest a bank's paper", () => {
    const market = fullClearer();
    expect(market.refusalOf(pledging("F", "equity-1", "5", { pool: "base" })).code).toBe("collateral-not-accepted");
    market.do(pledging("F", "bank-guarantee", "25000000", { pool: "base" }));
    expect(baseOf(market, "F")).toMatchObject({ counted: "10000000.00", short: "15000000.00" });
    market.do(lodging("F", "15000001", "base"));
    expect(market.refusalOf(lodging("F", "-2", "base"))).toEqual({ code: "base-deposit", amount: "1.00" });
    expect(market.refusalOf(release(market, "F"))).toEqual({ code: "base-deposit", amount: "9999999.00" });
    market.do(lodging("F", "-1", "base"));
  });

  test("takes the exchange's shares for half of that rest, at their face value or 75% of their price", () => {
    const market = fullClearer();
    const shares = (quantity, pool = "base") =>
      pledging("F", "exchange-share", "20", { pool, quantity, issuer: "CSE" });
    expect(market.refusalOf(shares(1, "own")).code).toBe("collateral-not-accepted");
    market.do(shares(400_000));
    expect(baseOf(market, "F").counted).toBe("5000000.00");
    const at = (price) => {
      market.do({ type: "risk.revalue-securities", prices: [{ issuer: "CSE", price }] });
      return baseOf(market, "F").counted;
    };
    expect([at("16"), at("8")]).toEqual(["4800000.00", "4000000.00"]);
  });

  test("must be whole before a broker trades, and gives no exposure", () => {
    const market = fullClearer();
    market.do(lodging("A", "4999999", "base"));
    expect(market.refusalOf(order("amin", "buy", 1, "1000"))).toEqual({ code: "base-deposit", amount: "1.00" });
    market.do(lodging("A", "1", "base"));
    market.do(order("amin", "buy", 1, "1000"));
    expect(market.clearing().exposure).toBe("800.00");
  });

  test("is all that a trading broker lodges", () => {
    expect(fullClearer().refusalOf(lodging("T1", "5"))).toEqual({ code: "not-a-clearer", id: "T1" });
  });
});
