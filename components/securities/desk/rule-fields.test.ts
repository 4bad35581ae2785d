import { expect, test } from "vitest";
import { PRESETS } from "@/server/core/securities/rules.schema";
import { proposalSchema, rulesAsTyped } from "./rule-fields";

const read = (rules, typed = {}) =>
  proposalSchema(rules).safeParse({ rules: { ...rulesAsTyped(rules), ...typed }, reason: "Why" });

test.each(Object.entries(PRESETS))("%s comes back from its form unchanged", (_, rules) => {
  expect(read(rules).data.rules).toEqual(rules);
});

test.each([
  ["freeLimit", "ten crore", "decimal"],
  ["orderDays", "1.5", "whole"],
  ["priceLimitPercent", "120", "percent"],
  ["buyInCall", "13:00", "session-order"],
])("%s as “%s” is refused beside its own field", (name, text, message) => {
  const { error } = read(PRESETS["chittagong-1998"], { [name]: text });
  expect(error.issues).toMatchObject([{ path: ["rules", name], message }]);
});
