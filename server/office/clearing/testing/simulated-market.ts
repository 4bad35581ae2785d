// The market of the 60-day simulation: monthly futures with options, charges, and one member that stops paying.
import { DEFAULT_CLEARING_SETTINGS } from "@/server/core/clearing/clearing-settings.schema";
import { addDays } from "@/server/core/formats/time";
import { CRORE, intoFund, tariff } from "@/server/core/testing/clearing-market";
import { optionSpec, pledging, reason } from "@/server/core/testing/risk-market";
import {
  cashMovement,
  contractSpec,
  enrolment,
  FIRST_DATE,
  founding,
  lodging,
  opening,
} from "@/server/core/testing/test-market";

export const FOUNDING = founding({
  ...DEFAULT_CLEARING_SETTINGS,
  followTimetable: true,
  pollQuorum: 1,
  shortfallThreshold: "100000000",
});

/** D clears for the trading broker U, and is the one that defaults. */
const MEMBERS = [
  ["A", "full-clearing"],
  ["B"],
  ["C"],
  ["D", "full-clearing"],
  ["T", "trading", "A"],
  ["U", "trading", "D"],
];
export const CLEARERS = ["A", "B", "C", "D"];

const future = (month, expiryDate) =>
  contractSpec({
    symbol: `GOLD-${month}27`,
    expiryDate,
    cycle: { prefix: "GOLD", months: 2, day: 27 },
    contractSize: "137",
    tick: "0.25",
    band: null,
  });
const [JANUARY, FEBRUARY] = [future("JAN", "2027-01-27"), future("FEB", "2027-02-25")];
const option = (right, settlement) =>
  optionSpec(FEBRUARY, right, "1000", { expiryDate: "2027-02-18", cycle: null, settlement });

const RATES = {
  futuresChargePercent: "0.0023",
  optionsChargePercent: "0.05",
  futuresTaxPercent: "0.01",
  vatPercent: "15",
};
const PLAN = { name: "Usual", futuresPercent: "0.027", optionsPercent: "0.7", perLot: "3.33" };

export const SET_UP = [
  ...MEMBERS.map((member) => enrolment(...member)),
  ...MEMBERS.flatMap(([member]) => [
    ...["1", "2", "own"].flatMap((name) => [
      opening(`${member}-${name}`, member, undefined, name === "own" ? "proprietary" : "client"),
      cashMovement(member, `${member}-${name}`, "deposit", String(CRORE)),
    ]),
    { type: "clearing.change-brokerage", member, change: { action: "set-plan", plan: PLAN, usual: true } },
  ]),
  ...CLEARERS.flatMap((member, index) => [
    lodging(member, String(member === "D" ? 0.4 * CRORE : 20 * CRORE)),
    lodging(member, "200000", "clients"),
    lodging(member, "100000", "base"),
    {
      type: "clearing.set-account",
      member,
      account: { bank: "Bank", routing: `00000000${index % 2}`, number: `00700${index}` },
    },
  ]),
  pledging("D", "bank-guarantee", "300000"),
  enrolment("P", "clearing-participant"),
  lodging("P", String(20 * CRORE)),
  { type: "clearing.set-account", member: "P", account: { bank: "Bank", routing: "000000000", number: "007009" } },
  ...["B", "T"].map((member) => ({
    type: "clearing.appoint-custodian",
    member,
    account: `${member}-2`,
    custodian: "P",
  })),
  intoFund("guarantee-fund", 10 * CRORE),
  intoFund("protection-fund", CRORE / 2),
  ...[JANUARY, FEBRUARY, option("call", "futures"), option("put", "cash")].map((spec) => ({
    type: "contract.list",
    spec,
  })),
  tariff(FIRST_DATE, RATES),
  tariff("2027-02-10", { ...RATES, optionsTaxPercent: "0.05", exerciseTaxPercent: "0.001", vatPercent: "7.5" }),
];

export function crossing(buyer, seller, symbol, lots, price) {
  return [
    [seller, "sell"],
    [buyer, "buy"],
  ].map(([{ id: account, member }, side]) => ({
    type: "order.place",
    member,
    ticket: { account, symbol, side, type: "limit", tif: side === "buy" ? "ioc" : "day", lots, price: String(price) },
  }));
}

export function drawTrades(dice, { accounts, contracts }, spot) {
  const live = contracts.filter(({ status }) => status === "live");
  return Array.from({ length: 12 }, () => {
    const { symbol, spec } = dice.pick(live);
    const price = (spec.option ? 30 : spot) + dice.between(-8, 8) / 4;
    return crossing(dice.pick(accounts), dice.pick(accounts), symbol, dice.between(1, 6), price);
  }).flat();
}

/** What an officer might do on any day. Some of it is refused, as it would be. */
export function drawOfficersWork(dice, { demands, members, accounts }) {
  const { id: member } = dice.pick(members);
  const demand = dice.pick(demands.filter(({ kind }) => kind !== "enrolment-fee"));
  const levy = dice.pick(["penalty", "settlement-penalty", "platform-fee"]);
  const { id: account, member: broker } = dice.pick(accounts);
  return [
    dice.percent(30) && {
      type: "clearing.levy",
      member,
      levy,
      amount: `${dice.between(1, 9000)}.07`,
      refund: dice.percent(20),
      reason,
    },
    dice.percent(8) && {
      type: "clearing.call-for-fund",
      fund: "guarantee-fund",
      member: null,
      amount: "25000",
      reason,
    },
    demand &&
      dice.percent(40) && {
        type: "clearing.pay-demand",
        member: demand.member,
        demandId: demand.id,
        reference: dice.pick([null, "Bank"]),
      },
    cashMovement(broker, account, dice.pick(["deposit", "withdrawal"]), `${dice.between(1, 50_000)}.01`),
  ].filter(Boolean);
}

/** What back offices, the custodian and the risk desk might do on any day. Some of it is refused, as it would be. */
export function drawBackOfficeWork(dice, { date, accounts, marginReports, custodyTrades }) {
  const { id: account, member } = dice.pick(accounts.filter(({ kind }) => kind === "client"));
  const taka = (most) => `${dice.between(0, most)}.01`;
  const line = { account, brokerage: taka(200), tax: taka(10), penalties: "0", debit: "0" };
  const reports = marginReports.flatMap(({ date, member, lines }) => [
    dice.percent(35) && { type: "clearing.report-margins", member, date },
    dice.percent(5) && {
      type: "clearing.correct-margin",
      member,
      date,
      account: dice.pick(lines).account,
      collected: dice.pick([null, { upfront: taka(9000), other: "0" }]),
    },
  ]);
  const decisions = custodyTrades.map(({ id }) => {
    const decision = dice.pick(["confirmed", "confirmed", "rejected", null]);
    return decision && { type: "clearing.decide-trades", member: "P", ids: [id], decision, note: "" };
  });
  const change = { riskReductionPercent: dice.between(88, 95) };
  return [
    ...reports,
    ...decisions,
    { type: "clearing.transfer-to-broker", member, lines: [line], reference: "Bank" },
    { type: "clearing.pass-on-penalty", member, account, amount: taka(100) },
    ...accounts
      .filter(({ cashPaisa }) => cashPaisa < 0)
      .map(({ id, member }) => ({
        type: "clearing.meet-debit",
        member,
        account: id,
        amount: taka(500),
        reference: "Bank",
      })),
    dice.percent(15) && { type: "risk.schedule-settings", change, from: addDays(date, dice.between(1, 9)), reason },
  ].filter(Boolean);
}
