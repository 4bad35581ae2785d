// The market in which random risk commands run: several expiries, variants, options, and members with little to spare.
import { DEFAULT_RISK_SETTINGS } from "@/server/core/risk/risk-settings.schema";
import { deliveryTerms, optionSpec } from "@/server/core/testing/risk-market";
import { cashMovement, contractSpec, enrolment, founding, lodging, opening } from "@/server/core/testing/test-market";
import { ACCOUNTS, randomSettings } from "../random-market";

export const CLEARERS = ["A", "B", "C"];
export const COMMODITIES = ["GOLD", "RICE", "OIL"];

export const gold = (symbol, expiryDate, fields) =>
  contractSpec({ symbol, expiryDate, basePrice: "100", contractSize: "100", clientLimitLots: 25, ...fields });

const rice = (symbol, expiryDate, cropSeason) =>
  gold(symbol, expiryDate, {
    commodity: "RICE",
    category: "agri",
    cropSeason,
    contractSize: "30",
    memberLimitLots: 15,
  });

const GOLD1 = gold("GOLD1", "2027-01-28", { delivery: deliveryTerms("2027-01-12", "2027-01-31") });
export const GOLD2 = gold("GOLD2", "2027-02-25", { initialMarginPercent: "4.5" });
const OPTION_TERMS = { tick: "0.1", expiryDate: "2027-01-21", clientLimitLots: 8 };

const CONTRACTS = [
  GOLD2,
  GOLD1,
  gold("MINI2", "2027-02-25", { contractSize: "25", quotationBase: "2", basePrice: "200", clientLimitLots: 100 }),
  gold("GOLD3", "2027-03-31"),
  gold("GOLD4", "2027-04-29"),
  rice("RICE1", "2027-02-25", "Aman"),
  rice("RICE2", "2027-03-31", "Aman"),
  rice("RICE3", "2027-04-29", "Boro"),
  gold("OIL", "2027-02-25", { commodity: "OIL", basePrice: "0.5", tick: "0.25", band: null, clientLimitLots: null }),
  optionSpec(GOLD2, "call", "100", OPTION_TERMS, "5"),
];

const POOR = { a3: "9000", t2: "20000.50" };

export const RISK_SET_UP = [
  enrolment("A", "full-clearing"),
  enrolment("B"),
  enrolment("C"),
  enrolment("T", "trading", "A"),
  ...Object.entries({ A: "15000000", B: "5000000", C: "5000000", T: "1000000" }).map(([id, taka]) =>
    lodging(id, taka, "base"),
  ),
  ...ACCOUNTS.flatMap(({ id, member, ucc }) => [
    opening(id, member, ucc, id === "b2" ? "proprietary" : "client"),
    cashMovement(member, id, "deposit", POOR[id] ?? "1000000"),
  ]),
  lodging("A", "600000"),
  lodging("B", "50000"),
  lodging("B", "200000", "clients"),
  lodging("C", "40000"),
  ...["A", "B"].map((member) => ({ type: "member.set-market-maker", member, enabled: true })),
  ...CONTRACTS.map((spec) => ({ type: "contract.list", spec })),
];

/** Everything that moves by itself is on. */
export function riskFounding(dice, settings = {}) {
  return founding({
    ...randomSettings(dice),
    ...DEFAULT_RISK_SETTINGS,
    nearZeroLotMargin: "150",
    riskRefreshMinutes: dice.pick([30, 120]),
    launchTrades: dice.pick([2, 4]),
    strikesEachSide: 1,
    allowedBreaches: 1,
    devolvementWarningDays: 8,
    ...settings,
  });
}
