import { expect, test } from "vitest";
import { enrolment, opening, TestMarket } from "../testing/test-market";

test.each([
  ["a member twice", enrolment("A"), "duplicate"],
  ["a trading broker with no clearer", enrolment("T", "trading"), "clearing-member"],
  ["a trading broker under a self-clearing one", enrolment("T", "trading", "A"), "clearing-member"],
  ["a clearing broker with a clearer", enrolment("T", "self-clearing", "P"), "clearing-member"],
  ["a client code that another broker has", opening("amin", "B"), "duplicate"],
  ["an account at no member", opening("x", "Z"), "unknown-member"],
  ["an account at a clearing participant", opening("x", "P"), "not-a-broker"],
  ["a participant as market maker", { type: "member.set-market-maker", member: "P", enabled: true }, "not-a-broker"],
])("%s is refused", (_, command, code) => {
  const market = new TestMarket();
  market.do(enrolment("P", "clearing-participant"));
  expect(market.try(command).refusal.code).toBe(code);
});
