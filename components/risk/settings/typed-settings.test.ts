import { expect, test } from "vitest";
import { DEFAULT_RISK_SETTINGS as current } from "@/server/core/risk/risk-settings.schema";
import { SETTING_GROUPS } from "./setting-lines";
import { asTyped, changedSettings, proposalSchema } from "./typed-settings";

const read = (typed) =>
  proposalSchema.safeParse({ settings: { ...asTyped(current), ...typed }, from: "", reason: "Why" });

test("every risk setting is in one group", () => {
  expect(SETTING_GROUPS.flatMap(({ names }) => names).sort()).toEqual(Object.keys(current).sort());
});

test("a large figure is offered in lakh and crore", () => {
  expect(asTyped(current).fullClearingBaseDeposit).toBe("1,00,00,000");
});

test("only what was typed over is sent", () => {
  expect(changedSettings(current, read({}).data.settings)).toEqual({});
  const { settings } = read({ marginAlertPercents: "50%, ৭০ 95", riskRefreshMinutes: "" }).data;
  expect(changedSettings(current, settings)).toEqual({ marginAlertPercents: [50, 70, 95], riskRefreshMinutes: null });
});

test.each([
  ["60, high", "levels"],
  ["60, 101", "levels"],
  ["", "levels"],
  ["75, 60", "rising"],
])("the levels %j are refused at their field", (lossAlertPercents, message) => {
  expect(read({ lossAlertPercents }).error.issues).toMatchObject([
    { path: ["settings", "lossAlertPercents"], message },
  ]);
});
