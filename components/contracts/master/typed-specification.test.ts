import { expect, test } from "vitest";
import { demoContracts } from "@/server/cli/demo/commodities";
import { Calendar } from "@/server/core/calendar/calendar";
import { TestMarket } from "@/server/core/testing/test-market";
import { draftSchema } from "@/server/office/contracts/draft.schema";
import { lotMargin } from "../lot-figures";
import { asTyped, BLANK_DRAFT, typedSpecificationSchema } from "./typed-specification";

const contracts = demoContracts(new Calendar([5, 6]), "2027-01-03", "2027-01-03");
const [gold] = contracts;
const cotton = contracts.at(-1);

function problemsOf(draft) {
  const { issues } = typedSpecificationSchema.safeParse(draft).error;
  return Object.fromEntries(issues.map(({ path, message }) => [path.join("."), message]));
}

test("a specification comes back from its form unchanged, so an amendment changes only what was edited", () => {
  const option = {
    underlying: "X",
    right: "put",
    style: "european",
    strike: "-5",
    strikeInterval: "1",
    premiumTerms: "",
    settlement: "cash",
  };
  const unusual = { ...gold, band: null, clientLimitLots: null, option, hours: { ...gold.hours, regular: "10:00:30" } };
  for (const spec of [...contracts, unusual]) {
    expect(typedSpecificationSchema.parse(draftSchema.parse(asTyped(spec)))).toEqual(spec);
  }
});

test("figures and dates are read as people type them", () => {
  const draft = { ...asTyped(gold), basePrice: "১,৫২,৪০০", expiryDate: "28/02/2027", memberLimitLots: " " };
  const read = { basePrice: "152400", expiryDate: "2027-02-28", memberLimitLots: null };
  expect(typedSpecificationSchema.parse(draft)).toMatchObject(read);
});

test("every unreadable field is named at once, except in a group that is switched off", () => {
  const delivery = { ...BLANK_DRAFT.delivery, deliveryDate: "soon" };
  const draft = { ...asTyped(gold), description: "", tick: "0", initialMarginPercent: "1,5", delivery };
  const problems = { description: "required", tick: "positive", initialMarginPercent: "decimal" };
  expect(problemsOf(draft)).toEqual(problems);
  expect(problemsOf({ ...draft, delivery: { ...delivery, on: true } })).toEqual({
    ...problems,
    "delivery.tenderStartDate": "required",
    "delivery.deliveryDate": "date",
    "delivery.centres.0.name": "required",
  });
});

test("terms that disagree are named by the field to mend", () => {
  const draft = { ...asTyped(cotton), basePrice: "36201", expiryDate: "1 Jan 2027" };
  expect(problemsOf(draft)).toEqual({
    basePrice: "off-tick",
    expiryDate: "before-launch",
    "delivery.tenderStartDate": "after-expiry",
  });
});

test("the margin that the form shows is the one that the core holds until volatility raises it", () => {
  const awkward = { ...gold, basePrice: "-152405", initialMarginPercent: "6.3331", extremeLossPercent: "0.7771" };
  for (const spec of [...contracts, awkward]) {
    const market = new TestMarket({ contract: spec });
    expect(lotMargin(spec, spec.basePrice)).toBe(market.quote(spec.symbol).lotMargin.short);
  }
});
