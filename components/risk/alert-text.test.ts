import { IntlProvider } from "next-intl";
import { createElement } from "react";
import { renderToStaticMarkup } from "react-dom/server";
import { expect, test } from "vitest";
import { instantOf } from "@/server/core/formats/time";
import { LOCALE, messages } from "../messages/catalogue";
import { useAlertText } from "./alert-text";

function textOf(alert, accountName) {
  const Text = () => useAlertText()(alert, accountName);
  const intl = {
    locale: LOCALE,
    timeZone: "Asia/Dhaka",
    messages,
    onError: (error) => expect.unreachable(error.message),
  };
  return renderToStaticMarkup(createElement(IntlProvider, intl, createElement(Text)));
}

const amount = "125000.50";
const position = { account: "001-101-C1", symbol: "TEA-1", lots: 3 };
const limit = {
  kind: "position-limit",
  commodity: "TEA",
  options: false,
  nearMonth: true,
  lots: 1200.5,
  limitLots: 1000,
};

test.each([
  [
    { kind: "loss-level", percent: 70, amount, limit: "150000" },
    "70% of cash collateral: ৳1,25,000.50 of ৳1,50,000.00",
  ],
  [
    { kind: "mode", mode: "square-off", used: amount, loss: "0", limit: "1" },
    "limited to squaring off, with margin of ৳1,25",
  ],
  [{ kind: "repeated-breach", count: 3, days: 30 }, "3 times in 30 days"],
  [{ kind: "restriction", mode: "normal", amount, reason: "Breaches" }, "imposes no mode and blocks ৳1,25,000.50"],
  [
    { kind: "margin-call", amount, dueAt: instantOf("2027-01-28", "14:30:00"), reason: "Loss" },
    "by 28 Jan 2027 14:30:00",
  ],
  [{ kind: "call-met", amount }, "call of ৳1,25,000.50 is met"],
  [{ kind: "base-deposit-short", amount }, "short by ৳1,25,000.50"],
  [
    { kind: "collateral-matured", issuer: "Doel Bank", reference: "FDR 1", amount },
    "FDR 1 of Doel Bank, worth ৳1,25,000.50",
  ],
  [
    { ...limit, account: null },
    "The broker ended the day with 1,200.5 lots in TEA, against a near-month limit of 1,000",
  ],
  [{ ...limit, account: "001-101-C1" }, "001-101-C1 ended the day"],
  [
    { kind: "devolvement", account: "A", commodity: "TEA", expiry: "2027-01-24", amount },
    "become futures on 24 Jan 2027",
  ],
  [{ kind: "torn-up", ...position, price: "1000", amount }, "at 1,000 for 001-101-C1, which receives ৳1,25,000.50"],
  [{ kind: "torn-up", ...position, price: "1000", amount: `-${amount}` }, "which pays ৳1,25,000.50"],
  [{ kind: "auctioned", ...position, account: null, broker: "Padma", askedLots: 7 }, "held by an account at Padma."],
])("alert %# is told with its figures", (alert, words) => {
  expect(textOf(alert)).toContain(words);
});

test("an account is called by its name, where that is given", () => {
  const alert = { kind: "auctioned", ...position, askedLots: 7 };
  expect(textOf(alert, "Shapla")).toBe("An auction placed 3 of 7 lots of TEA-1 held by Shapla.");
});
