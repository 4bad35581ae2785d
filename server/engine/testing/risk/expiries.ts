// A market in which something expires nearly every day, and the commands that lead up to it.
import { optionSpec, reason } from "@/server/core/testing/risk-market";
import { drawTaking, drawTrading } from "./draws";
import { gold, RISK_SET_UP, riskFounding } from "./market";

const DAYS = ["10", "11", "12", "13", "14", "17", "18", "19", "20", "21"].map((day) => `2027-01-${day}`);
const FUTURES = [
  gold("NEAR", DAYS[2], { cycle: { prefix: "NEXT", months: 1, day: 31 } }),
  gold("MID", DAYS[5]),
  gold("FAR", "2027-12-30", { clientLimitLots: 12 }),
];

function series(future, day, settlement) {
  return [
    ["call", "92"],
    ["call", "100"],
    ["put", "108"],
  ].map(([right, strike]) => {
    const symbol = `${right}${strike}-${day}`;
    return optionSpec(future, right, strike, { symbol, expiryDate: DAYS[day], band: null, settlement }, "8");
  });
}

const [NEAR, MID, FAR] = FUTURES;
const OPTIONS = [
  series(FAR, 0, "futures"),
  series(MID, 1, "cash"),
  series(NEAR, 2, "futures"),
  series(FAR, 3, "futures"),
];

function drawInstruction(dice, snapshot) {
  const expiring = snapshot.contracts.filter(({ spec }) => spec.option && spec.expiryDate === snapshot.date);
  const held = snapshot.accounts.flatMap(({ id, member, positions }) =>
    positions
      .filter(({ symbol, netLots }) => netLots > 0 && expiring.some((option) => option.symbol === symbol))
      .map(({ symbol, netLots }) => ({ member, account: id, symbol, lots: dice.between(0, netLots + 1) })),
  );
  if (held.length === 0) return drawTaking(dice, snapshot);
  const { member, ...terms } = dice.pick(held);
  return { type: "option.instruct", member, instruction: { ...terms, kind: dice.pick(["exercise", "abandon"]) } };
}

function drawPoll(dice, { date, commodities: [{ spots }] }) {
  const round = (spots.find((spot) => spot.date === date)?.polls ?? 0) + 1;
  const quotes = ["a", "b", "c", "d", "e"].map((panellist) => ({ panellist, price: String(dice.between(96, 104)) }));
  return { type: "price.publish-spot", commodity: "GOLD", date, basis: { method: "poll", round, quotes } };
}

function drawPrice(dice, { date }) {
  const basis = { method: "judgement", price: `${dice.between(96, 104)}.5` };
  return { type: "price.set", symbol: dice.pick(FUTURES).symbol, date, basis, reason };
}

const DRAWS = { trading: drawTrading, taking: drawTaking, instruct: drawInstruction, poll: drawPoll, price: drawPrice };

export const EXPIRY_MARKET = {
  found: (dice) => riskFounding(dice, { listStrikes: false, launchDayBands: false, followTimetable: false }),
  setUp: [
    ...RISK_SET_UP.filter(({ type }) => type !== "contract.list"),
    ...[...FUTURES, ...OPTIONS.flat()].map((spec) => ({ type: "contract.list", spec })),
  ],
  draw: (dice, snapshot) =>
    DRAWS[dice.weighted({ trading: 60, taking: 30, instruct: 6, poll: 2, price: 2 })](dice, snapshot),
};

export const EXPIRY_FEATURES = [
  ...[
    "option-instruction",
    "option-expired",
    "trade on devolvement",
    "spot-price",
    "contract expired",
    "contract-listed",
  ],
  ...["price waiting", "price applied", "price lapsed"],
];
