import { expect, test } from "vitest";
import { readDate, readDecimal, readMobile, readTime, readWholeNumber } from "./spellings";

test.each([
  ["1,23,456.50", "123456.50"],
  ["123,456.50", "123456.50"],
  [" ১,২৩,৪৫৬.৫০ ", "123456.50"],
  ["−৳2,70,000.00", "-270000.00"],
  ["+5", "5"],
  ["-.5", "-0.5"],
])("the number %j is %s", (text, decimal) => {
  expect(readDecimal(text)).toBe(decimal);
});

test.each(["", "1,5", "0,123", "1,23,45", "1.234,50", "1.99E+16", "1 000", "5.", "--5", "NaN"])(
  "the number %j is not guessed at",
  (text) => expect(readDecimal(text)).toBeNull(),
);

test("a whole number has no fraction and fits a safe integer", () => {
  expect(["1,000", "১২", "7.00", "7.5", "9007199254740993"].map(readWholeNumber)).toEqual([1000, 12, 7, null, null]);
});

test.each(["2027-02-01", "2027-2-1", "01/02/2027", "1.2.2027", "01-Feb-27", "1 feb 2027", "01FEB2027", "০১/০২/২০২৭"])(
  "%j is the first of February",
  (text) => expect(readDate(text)).toBe("2027-02-01"),
);

test.each(["", "29/02/2027", "01/13/2027", "01/02/27", "31-Apr-27", "01-Foo-27", "2027-00-10", "20270201"])(
  "the date %j is not guessed at",
  (text) => expect(readDate(text)).toBeNull(),
);

test("times are on the 24-hour clock", () => {
  const times = ["9:30", "23:59:59", "০৯:০৫", "24:00", "9:60", "9:30 pm", "930"];
  expect(times.map(readTime)).toEqual(["09:30:00", "23:59:59", "09:05:00", null, null, null, null]);
});

test.each([
  ["01712-345678", "+8801712345678"],
  ["+880 1312 345678", "+8801312345678"],
  ["০১৯১২৩৪৫৬৭৮", "+8801912345678"],
  ["01212345678", null],
  ["0171234567", null],
])("the mobile %s reads as %s", (typed, mobile) => {
  expect(readMobile(typed)).toBe(mobile);
});
