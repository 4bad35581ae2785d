import { describe, expect, test } from "vitest";
import { ClearingMarket, CRORE, declaration, intoFund } from "../../testing/clearing-market";
import { alertsIn, reason } from "../../testing/risk-market";
import { cashMovement, enrolment, FIRST_DATE, opening, order } from "../../testing/test-market";
import { levyKindSchema, LEVIES } from "../levy.schema";

const feePaying = (options) =>
  new ClearingMarket({ ...options, settings: { bankFiles: false, fees: true, maxTenureMonths: 60 } });
const demandsOf = (market, member = "A") => market.view("demands", { member });
const payment = ({ member, id }, reference = "Bank") => ({
  type: "clearing.pay-demand",
  member,
  demandId: id,
  reference,
});

function closeUntil(market, date) {
  const events = [];
  while (market.exchange.date < date) events.push(...market.closeDay());
  return events;
}

describe("fees", () => {
  test("a broker owes its enrolment fee and both subscriptions, and a clearing participant only its fee", () => {
    const market = feePaying();
    market.do(enrolment("P", "clearing-participant"));
    expect(demandsOf(market).map(({ kind, amount, dueOn }) => [kind, amount, dueOn])).toEqual([
      ["enrolment-fee", "20000000.00", "2027-01-24"],
      ["guarantee-contribution", "250000.00", "2027-01-24"],
      ["protection-contribution", "100000.00", "2027-01-24"],
    ]);
    expect(demandsOf(market, "P")).toMatchObject([{ amount: "5000000.00" }]);
    const [first, ...others] = demandsOf(market);
    expect(market.refusalOf({ ...payment(first), member: "B" }).code).toBe("unknown-demand");
    market.do(payment(first));
    for (const demand of others) market.do(payment(demand, null));
    expect(market.refusalOf(payment(first)).code).toBe("unknown-demand");
    market.closeDay();
    expect(market.obligation().otherDuesPaisa).toBe(-35_000_000n);
    expect(["exchange-income", "guarantee-fund", "protection-fund"].map((book) => market.book(book))).toEqual([
      2 * CRORE,
      250_000,
      100_000,
    ]);
  });

  test("the annual fee is due by 30 July, costs Tk 25,000 for each year late, and two unpaid disqualify", () => {
    const market = feePaying();
    const annual = () => demandsOf(market).filter(({ kind }) => kind === "annual-fee");
    closeUntil(market, "2027-07-29");
    expect(annual()).toMatchObject([{ amount: "100000.00", dueOn: "2027-07-30", late: "0.00", reason: "2026-27" }]);
    closeUntil(market, "2028-07-30");
    expect([annual().map(({ late }) => late), market.standing().suspensionReason]).toEqual([
      ["25000.00", "0.00"],
      null,
    ]);
    market.closeDay();
    expect(annual().map(({ late }) => late)).toEqual(["50000.00", "25000.00"]);
    expect(market.standing().suspensionReason).toContain("reg. 5(2)");
    market.do(payment(annual()[0]));
    expect([market.book("exchange-income"), market.book("protection-fund")]).toEqual([100_000, 50_000]);
  });
});

describe("the guarantee fund", () => {
  test("a call has ten working days, then bears 0.10% a day, and after thirty allows suspension", () => {
    const market = new ClearingMarket();
    market.do({ type: "clearing.call-for-fund", fund: "guarantee-fund", member: null, amount: "250000", reason });
    closeUntil(market, "2027-01-24");
    expect(demandsOf(market, null)).toMatchObject([{ member: "A", late: "0.00", overdue: false }, { member: "B" }]);
    closeUntil(market, "2027-01-31");
    market.do(payment(demandsOf(market)[0]));
    expect(market.book("guarantee-fund")).toBe(251_750);
    closeUntil(market, "2027-02-21");
    expect(demandsOf(market, "B")[0].allowsSuspension).toBe(false);
    market.closeDay();
    expect(demandsOf(market, "B")[0].allowsSuspension).toBe(true);
  });

  test("is held against the two largest failures of the worst shock", () => {
    const market = new ClearingMarket({ deposit: "1500000" });
    for (const [id, lots] of [
      ["E", 200],
      ["F", 300],
    ]) {
      market.addBroker(id);
      market.do(cashMovement(id, id, "deposit", "10000000"));
      market.hold(id, lots);
      market.do({
        type: "risk.move-collateral",
        member: id,
        movement: { action: "withdraw-cash", pool: "own", amount: "96000000", reference: "Bank" },
      });
    }
    market.hold("amin", 100);
    market.do(intoFund("guarantee-fund", 1.6 * CRORE));
    const failures = [
      { name: "F", amount: "11000000.00" },
      { name: "E", amount: "6000000.00" },
    ];
    expect(market.view("cover", { percent: 50 })).toMatchObject({
      percent: "-50",
      failures,
      covered: false,
      gap: "1000000.00",
    });
    expect(market.view("cover", { percent: 40 })).toMatchObject({ needed: "12000000.00", covered: true });
  });
});

describe("the investor protection fund", () => {
  test("takes Tk 1 for each Tk 10 lakh of a month's turnover or part of it, as the quarter closes", () => {
    const market = feePaying();
    market.trade("amin", "bela", 5, "1000");
    market.trade("bela", "asha", 5, "1000");
    closeUntil(market, "2027-02-01");
    market.open();
    market.trade("amin", "bela", 20, "1000");
    market.trade("amin", "bela", 1, "1");
    expect(alertsIn(closeUntil(market, "2027-03-31"), "levy")).toEqual([]);
    expect(alertsIn(market.closeDay(), "levy")).toMatchObject([
      { member: "A", levy: "protection-contribution", amount: "4.00" },
      { member: "B", amount: "4.00" },
    ]);
    expect(market.book("protection-fund")).toBe(8);
  });

  test("pays a defaulter's client up to Tk 5 lakh over all their accounts, and the defaulter owes it", () => {
    const market = new ClearingMarket({ cash: "300000" });
    const pay = (account, amount, paid = "0") => ({
      type: "clearing.compensate",
      account,
      amount,
      paid,
      reference: "Bank",
    });
    market.do(opening("amin2", "A", "amin"));
    market.do(intoFund("protection-fund", 5_000_000));
    expect(market.refusalOf(pay("amin", "1")).code).toBe("not-a-defaulter");
    market.do(declaration("A"));
    market.do(pay("amin", "400000"));
    expect(market.refusalOf(pay("amin", "1")).code).toBe("claim-paid");
    expect(market.refusalOf(pay("amin2", "100000.01"))).toEqual({ code: "claim-cap", free: "100000.00" });
    expect([market.account("amin").cash, market.standing().protectionDebt]).toEqual(["0.00", "400000.00"]);
    market.do({ type: "clearing.recover", member: "A", amount: "400000", reference: "Bank" });
    expect(market.book("protection-fund")).toBe(5_000_000);
  });
});

test("penalties about settlement go to the guarantee fund, and every other to the investors'", () => {
  const funds = levyKindSchema.options
    .filter((kind) => LEVIES[kind].penalty)
    .map((levy) => {
      const market = new ClearingMarket();
      market.do({ type: "clearing.levy", member: "A", levy, amount: "100", refund: false, reason });
      return [levy, market.book("guarantee-fund"), market.book("protection-fund")];
    });
  expect(funds).toEqual([
    ...["late-pay-in-charge", "default-charge", "default-interest", "settlement-penalty"].map((levy) => [levy, 100, 0]),
    ...["margin-penalty", "late-fee-penalty", "penalty"].map((levy) => [levy, 0, 100]),
  ]);
});

test("a market maker earns for the lots that its resting quotes trade, between the scheme's minimum and its cap", () => {
  const market = new ClearingMarket({ settings: { bankFiles: false } });
  const scheme = {
    commodity: "GOLD",
    from: FIRST_DATE,
    until: "2027-01-12",
    perLot: "25",
    minimumLots: 5,
    dailyCap: "300",
    approval: "Test",
  };
  market.do({ type: "clearing.set-scheme", scheme });
  market.do({ type: "member.set-market-maker", member: "B", enabled: true });
  const earned = [4, 8, 20, 8].map((lots) => {
    const quotes = [{ symbol: "GOLD", bid: { price: "990", lots: 50 }, ask: { price: "1000", lots: 50 } }];
    market.trade("amin", "bela", 10, "1000");
    market.do({ type: "order.quote", member: "B", massQuote: { account: "bela", quotes } });
    market.do(order("amin", "buy", lots, "1000"));
    return alertsIn(market.nextDay(), "levy").map(({ member, amount }) => `${member} ${amount}`);
  });
  expect(earned).toEqual([[], ["B -200.00"], ["B -300.00"], []]);
});
