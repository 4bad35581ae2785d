import { describe, expect, test } from "vitest";
import { certainMarket } from "../testing/option-market";
import { pledging, RiskMarket } from "../testing/risk-market";
import { snapshotOf } from "../testing/snapshot";
import { cashMovement } from "../testing/test-market";

const stress = (market, percent) =>
  market.view("stress", { shocks: [{ commodity: "GOLD", percent }], volatilityScans: 0 });

describe("the stress test", () => {
  test("adds the shock to the day's result, and lets no client's gain meet another's loss", () => {
    const market = new RiskMarket({ deposit: "2000", cash: "2500" });
    market.do(pledging("A", "equity-1", "100"));
    market.hold("amin", 10);
    market.trade("bela", "asha", 4, "950");
    const { members, shortfall, failingAccounts } = stress(market, "-30");
    // Amin has lost 50 a lot, and loses 285 more. Asha gains 285 a lot.
    expect(members[0]).toMatchObject({ id: "A", loss: "3350.00", net: "-2210.00", collateral: "2080.00", fails: true });
    expect(members[1]).toMatchObject({ id: "B", loss: "0.00", fails: false });
    expect(shortfall).toBe("1270.00");
    expect(failingAccounts).toMatchObject([{ id: "amin", loss: "3350.00", shortfall: "850.00" }]);
  });

  test("fails no holder who has paid for an option, and has a writer buy it back whole", () => {
    const market = certainMarket(["C980"], { cash: "1200" });
    market.hold("amin", 10, "C980");
    market.nextDay();
    market.do(cashMovement("A", "amin", "withdrawal", "1000"));
    expect(stress(market, "-10").failingAccounts).toEqual([]);
    expect(stress(market, "15").failingAccounts).toMatchObject([{ id: "bela", loss: "1700.00", cash: "1400.00" }]);
  });
});

describe("the what-if calculator", () => {
  const legs = [
    { symbol: "FEB", lots: -2 },
    { symbol: "C980", lots: 1 },
    { symbol: "FEB", lots: -1 },
  ];

  test("gives the margin that the trades would then need, and changes nothing", () => {
    const market = certainMarket(["C980"], { listed: [{ symbol: "FEB", expiryDate: "2027-02-25" }], cash: "1000" });
    market.hold("amin", 2);
    const before = snapshotOf(market.exchange);
    const { margin } = market.view("whatIf", { member: "A", account: "amin", legs });
    expect(snapshotOf(market.exchange)).toEqual(before);
    // Six paired lots at 22.50 and five of extreme loss at 10, with the option's value off and its premium on.
    expect(margin).toMatchObject({ before: "200.00", after: "185.00", change: "-15.00", freeAfter: "815.00" });
    for (const { symbol, lots } of legs) market.hold("amin", lots, symbol);
    expect(market.account("amin")).toMatchObject({ positionMargin: "185.00", free: "815.00" });
  });

  test("shows a broker only its own accounts", () => {
    const market = new RiskMarket();
    expect(market.view("whatIf", { member: "B", account: "amin", legs: [] }).refusal.code).toBe("unknown-account");
    expect(market.view("accountMargin", { member: "B", account: "amin" })).toBeNull();
  });
});

test("the board and the list of accounts put the fullest first", () => {
  const market = new RiskMarket({ deposit: "1000", cash: "1000" });
  market.hold("asha", 3);
  expect(market.view("riskBoard").members.map(({ id, usedPercent }) => [id, usedPercent])).toEqual([
    ["A", 33.7],
    ["B", 0],
  ]);
  const { rows } = market.view("accountRisks", { member: "A", cleared: true, search: "", page: 1, pageSize: 10 });
  expect(rows.map(({ id, utilisationPercent }) => [id, utilisationPercent])).toEqual([
    ["asha", 27],
    ["amin", 0],
  ]);
});
