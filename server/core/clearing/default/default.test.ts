import { describe, expect, test } from "vitest";
import { ClearingMarket, CRORE, declaration, intoFund } from "../../testing/clearing-market";
import { alertsIn, pledging, reason } from "../../testing/risk-market";
import { cashMovement, enrolment, lodging, ofType, opening, order } from "../../testing/test-market";

const LAKH = 100_000;
const waterfall = { type: "clearing.apply-waterfall", member: "A", reason };
const recovery = (taka) => ({ type: "clearing.recover", member: "A", amount: String(taka), reference: "Bank" });

/** A has Tk 1.2 crore of margin and Tk 50 lakh of base deposit, and has not paid Tk 2 crore. */
function twoCroreUnpaid({ account = "amin", prepare = [] } = {}) {
  const market = new ClearingMarket({ deposit: String(1.2 * CRORE) });
  const own = [opening("A", "A", "A", "proprietary"), cashMovement("A", "A", "deposit", String(10 * CRORE))];
  for (const command of [
    ...own,
    lodging("A", String(50 * LAKH), "base"),
    intoFund("guarantee-fund", 10 * CRORE),
    ...prepare,
  ]) {
    market.do(command);
  }
  market.hold(account, 500);
  market.closeAt("600");
  market.at("09:30:00");
  return market;
}

describe("the waterfall", () => {
  test("Tk 2 crore against Tk 1.2 crore of margin and Tk 50 lakh of base deposit takes Tk 30 lakh from the fund", () => {
    const market = twoCroreUnpaid();
    expect(alertsIn(market.do(waterfall), "waterfall")).toMatchObject([
      { margin: "12000000.00", base: "5000000.00", fund: "3000000.00", left: "0.00" },
    ]);
    expect(market.book("guarantee-fund")).toBe(10 * CRORE - 30 * LAKH);
    expect([
      market.book("margin-deposit", "A"),
      market.book("base-deposit", "A"),
      market.book("settlement", "A"),
    ]).toEqual([0, 0, 0]);
    expect(market.standing()).toMatchObject({ shortfall: "0.00", guaranteeDebt: "3000000.00" });
    expect(market.refusalOf(waterfall).code).toBe("no-shortfall");
  });

  test("does not spare the member the charges for its default", () => {
    const market = twoCroreUnpaid();
    market.do(waterfall);
    expect(alertsIn(market.closeDay(), "levy").map(({ amount }) => amount)).toEqual(["40000.00", "40000.00"]);
  });

  test("takes clients' margin for clients' losses, and never for the broker's own", () => {
    const prepare = [lodging("A", String(CRORE), "clients")];
    const layers = (account) => twoCroreUnpaid({ account, prepare }).view("clearingMember", { member: "A" }).waterfall;
    expect(layers("amin")).toMatchObject({ clients: "8000000.00", base: "0.00", fund: "0.00" });
    expect(layers("A")).toMatchObject({ clients: "0.00", base: "5000000.00", fund: "3000000.00" });
  });

  test("stops at pledges until they are realised, and then uses what they fetched", () => {
    const market = twoCroreUnpaid({ prepare: [pledging("A", "bank-guarantee", String(20 * LAKH))] });
    expect(alertsIn(market.do(waterfall), "waterfall")).toMatchObject([
      { base: "0.00", fund: "0.00", left: "8000000.00" },
    ]);
    expect(market.refusalOf(waterfall).code).toBe("pledges-first");
    const [{ id }] = market.view("clearingMember", { member: "A" }).pledges;
    market.do({
      type: "clearing.realise-collateral",
      member: "A",
      collateralId: id,
      amount: "1900000",
      reference: "Bank",
    });
    expect(alertsIn(market.do(waterfall), "waterfall")).toMatchObject([{ margin: "1900000.00", fund: "1100000.00" }]);
  });

  test("takes no more than the fund holds", () => {
    const market = twoCroreUnpaid({ prepare: [intoFund("guarantee-fund", 10 * CRORE - 10 * LAKH, "fund-expense")] });
    market.do(waterfall);
    expect([market.book("guarantee-fund"), market.standing().shortfall]).toEqual([0, "2000000.00"]);
  });
});

describe("recovery", () => {
  test("repays the fund, and no more than is owed is taken", () => {
    const market = twoCroreUnpaid();
    market.do(waterfall);
    expect(market.refusalOf(recovery(30 * LAKH + 1))).toEqual({ code: "more-than-owed", amount: "3000000.00" });
    market.do(recovery(30 * LAKH));
    expect([market.book("guarantee-fund"), market.standing().arrears]).toEqual([10 * CRORE, "0.00"]);
  });

  test("comes first out of any pay-out", () => {
    const market = twoCroreUnpaid();
    market.do(waterfall);
    market.open();
    market.closeAt("700");
    // Tk 50 lakh of gain, less Tk 80,000 of charges and Tk 30 lakh for the fund.
    expect(market.instruction("A", "pay-out").paisa).toBe(192_000_000n);
    expect(market.standing().guaranteeDebt).toBe("0.00");
  });
});

describe("a defaulter", () => {
  test("is suspended, gets no more instructions, keeps its collateral in, and can be closed out", () => {
    const market = twoCroreUnpaid();
    market.do(declaration("A"));
    market.open();
    for (const command of [{ type: "member.reinstate", member: "A" }, declaration("A")]) {
      expect(market.refusalOf(command).code).toBe("defaulter");
    }
    expect(market.refusalOf(lodging("A", "-1", "base")).code).toBe("in-arrears");
    market.do(order("bela", "buy", 500, "600"));
    expect(ofType(market.do({ type: "risk.square-off", member: "A", percent: 100, reason }), "trade")).toHaveLength(1);
    market.closeDay();
    expect(market.instruction("A", "pay-in")).toBeUndefined();
    expect(market.standing().shortfall).toBe("20080000.00");
  });

  test("has its pay-out withheld until it is discharged", () => {
    const market = new ClearingMarket();
    market.lose(10 * LAKH);
    market.closeDay();
    market.do(declaration("B"));
    market.closeDay();
    expect([market.instruction("B", "pay-out"), market.standing("B").withheld]).toEqual([undefined, "1000000.00"]);
    market.do({ type: "clearing.discharge-defaulter", member: "B", reason });
    market.closeDay();
    expect(market.instruction("B", "pay-out").paisa).toBe(100_000_000n);
  });

  test("has its associates flagged at every broker that they use", () => {
    const market = new ClearingMarket();
    market.addBroker("E", "bela");
    const associates = [{ name: "Bela", relation: "shares-director", member: null, account: "bela" }];
    expect(alertsIn(market.do(declaration("A", associates)), "associate")).toMatchObject([
      { member: "E", account: "E", defaulter: "A" },
      { member: "B", account: "bela" },
    ]);
  });
});

describe("moving a defaulter's clients", () => {
  const move = (terms) => ({
    type: "clearing.move-clients",
    member: "A",
    to: "B",
    accounts: ["amin"],
    brokers: [],
    cashPercent: 100,
    reason,
    ...terms,
  });

  test("takes positions at the last price, with the share of their money that was paid over", () => {
    const market = new ClearingMarket({ cash: "1000000" });
    market.hold("amin", 10);
    market.trade("asha", "bela", 1, "900");
    expect(market.refusalOf(move()).code).toBe("not-a-defaulter");
    market.do(declaration("A"));
    expect(market.refusalOf(move({ accounts: ["bela"] })).code).toBe("unknown-account");
    const [{ to }] = ofType(market.do(move({ cashPercent: 60 })), "client-moved");
    expect(market.account(to)).toMatchObject({
      name: "amin",
      cash: "540000.00",
      positions: [{ netLots: 10, dayResult: "0.00" }],
    });
    expect(market.quote()).toMatchObject({ openInterestLots: 11, volumeLots: 11 });
    market.closeDay();
    expect(market.account("amin")).toMatchObject({ cash: "360000.00", positions: [] });
  });

  test("gives its trading brokers another clearing member, with their margin and their day", () => {
    const market = new ClearingMarket();
    const clearers = ["F", "G"].flatMap((id) => [enrolment(id, "full-clearing"), lodging(id, "1000000")]);
    for (const command of [
      ...clearers,
      enrolment("T", "trading", "F"),
      opening("T", "T"),
      cashMovement("T", "T", "deposit", "500000"),
    ]) {
      market.do(command);
    }
    market.hold("T", 10);
    market.trade("asha", "bela", 1, "900");
    market.do(declaration("F"));
    expect(market.refusalOf(move({ member: "F", accounts: [], brokers: ["T"] })).code).toBe("clearing-member");
    market.do(move({ member: "F", to: "G", accounts: [], brokers: ["T"] }));
    expect(market.clearing("F")).toMatchObject({ used: "0.00", loss: "0.00" });
    expect(market.clearing("G")).toMatchObject({ used: "90000.00", loss: "100000.00" });
    market.do(order("T", "buy", 1, "800"));
    market.closeAt("900");
    expect([market.obligation("F"), market.obligation("G").paisa]).toEqual([undefined, -10_000_000n]);
  });
});
