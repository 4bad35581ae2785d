import { expect, test } from "vitest";
import { snapshotOf } from "../testing/snapshot";
import { cashMovement, lodging, opening, order, session, TestMarket } from "../testing/test-market";
import { post } from "./ledger";

const balances = (market) => snapshotOf(market.exchange).balances;

test("clients' money, a broker's own and its margin deposit stay in separate books", () => {
  const market = new TestMarket({ cash: "100", deposit: "20" });
  market.do(opening("house", "A", "house", "proprietary"));
  market.do(cashMovement("A", "house", "deposit", "7.05"));
  market.do(cashMovement("B", "bela", "withdrawal", "0.01"));
  market.do(lodging("A", "30"));
  expect(balances(market)).toEqual({
    "account amin": 10000n,
    "account asha": 10000n,
    "client-bank A": -20000n,
    "account bela": 9999n,
    "client-bank B": -9999n,
    "account house": 705n,
    "proprietary-bank A": -705n,
    "margin-deposit A": 5000n,
    "margin-deposit B": 10000000000n,
    "exchange-bank exchange": -10000005000n,
  });
});

test("a withdrawal leaves margin and the day's loss behind, and a gain is not yet money", () => {
  const market = new TestMarket({ cash: "1000" });
  market.do(session("regular"));
  market.trade("amin", "bela", 2, "1000");
  market.trade("asha", "bela", 1, "990");
  market.do(order("amin", "buy", 1, "980"));
  const withdraw = (member, account, amount) => market.try(cashMovement(member, account, "withdrawal", amount));
  expect(withdraw("A", "amin", "710.01").refusal).toEqual({ code: "not-free", amount: "710.01", free: "710.00" });
  expect(withdraw("A", "amin", "710").ok).toBe(true);
  expect(withdraw("B", "bela", "730.01").refusal.free).toBe("730.00");
});

test("a broker cannot move another broker's client's money", () => {
  const { refusal } = new TestMarket().try(cashMovement("B", "amin", "withdrawal", "1"));
  expect(refusal).toEqual({ code: "unknown-account", id: "amin" });
});

test("a balance stops where its sums would no longer be exact", () => {
  const market = new TestMarket({ cash: "9999999999999.99" });
  market.do(cashMovement("A", "amin", "deposit", "0.01"));
  const tooLarge = { code: "balance-too-large", most: "10000000000000.00" };
  expect(market.try(cashMovement("A", "amin", "deposit", "0.01")).refusal).toEqual(tooLarge);
  expect(market.try(lodging("A", "999999999999999")).refusal).toEqual(tooLarge);
});

test("an entry that does not balance is never posted", () => {
  const market = new TestMarket();
  const before = balances(market);
  const lines = [{ book: "account", holder: "amin", paisa: 1n }];
  expect(() => post(market.exchange, "deposit", "Bank", lines)).toThrow("a ledger entry balances");
  expect(balances(market)).toEqual(before);
});
