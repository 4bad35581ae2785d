import { expect, test } from "vitest";
import { codeField, dateField, decimalField, keyField, percentField, takaField, textField } from "./fields";

test.each([
  ["decimal", decimalField, ["-36.98", "0"], ["1e3", "1,000", ".5", "", 5, "1".repeat(16)]],
  ["taka", takaField, ["0.01", "5.100"], ["0", "-1", "0.001", "abc"]],
  ["percent", percentField, ["0", "100", "1.25"], ["-0.1", "100.01", "x"]],
  ["date", dateField, ["2028-02-29"], ["2027-02-29", "1899-01-01", "28/01/2027"]],
  ["code", codeField, ["001-B7-C1", "GOLD.27"], ["", "-a", "a b", "a".repeat(41)]],
  ["key", keyField, ["ord/1#a"], ["", "a b", "a\n", "চ", "a".repeat(65)]],
  ["text", textField(10), ["সোনা", "a\nb", "🌾"], ["a\0b", "\ud83c", "a".repeat(11)]],
])("a %s field takes only what can be stored and reckoned with", (_, field, good, bad) => {
  expect([...good, ...bad].filter((value) => field.safeParse(value).success)).toEqual(good);
});
