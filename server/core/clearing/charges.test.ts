import { expect, test } from "vitest";
import { BIG_LOT, ClearingMarket, tariff } from "../testing/clearing-market";
import { optionSpec } from "../testing/risk-market";
import { cashMovement, contractSpec, enrolment, FIRST_DATE, opening, order } from "../testing/test-market";

const RATES = { futuresChargePercent: "0.002", futuresTaxPercent: "0.01", vatPercent: "15" };
const PLAN = { name: "Usual", futuresPercent: "0.03", optionsPercent: "1", perLot: "5" };

const brokerage = (change, member = "A") => ({ type: "clearing.change-brokerage", member, change });
const setPlan = (plan, usual = true) => brokerage({ action: "set-plan", plan: { ...PLAN, ...plan }, usual });
const lineOf = (market, account, symbol = "GOLD") =>
  market.exchange.changes.statementLines.findLast((line) => line.account === account && line.symbol === symbol);

test("both sides pay the charge, the seller the tax, and clients their broker's plan, with VAT on charge and brokerage", () => {
  const market = new ClearingMarket();
  market.do(tariff(FIRST_DATE, RATES));
  market.do(setPlan({}));
  market.trade("bela", "amin", 10, "1000");
  market.closeDay();
  expect(lineOf(market, "amin")).toMatchObject({
    transactionChargePaisa: 2000n,
    transactionTaxPaisa: 10_000n,
    brokeragePaisa: 35_000n,
    vatPaisa: 5550n,
    brokerageVatPaisa: 5250n,
  });
  expect(lineOf(market, "bela")).toMatchObject({
    transactionChargePaisa: 2000n,
    transactionTaxPaisa: 0n,
    vatPaisa: 300n,
  });
  expect(market.account("amin").cash).toBe("999999474.50");
  // Brokerage and its VAT stay with the broker, and are no part of what it pays in.
  expect(market.obligation("A")).toMatchObject({ chargesPaisa: -2000n, taxPaisa: -10_300n, paisa: -12_300n });
  expect([market.book("exchange-income"), market.book("exchange-tax")]).toEqual([40, 106]);
  expect([market.book("brokerage-income", "A"), market.book("broker-tax", "A")]).toEqual([350, 52.5]);
});

test("each day takes the table in force, a commodity may differ, and a settled day's table cannot be changed", () => {
  const market = new ClearingMarket();
  const commodities = [{ commodity: "GOLD", futuresChargePercent: "0.01", optionsChargePercent: "0" }];
  market.do(tariff("2027-01-12", { ...RATES, commodities }));
  market.do(tariff("2027-01-11", RATES));
  const charges = [1, 2, 3].map(() => {
    market.trade("amin", "bela", 10, "1000");
    market.nextDay();
    return lineOf(market, "amin").transactionChargePaisa;
  });
  expect(charges).toEqual([0n, 2000n, 10_000n]);
  expect(market.refusalOf(tariff("2027-01-12", RATES))).toMatchObject({ code: "date-past" });
});

test("charges are on the size of each trade's value, so negative prices do not offset positive ones", () => {
  const market = new ClearingMarket();
  market.do(tariff(FIRST_DATE, { futuresChargePercent: "1" }));
  market.trade("amin", "bela", 1, "-50");
  market.trade("amin", "bela", 1, "50");
  market.closeDay();
  expect(lineOf(market, "amin").transactionChargePaisa).toBe(10_000n);
});

test("an option is charged on its premium and taxed on exercise, and the futures that it becomes are charged nothing", () => {
  const market = new ClearingMarket();
  market.do({
    type: "contract.list",
    spec: optionSpec(contractSpec(BIG_LOT), "call", "900", { expiryDate: FIRST_DATE }),
  });
  market.open();
  const rates = { optionsChargePercent: "0.1", optionsTaxPercent: "0.05", exerciseTaxPercent: "0.001" };
  market.do(tariff(FIRST_DATE, { ...RATES, ...rates, vatPercent: "0" }));
  market.trade("amin", "bela", 2, "100", { symbol: "C900" });
  market.do({
    type: "option.instruct",
    member: "A",
    instruction: { account: "amin", symbol: "C900", kind: "exercise", lots: 2 },
  });
  market.closeDay();
  expect(lineOf(market, "amin", "C900")).toMatchObject({ transactionChargePaisa: 2000n, transactionTaxPaisa: 200n });
  expect(lineOf(market, "bela", "C900")).toMatchObject({ transactionChargePaisa: 2000n, transactionTaxPaisa: 1000n });
  expect(lineOf(market, "bela")).toMatchObject({ soldLots: 2, transactionChargePaisa: 0n, transactionTaxPaisa: 0n });
});

test("brokerage never passes the cap, a client can have a plan of its own, and the broker's own account pays none", () => {
  const market = new ClearingMarket();
  expect(market.refusalOf(setPlan({ futuresPercent: "1.01" }))).toMatchObject({ code: "brokerage-cap" });
  market.do(setPlan({}));
  market.do(setPlan({ name: "Dear", perLot: "5000" }, false));
  market.do(brokerage({ action: "assign", account: "asha", name: "Dear" }));
  expect(market.refusalOf(brokerage({ action: "assign", account: "bela", name: "Dear" })).code).toBe("unknown-account");
  expect(market.refusalOf(brokerage({ action: "remove-plan", name: "Dear" }))).toMatchObject({
    code: "plan-in-use",
    count: 1,
  });
  market.do(opening("A", "A", "A", "proprietary"));
  market.do(cashMovement("A", "A", "deposit", "100000"));
  for (const buyer of ["amin", "asha", "A"]) market.trade(buyer, "bela", 1, "1000");
  market.closeDay();
  expect(["amin", "asha", "A"].map((id) => lineOf(market, id).brokeragePaisa)).toEqual([3500n, 100_000n, 0n]);
});

test("a trading broker's share, penalties included, is netted into its clearing member's obligation", () => {
  const market = new ClearingMarket();
  const setUp = [enrolment("F", "full-clearing"), enrolment("T", "trading", "F"), opening("T", "T")];
  const margin = { action: "deposit-cash", pool: "own", amount: "1000000", reference: "Bank" };
  for (const command of [...setUp, cashMovement("T", "T", "deposit", "100000")]) market.do(command);
  market.do({ type: "risk.move-collateral", member: "F", movement: margin });
  market.do(tariff(FIRST_DATE, { futuresChargePercent: "0.01" }));
  market.do(order("bela", "sell", 1, "1010"));
  market.do(order("T", "buy", 1, "1010"));
  market.do({ type: "clearing.levy", member: "T", levy: "penalty", amount: "700", refund: false, reason: "Test" });
  expect(market.clearing("F").blocked).toBe("700.00");
  market.closeAt("1000");
  expect(market.exchange.changes.brokerObligations.find(({ member }) => member === "T")).toMatchObject({
    clearer: "F",
    markToMarketPaisa: -100_000n,
    chargesPaisa: -1010n,
    penaltiesPaisa: -70_000n,
  });
  expect(market.instruction("F", "pay-in").paisa).toBe(171_010n);
  expect(market.book("protection-fund")).toBe(700);
});
