// A small securities market with every board open, and limits tight enough to be met.
import { PRESETS, sideBoardSchema } from "@/server/core/securities/rules.schema";
import { enrolment, opening } from "@/server/core/testing/test-market";

export const MEMBERS = ["A", "B", "C"];

/** One owner has accounts at A and B. */
export const ACCOUNTS = [
  { id: "a1", member: "A", ucc: "twin" },
  { id: "a2", member: "A", foreign: true },
  { id: "a3", member: "A" },
  { id: "ao", member: "A", kind: "proprietary" },
  { id: "b1", member: "B", ucc: "twin" },
  { id: "b2", member: "B", foreign: true },
  { id: "bo", member: "B", kind: "proprietary" },
  { id: "c1", member: "C" },
  { id: "co", member: "C", kind: "proprietary" },
];

const debt = (maturityDate, baselIII = false) => ({
  kind: "debt",
  tick: "0.5",
  debt: {
    faceValue: "100",
    couponPercent: "9.35",
    couponsAYear: 4,
    issueDate: "2026-10-26",
    maturityDate,
    baselIII,
    shariah: false,
  },
});

export const SECURITIES = [
  { symbol: "JUTE", marketLot: 5, spotPeriod: { from: "2027-01-10", to: "2027-01-20" }, foreignLimitPercent: "13" },
  { symbol: "TEA", settlementDays: 1, newIssue: true },
  { symbol: "SHIP", currency: "USD" },
  { symbol: "BOND", ...debt("2030-01-26", true) },
  { symbol: "BILL", ...debt("2027-01-26") },
  { symbol: "PERP", ...debt(null) },
].map((own) => ({
  ...{ name: own.symbol, kind: "share", sector: "", currency: "BDT", issuedLots: 2000, marketLot: 1, tick: "1" },
  ...{ basePrice: "100", newIssue: false, maxOrderLots: 1000, settlementDays: 2, foreignLimitPercent: null },
  ...{ shortSaleEligible: true, spotPeriod: null, debt: null, ...own },
}));

export const securities = (name, input = {}) => ({ type: `securities.${name}`, ...input });

export function drawRules(dice, preset = dice.pick(Object.keys(PRESETS))) {
  const slabs = [
    { above: "0", percent: "20" },
    { above: "2000", percent: "100" },
  ];
  const rules = {
    ...PRESETS[preset],
    ...{
      boards: sideBoardSchema.options,
      shortSelling: true,
      trecMargin: true,
      freeLimit: "15000",
      marginSlabs: slabs,
    },
    ...{
      bulkLeastValue: "1000",
      crossingLeastValue: "1000",
      debtCrossingLeastValue: "1000",
      foreignCrossingLeastValue: "1000",
    },
    ...{
      blockLeastPercent: "1",
      chargePercent: "0.37",
      perpetualChargePercent: "0.1",
      cancellationFee: "5",
      closingVolume: 20,
    },
    ...{
      firstShortFine: "100",
      laterShortFine: "200",
      baselFeeLeast: "10",
      baselFeeMost: "25",
      foreignCurrencyFee: "15",
    },
    ...{ tripPercent: dice.pick([null, "6"]), uptickFallPercent: "2", shortBanFallPercent: "4", closeOutDays: 1 },
  };
  return securities("set-rules", { rules, reason: "Drawn" });
}

export function investor({ id, member, foreign = false }) {
  const qualified = ["basel-iii", "repo", "perpetual", ...(foreign ? ["foreign-currency"] : [])];
  return securities("set-investor", {
    member,
    account: id,
    investor: { depositoryId: null, foreign, government: true, borrows: true, qualified },
  });
}

/** For members and accounts that are already there. */
export function openSecurities(dice, preset) {
  const differences = SECURITIES.flatMap(({ symbol }) =>
    ACCOUNTS.map(({ id }) => ({ account: id, symbol, from: 0, to: 100 })),
  );
  const funds = (member, currency, amount) =>
    securities("move-funds", { member, currency, amount, direction: "deposit", reference: "Bank" });
  return [
    drawRules(dice, preset),
    ...SECURITIES.map((terms) => securities("list", { terms })),
    ...ACCOUNTS.map(investor),
    securities("reconcile", { reference: "Opening", differences }),
    ...["A", "B"].flatMap((member) => ["BDT", "USD"].map((currency) => funds(member, currency, "1000000"))),
  ];
}

export function setUpSecurities(dice, preset) {
  return [
    ...MEMBERS.map((id) => enrolment(id)),
    ...ACCOUNTS.map(({ id, member, ucc, kind }) => opening(id, member, ucc, kind)),
    ...openSecurities(dice, preset),
  ];
}
