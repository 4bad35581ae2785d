import { expect, test } from "vitest";
import { ClearingMarket, tariff } from "../../testing/clearing-market";
import { cashMovement, FIRST_DATE } from "../../testing/test-market";

const NOTHING = { brokerage: "0", tax: "0", penalties: "0", debit: "0" };

function transfer(account, parts, member = "A") {
  return { type: "clearing.transfer-to-broker", member, lines: [{ account, ...NOTHING, ...parts }], reference: "Bank" };
}

const meeting = (amount) => ({ type: "clearing.meet-debit", member: "A", account: "asha", amount, reference: "Bank" });

/** Every client has Tk 1 lakh. A charges 0.1% with 15% VAT. */
function charging() {
  const market = new ClearingMarket({ cash: "100000", settings: { bankFiles: false, morningStates: false } });
  const plan = { name: "Usual", futuresPercent: "0.1", optionsPercent: "1", perLot: "0" };
  market.do({ type: "clearing.change-brokerage", member: "A", change: { action: "set-plan", plan, usual: true } });
  market.do(tariff(FIRST_DATE, { vatPercent: "15" }));
  market.trade("asha", "bela", 10, "1000");
  return market;
}

const money = (market) => market.view("clientMoney", { member: "A" });

test("a broker takes from the client bank account what it has charged, once, and no more", () => {
  const market = charging();
  expect(market.refusalOf(transfer("asha", { brokerage: "0.01" }))).toMatchObject({ free: "0.00" });
  market.closeDay();
  expect(money(market)).toMatchObject({ held: "200000.00", owed: "198850.00", transferable: "1150.00" });
  expect(market.refusalOf(transfer("asha", { brokerage: "1000.01" }))).toEqual({
    code: "not-transferable",
    name: "asha",
    purpose: "brokerage",
    free: "1000.00",
  });
  expect(market.refusalOf(transfer("amin", { tax: "1" })).code).toBe("not-transferable");
  expect(market.refusalOf(transfer("asha", { tax: "1" }, "B")).code).toBe("unknown-account");
  expect(market.refusalOf(transfer("asha", {})).code).toBe("nothing-to-transfer");

  market.do(transfer("asha", { brokerage: "1000", tax: "150" }));
  expect([market.book("client-bank", "A"), market.book("proprietary-bank", "A")]).toEqual([-198_850, -1150]);
  expect(market.account("asha").cash).toBe("98850.00");
  expect(money(market)).toMatchObject({ surplus: "0.00", transferable: "0.00" });
  expect(market.refusalOf(transfer("asha", { tax: "0.01" })).code).toBe("not-transferable");
});

test("nothing is taken for a client in debit, and a debit that the broker meets comes back as the client pays", () => {
  const market = charging();
  market.closeAt("850");
  expect(market.account("asha").cash).toBe("-51150.00");
  expect(money(market)).toMatchObject({ surplus: "-50000.00", unmetDebits: "50000.00", transferable: "0.00" });
  expect(market.refusalOf(transfer("asha", { brokerage: "1" })).code).toBe("not-transferable");
  expect(market.refusalOf(meeting("50000.01"))).toEqual({ code: "more-than-debit", amount: "50000.00" });

  market.do(meeting("50000"));
  expect(money(market)).toMatchObject({ surplus: "0.00", unmetDebits: "0.00", transferable: "0.00" });
  market.do(cashMovement("A", "asha", "deposit", "21150"));
  expect(market.refusalOf(transfer("asha", { debit: "20000.01" }))).toMatchObject({ free: "20000.00" });
  market.do(transfer("asha", { brokerage: "1000", tax: "150", debit: "20000" }));
  expect(money(market)).toMatchObject({ held: "100000.00", owed: "100000.00", transferable: "0.00" });
});
