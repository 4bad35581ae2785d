// The simulated exchange. Everything that can be switched on is, and something expires every few days: gold by
// delivery, rice in cash, and options on both. Oil trades around zero. Three of its members also trade securities.
import { DEFAULT_CLEARING_SETTINGS } from "@/server/core/clearing/clearing-settings.schema";
import { cash, command, delivered, warehousingCommands } from "@/server/core/delivery/testing/delivery-market";
import { addDays } from "@/server/core/formats/time";
import { intoFund, tariff } from "@/server/core/testing/clearing-market";
import { optionSpec, pledging, reason } from "@/server/core/testing/risk-market";
import { cashMovement, contractSpec, enrolment, FIRST_DATE, lodging, opening } from "@/server/core/testing/test-market";
import { ACCOUNTS } from "../random-market";
import { riskFounding } from "../risk/market";
import { ACCOUNTS as INVESTORS, openSecurities } from "../securities/market";

const MODES = ["compulsory", "sellers-choice", "both-choice"];
const BASE_DEPOSIT = "50000";

export const RATES = {
  futuresChargePercent: "0.0023",
  optionsChargePercent: "0.05",
  futuresTaxPercent: "0.01",
  optionsTaxPercent: "0.05",
  exerciseTaxPercent: "0.001",
  deliveryTaxPercent: "2",
  vatPercent: "15",
};
const PLAN = { name: "Usual", futuresPercent: "0.027", optionsPercent: "0.7", perLot: "3.33" };

export function simulatedFounding(dice) {
  return riskFounding(dice, {
    ...DEFAULT_CLEARING_SETTINGS,
    followTimetable: dice.percent(50),
    listStrikes: false,
    pollQuorum: 1,
    deferralCap: "20000",
    shortfallThreshold: "100000",
    shortfallMeasure: dice.pick(["penal-deposit", "higher-margin"]),
    marginReportDays: 2,
    enrolmentFee: "20000",
    participantEnrolmentFee: "5000",
    firstGuaranteeCall: "25000",
    protectionSubscription: "10000",
    callWorkingDays: 3,
    tradingBaseDeposit: BASE_DEPOSIT,
    selfClearingBaseDeposit: BASE_DEPOSIT,
    fullClearingBaseDeposit: BASE_DEPOSIT,
    baseDepositPerTradingBroker: "0",
  });
}

function withOptions(future, expiryDate, settlement, strikes, basePrice) {
  const series = Object.entries(strikes).map(([name, strike]) => {
    const fields = { symbol: `${future.symbol}-${name}`, expiryDate, settlement, basePrice, band: null };
    return optionSpec(future, name.startsWith("C") ? "call" : "put", strike, fields, "2");
  });
  return [future, ...series];
}

/** Those that expire in one week. Two lots of gold make a delivery lot. */
export function contractsOfWeek(dice, week, launchDate) {
  const day = (offset) => addDays(FIRST_DATE, 7 * week + offset);
  const allocation = dice.pick(["at-expiry", "staggered"]);
  const terms = { mode: week === 0 ? "compulsory" : dice.pick(MODES), allocation, tenderStartDate: day(1) };
  const gold = contractSpec({
    symbol: `G${week}`,
    launchDate,
    contractSize: "50",
    band: null,
    ...delivered(terms, day(3)),
  });
  const rice = contractSpec({
    ...{ symbol: `R${week}`, commodity: "RICE", category: "agri", cropSeason: "Aman", launchDate, expiryDate: day(4) },
    ...{ basePrice: "100", contractSize: "100", clientLimitLots: 60 },
  });
  return [
    ...withOptions(gold, day(0), "futures", { C1: "960", P1: "1040" }, "45"),
    ...withOptions(
      rice,
      day(dice.pick([2, 4])),
      dice.pick(["cash", "futures"]),
      { C1: "94", C2: "100", P1: "106" },
      "8",
    ),
  ];
}

const OIL = contractSpec({
  symbol: "OIL",
  commodity: "OIL",
  basePrice: "0.5",
  tick: "0.25",
  contractSize: "20",
  band: null,
});

const HOLDERS = [
  ...ACCOUNTS.map((account) => ({ ...account, cash: { a3: "9000", t2: "20000.50" }[account.id] ?? "1000000" })),
  ...Object.entries({ amin: "A", asha: "A", bela: "B" }).map(([id, member]) => ({ id, member, cash: "2500000" })),
];
const DEPOSITS = { A: "3000000", B: "2000000", C: "150000", P: "1000000" };

/** T clears through A, and P is the custodian of one of A's clients. */
export function setUp(dice) {
  const bank = (index) => ({ bank: "Bank", routing: "000000000", number: `00700${index}` });
  const specs = [OIL, ...[0, 1].flatMap((week) => contractsOfWeek(dice, week, FIRST_DATE))];
  return [
    ...[
      ["A", "full-clearing"],
      ["B", "full-clearing"],
      ["C"],
      ["T", "trading", "A"],
      ["P", "clearing-participant"],
    ].map((member) => enrolment(...member)),
    ...["A", "B", "C", "T"].flatMap((member) => [
      lodging(member, BASE_DEPOSIT, "base"),
      { type: "clearing.change-brokerage", member, change: { action: "set-plan", plan: PLAN, usual: true } },
    ]),
    ...Object.entries(DEPOSITS).flatMap(([member, taka], index) => [
      lodging(member, taka),
      pledging(member, "bank-guarantee", "30000"),
      { type: "clearing.set-account", member, account: bank(index) },
    ]),
    ...HOLDERS.flatMap(({ id, member, ucc, cash }) => [
      opening(id, member, ucc, id === "b2" ? "proprietary" : "client"),
      cashMovement(member, id, "deposit", cash),
    ]),
    ...["A", "B", "C"].map((member) => lodging(member, "100000", "clients")),
    ...["A", "B"].map((member) => ({ type: "member.set-market-maker", member, enabled: true })),
    { type: "clearing.appoint-custodian", member: "A", account: "a2", custodian: "P" },
    intoFund("guarantee-fund", 5_000_000),
    intoFund("protection-fund", 1_000_000),
    ...specs.map((spec) => ({ type: "contract.list", spec })),
    tariff(FIRST_DATE, RATES),
    ...warehousingCommands({ validityDays: 14, lifeDays: 25 }, "3.33"),
    command("move-deposit", { provider: "W1", movement: cash("financial", "9000000") }),
    command("set-farmers", { account: "amin", farmers: true, reason }),
    ...INVESTORS.filter(({ kind }) => kind).map(({ id, member, kind }) => opening(id, member, id, kind)),
    ...openSecurities(dice),
  ];
}
