// Draws the next command of a random stream from a snapshot of the exchange.
import { SESSIONS } from "@/server/core/calendar/calendar.schema";
import { addDays, MINUTE_MS, SECOND_MS, timeOf } from "@/server/core/formats/time";
import { cashMovement, contractSpec, lodging, session } from "@/server/core/testing/test-market";
import { ACCOUNTS, randomSettings } from "./random-market";
import { drawAmendment, drawCancelAll, drawCancellation, drawOrder, drawQuotes } from "./random-orders";

const reason = "Test";

/** The weight of moving on, against about 1,000 for everything else. */
const RESTLESSNESS = { "opening-auction": 50, regular: 14, "closing-trade": 90 };

const earliestSession = ({ contracts }) =>
  SESSIONS.find((name) => contracts.some((contract) => contract.status === "live" && contract.session === name));

function drawSession(dice, snapshot) {
  const index = SESSIONS.indexOf(earliestSession(snapshot) ?? "post-close");
  if (index === SESSIONS.length - 1 || dice.percent(3)) {
    return { type: "day.close", date: dice.percent(95) ? snapshot.date : snapshot.nextDate };
  }
  const timed = snapshot.settings.followTimetable && Number.isFinite(snapshot.nextDueAt);
  if (timed && dice.percent(30)) return { type: "clock.advance", to: snapshot.nextDueAt };
  const to = dice.percent(88) ? SESSIONS[index + 1] : dice.pick(SESSIONS.slice(1));
  return session(to, dice.percent(10) ? dice.pick(snapshot.contracts).symbol : null);
}

/** Whole minutes land exactly on deadlines, and odd seconds land just beside them. */
function drawClock(dice, { now }) {
  const step = dice.percent(80) ? dice.pick([1, 1, 2, 5, 5, 15, 30]) * MINUTE_MS : dice.pick([-1, 1, 59]) * SECOND_MS;
  return { type: "clock.advance", to: now + step };
}

const haltsOf = ({ haltReason, contracts }) =>
  [{ symbol: null, haltReason }, ...contracts].filter((halted) => halted.haltReason !== null);
const suspendedOf = ({ members }) => members.filter((member) => member.suspensionReason !== null);

function drawCash(dice) {
  const { id, member } = dice.pick([...ACCOUNTS, ACCOUNTS[2], ACCOUNTS[7]]);
  return cashMovement(member, id, dice.pick(["deposit", "withdrawal"]), `${dice.between(1, 120)}.${dice.below(10)}5`);
}

/** Sometimes takes back all that is free, or a paisa more. */
function drawLodging(dice, { members }) {
  const { cleared, thresholds } = members.find(({ id }) => id === "C").risk;
  const freePaisa = Number(thresholds.cashPaisa) - Math.ceil(Number(cleared.usedPaisa + cleared.orderPaisa) * 1.25);
  if (freePaisa > 0 && dice.percent(20)) return lodging("C", (-(freePaisa + dice.below(2)) / 100).toFixed(2));
  return lodging("C", `${dice.pick(["", "", "-"])}${dice.between(1, 90)}.01`);
}

function drawListing(dice, { date }) {
  const launchDate = addDays(date, dice.below(3));
  const terms = { launchDate, expiryDate: addDays(launchDate, dice.below(4)), basePrice: "50", maxOrderLots: 40 };
  const tradingDays = dice.pick([
    [0, 1, 2, 3, 4],
    [0, 2, 4],
  ]);
  return { type: "contract.list", spec: contractSpec({ symbol: `NEW${dice.below(6)}`, tradingDays, ...terms }) };
}

function drawContractChange(dice, { contracts, date }) {
  const change = dice.pick([
    { band: { initialPercent: dice.pick(["2", "5"]), enhancedPercent: "1", minimum: "1" } },
    { initialMarginPercent: dice.pick(["0", "12.5"]) },
    { tick: "0.05", contractSize: dice.pick(["2", "20"]) },
    { expiryDate: addDays(date, 200) },
  ]);
  return { type: "contract.amend", spec: contractSpec({ ...dice.pick(contracts).spec, ...change }), reason };
}

function drawHours(dice, { date, now, contracts }) {
  const step = dice.between(1, 20) * MINUTE_MS;
  const times = SESSIONS.slice(1).map((name, index) => [name, timeOf(now + [0, 1, 2, 20, 21, 22][index] * step)]);
  const fits = times.every(([, time], index) => index === 0 || time > times[index - 1][1]);
  const hours = fits && dice.percent(85) ? Object.fromEntries(times) : null;
  const symbol = dice.percent(30) ? dice.pick(contracts).symbol : null;
  return { type: "calendar.change-hours", change: { date: addDays(date, dice.below(2)), symbol, hours, reason } };
}

const DRAWS = {
  order: drawOrder,
  amend: drawAmendment,
  cancel: drawCancellation,
  cancelAll: drawCancelAll,
  quote: drawQuotes,
  session: drawSession,
  clock: drawClock,
  cash: drawCash,
  halt: (dice, { contracts }) => ({
    type: "market.halt",
    symbol: dice.pick([...contracts, {}]).symbol ?? null,
    reason,
  }),
  resume: (dice, snapshot) => ({ type: "market.resume", symbol: dice.pick(haltsOf(snapshot)).symbol }),
  suspend: (dice, { members }) => ({ type: "member.suspend", member: dice.pick(members).id, reason }),
  reinstate: (dice, snapshot) => ({ type: "member.reinstate", member: dice.pick(suspendedOf(snapshot)).id }),
  marketMaker: (dice, { members }) => ({
    type: "member.set-market-maker",
    member: dice.pick(members).id,
    enabled: dice.percent(60),
  }),
  list: drawListing,
  changeContract: drawContractChange,
  delist: (dice, { contracts }) => ({ type: "contract.delist", symbol: contracts[3]?.symbol ?? "NEW0", reason }),
  calendar: (dice, { date }) => ({
    type: "calendar.set-day",
    day: { date: addDays(date, dice.below(6)), kind: dice.pick(["holiday", "open", "usual"]), reason },
  }),
  hours: drawHours,
  settings: (dice) => ({
    type: "settings.change",
    change: { ...randomSettings(dice), followTimetable: dice.percent(50) },
  }),
  lodge: drawLodging,
};

const ADMINISTRATION = { list: 6, changeContract: 10, delist: 5, calendar: 5, hours: 6, settings: 5 };

function tradingWeights(snapshot) {
  return {
    order: 640,
    amend: 140,
    cancel: 30,
    cancelAll: 8,
    quote: 70,
    session: RESTLESSNESS[earliestSession(snapshot)] ?? 1500,
    clock: 70,
    cash: 15,
    lodge: 30,
    halt: earliestSession(snapshot) === "opening-auction" ? 16 : 8,
    resume: haltsOf(snapshot).length * 130,
    suspend: 3,
    reinstate: suspendedOf(snapshot).length * 150,
    marketMaker: 4,
  };
}

/** The commands that the naive model knows. */
export function drawTradingCommand(dice, snapshot) {
  return DRAWS[dice.weighted(tradingWeights(snapshot))](dice, snapshot);
}

/** Those, and changes to contracts, the calendar and the settings. */
export function drawAnyCommand(dice, snapshot) {
  return DRAWS[dice.weighted({ ...tradingWeights(snapshot), ...ADMINISTRATION })](dice, snapshot);
}
