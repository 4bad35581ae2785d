// The naive model's entrance.
import { Decimal } from "decimal.js";
import { faults, instantToday } from "./checks";
import { elect, runElected } from "./matching";
import { moveCollateral, review } from "./members";
import { freePaisa } from "./money";
import { amend, ownOrder, place, quote } from "./orders";
import { advance, closeDay, waitsInAuction } from "./sessions";
import {
  accountAt,
  contractNamed,
  end,
  endAll,
  isHalted,
  lastPrice,
  memberNamed,
  newContract,
  SESSIONS,
} from "./state";

function cancel(state, { member, orderId }) {
  const order = ownOrder(state, member, orderId);
  return order ? end(state, order, "requested") : ["not-open"];
}

function cancelAll(state, { member, filter }) {
  if (filter.account !== undefined && !accountAt(state, member, filter.account)) return ["unknown-account"];
  endAll(state, "requested", ({ account, contract, side }) => {
    const facts = { account: account.id, symbol: contract.symbol, side };
    return account.member === member && Object.keys(filter).every((field) => filter[field] === facts[field]);
  });
}

function advanceClock(state, { to }) {
  if (to < state.now || to >= instantToday(state, "23:59:59") + 1000) return ["clock"];
  state.now = to;
  endAll(state, "time-reached", (order) => order.untilAt !== null && order.untilAt <= to);
}

function advanceSession(state, { symbol, to }) {
  const contracts = symbol === null ? state.contracts : [contractNamed(state, symbol)];
  const wrong = faults({
    session: contracts.every(({ session }) => SESSIONS.indexOf(session) > SESSIONS.indexOf(to)),
    halted: contracts.every((contract) => waitsInAuction(state, contract, to)),
  });
  return wrong.length > 0 ? wrong : advance(state, contracts, to);
}

function setHalt(state, symbol, halted) {
  (symbol === null ? state : contractNamed(state, symbol)).halted = halted;
  for (const contract of state.contracts) {
    const last = lastPrice(state, contract);
    if (contract.session !== "regular" || isHalted(state, contract) || last === null) continue;
    elect(state, contract, last);
    runElected(state);
  }
}

function suspend(state, { member }) {
  memberNamed(state, member).suspended = true;
  const stopped = ({ account }) => [account.member, memberNamed(state, account.member).clearedBy].includes(member);
  endAll(state, "member-suspended", stopped);
}

function setMarketMaker(state, { member, enabled }) {
  memberNamed(state, member).marketMaker = enabled;
  endAll(state, "quote-withdrawn", ({ type, account }) => !enabled && type === "quote" && account.member === member);
}

function moveCash(state, { member, movement: { account: id, direction, amount } }) {
  const account = accountAt(state, member, id);
  const paisa = new Decimal(amount).times(100).toNumber();
  if (direction === "withdrawal" && paisa > freePaisa(state, account)) return ["not-free"];
  account.cash += direction === "deposit" ? paisa : -paisa;
}

const HANDLERS = {
  "order.place": place,
  "order.amend": amend,
  "order.quote": quote,
  "order.cancel": cancel,
  "order.cancel-all": cancelAll,
  "clock.advance": advanceClock,
  "session.advance": advanceSession,
  "market.halt": (state, { symbol }) => setHalt(state, symbol, true),
  "market.resume": (state, { symbol }) => setHalt(state, symbol, false),
  "contract.list": (state, { spec }) => void state.contracts.push(newContract(spec)),
  "member.enrol": (state, { enrolment }) => void state.members.push({ ...enrolment, deposit: 0, mode: "normal" }),
  "member.suspend": suspend,
  "member.reinstate": (state, { member }) => void (memberNamed(state, member).suspended = false),
  "member.set-market-maker": setMarketMaker,
  "account.open": (state, { opening }) => void state.accounts.push({ ...opening, cash: 0, carried: {} }),
  "account.move-cash": moveCash,
  "risk.move-collateral": moveCollateral,
  "day.close": (state, { date }) => (date === state.date ? closeDay(state) : ["not-business-date"]),
};

/** Gives the refusals that apply, and what the command did if there are none. */
export function applyNaively(state, command) {
  const { trades } = state;
  const tradesBefore = trades.length;
  state.endings = [];
  state.obligations = null;
  const refusals = HANDLERS[command.type](state, command) ?? [];
  if (refusals.length === 0) review(state);
  return { refusals, trades: trades.slice(tradesBefore), endings: state.endings, obligations: state.obligations };
}
