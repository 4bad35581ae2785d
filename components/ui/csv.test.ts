import { expect, test } from "vitest";
import { toCsv } from "./csv";

test("text that a spreadsheet would run stays text, and numbers stay numbers", () => {
  const csv = toCsv([["=1+1", " @SUM(A1)", "+880 17", "-2+3", "-1234.50", -7, null, 'a "b", c', "x;=1", "দোলনচাঁপা"]]);
  expect(csv).toBe(`\uFEFF'=1+1,' @SUM(A1),'+880 17,'-2+3,-1234.50,-7,,"a ""b"", c","x;=1",দোলনচাঁপা\r\n`);
});
