import { expect, test } from "vitest";
import { announcementOf } from "../announcement.schema";
import { reason, RiskMarket } from "../testing/risk-market";
import { FIRST_DATE } from "../testing/test-market";

const notice = (from, change) => ({ type: "risk.schedule-settings", from, change, reason });

test("a change is announced at once, and applies as the first trading day from its date opens", () => {
  const market = new RiskMarket();
  const events = market.do(notice("2027-01-15", { exposurePercent: 50 }));
  expect(events.map(announcementOf)).toMatchObject([{ from: "2027-01-15", change: { exposurePercent: 50 } }]);
  market.do(notice("2027-01-12", { exposurePercent: 70 }));
  const exposures = Array.from({ length: 5 }, () => {
    market.closeDay();
    return [market.exchange.date, market.clearing().exposure];
  });
  expect(exposures).toEqual([
    ["2027-01-11", "80000000.00"],
    ["2027-01-12", "70000000.00"],
    ["2027-01-13", "70000000.00"],
    ["2027-01-14", "70000000.00"],
    ["2027-01-17", "50000000.00"],
  ]);
  expect(market.exchange.scheduledSettings).toEqual([]);
});

test("a change needs a later date, and one that is withdrawn never applies", () => {
  const market = new RiskMarket();
  expect(market.refusalOf(notice(FIRST_DATE, { exposurePercent: 50 })).code).toBe("date-begun");
  const [{ id }] = market.do(notice("2027-01-11", { exposurePercent: 50 }));
  const withdrawal = { type: "risk.withdraw-settings", id, reason };
  expect(market.do(withdrawal).map(announcementOf)).toMatchObject([{ withdrawn: true }]);
  expect(market.refusalOf(withdrawal).code).toBe("not-scheduled");
  market.closeDay();
  expect(market.clearing().exposure).toBe("80000000.00");
});
