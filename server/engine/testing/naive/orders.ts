// Entering, amending and quoting. Each returns the refusals that apply, having changed nothing if there are any.
import {
  crossesOwnerInAuction,
  faults,
  instantToday,
  isTime,
  priceFaults,
  sessionTakes,
  sizeFaults,
  standingFaults,
  ticketFaults,
  TRIGGERED,
  untilFaults,
} from "./checks";
import { run, runElected } from "./matching";
import { clearerOf, exposurePaisa, modeTakes, usedPaisa } from "./members";
import { freePaisa, raises } from "./money";
import { daysAfter } from "./sessions";
import { accountAt, contractNamed, end, memberNamed, ticksOf } from "./state";

function lastDate(state, tif, until) {
  const { maxOrderDays } = state.settings;
  if (tif === "gtc" && maxOrderDays !== null) return daysAfter(state.date, maxOrderDays);
  return tif === "gtd" ? until : null;
}

function draft(state, account, contract, ticket) {
  const { side, type, tif, lots, price, trigger, until } = ticket;
  return {
    account,
    contract,
    side,
    type,
    tif,
    lots,
    filled: 0,
    price: price === undefined ? null : ticksOf(contract, price),
    trigger: trigger === undefined ? null : ticksOf(contract, trigger),
    disclosed: ticket.disclosedLots ?? 0,
    minFill: ticket.minFillLots ?? 0,
    untilDate: lastDate(state, tif, until),
    untilAt: tif === "gtt" ? instantToday(state, until) : null,
    waiting: TRIGGERED.includes(type),
    inAuction: contract.session === "opening-auction",
  };
}

/** The checks that depend on the account's other orders. */
function exposureFaults(state, account, entering, leaving) {
  const after = [...state.orders.filter((order) => !leaving.includes(order)), ...entering];
  const [clearer, raised] = [clearerOf(state, account), raises(state, account, after)];
  return faults({
    "self-trade": entering.some((order) => crossesOwnerInAuction(state, order, leaving)),
    "risk-reduction": !entering.every((order) => modeTakes(state, order)),
    "client-margin": raised && freePaisa(state, account, after) < 0,
    "member-margin": raised && usedPaisa(state, clearer, after) > exposurePaisa(clearer.deposit),
  });
}

function accept(state, order) {
  order.id = ++state.lastOrderId;
  state.orders.push(order);
  run(state, order);
}

export function place(state, { member, ticket }) {
  const account = accountAt(state, member, ticket.account);
  const contract = contractNamed(state, ticket.symbol);
  if (!account || !contract) return faults({ "unknown-account": !account, "unknown-contract": !contract });
  const wrong = [...standingFaults(state, member, contract), ...ticketFaults(state, contract, ticket)];
  if (wrong.length > 0) return wrong;
  const order = draft(state, account, contract, ticket);
  const exposed = exposureFaults(state, account, [order], []);
  if (exposed.length > 0) return exposed;
  accept(state, order);
  runElected(state);
  return [];
}

export function ownOrder(state, member, orderId) {
  return state.orders.find((order) => order.id === orderId && order.account.member === member);
}

function amendmentFaults(state, member, order, { price, lots = order.lots, disclosedLots, until, account }) {
  const { contract } = order;
  // An order that rests at a price is a limit order from then on, whatever it began as.
  const standsAs = order.waiting || order.price === null ? order.type : "limit";
  return [
    ...faults({
      "bad-order":
        order.type === "quote" ||
        (price !== undefined && order.price === null) ||
        (disclosedLots !== undefined && standsAs !== "limit"),
      "unknown-account": account !== undefined && !accountAt(state, member, account),
      session: !sessionTakes(state, contract, { type: standsAs, tif: order.tif }),
      quantity: lots <= order.filled,
      disclosed: (disclosedLots ?? order.disclosed) > lots,
    }),
    ...standingFaults(state, member, contract),
    ...priceFaults(state, contract, price),
    ...sizeFaults(state, contract, lots, disclosedLots ?? (order.disclosed || undefined)),
    ...(until === undefined ? [] : untilFaults(state, order.tif, until)),
  ];
}

export function amend(state, { member, amendment }) {
  const order = ownOrder(state, member, amendment.orderId);
  if (!order) return ["not-open"];
  const wrong = amendmentFaults(state, member, order, amendment);
  if (wrong.length > 0) return wrong;
  const { price, lots = order.lots, disclosedLots = order.disclosed, until, account } = amendment;
  const after = { ...order, lots, disclosed: disclosedLots };
  if (price !== undefined) after.price = ticksOf(order.contract, price);
  if (account !== undefined) after.account = accountAt(state, member, account);
  if (until !== undefined && isTime(until)) after.untilAt = instantToday(state, until);
  if (until !== undefined && !isTime(until)) after.untilDate = until;
  const exposed = exposureFaults(state, after.account, [after], [order]);
  if (exposed.length > 0) return exposed;
  const showsMore = order.disclosed > 0 && disclosedLots > order.disclosed;
  const requeues = showsMore || ["price", "lots", "account"].some((field) => after[field] !== order[field]);
  Object.assign(order, after);
  if (requeues) run(state, order);
  else order.shown = Math.min(order.shown, order.disclosed || Infinity);
  runElected(state);
  return [];
}

function ticketsOf({ symbol, bid, ask }) {
  const sides = [bid && { side: "buy", ...bid }, ask && { side: "sell", ...ask }].filter(Boolean);
  return sides.map((side) => ({ ...side, symbol, type: "quote", tif: "day" }));
}

function quoteFaults(state, member, { symbol, bid, ask }) {
  const contract = contractNamed(state, symbol);
  const tickets = ticketsOf({ symbol, bid, ask });
  return [
    ...faults({ "bad-order": bid && ask && Number(bid.price) >= Number(ask.price) }),
    // Withdrawing is cancelling, which a halt allows.
    ...standingFaults(state, member, contract).filter((code) => code !== "halted" || tickets.length > 0),
    ...tickets.flatMap((ticket) => ticketFaults(state, contract, ticket)),
  ];
}

export function quote(state, { member, massQuote: { account: accountId, quotes } }) {
  const account = accountAt(state, member, accountId);
  const symbols = quotes.map(({ symbol }) => symbol);
  const wrong = [
    ...faults({
      "unknown-account": !account,
      "not-market-maker": !memberNamed(state, member).marketMaker,
      "bad-order": new Set(symbols).size < symbols.length,
    }),
    ...quotes.flatMap((one) => quoteFaults(state, member, one)),
  ];
  if (!account) return wrong;
  const entering = quotes
    .flatMap(ticketsOf)
    .map((ticket) => draft(state, account, contractNamed(state, ticket.symbol), ticket));
  const leaving = state.orders.filter(
    (order) => order.type === "quote" && order.account === account && symbols.includes(order.contract.symbol),
  );
  wrong.push(...exposureFaults(state, account, entering, leaving));
  if (wrong.length > 0) return wrong;
  for (const symbol of symbols) {
    const [old, fresh] = [leaving, entering].map((orders) =>
      orders.filter((order) => order.contract.symbol === symbol),
    );
    for (const order of old) end(state, order, fresh.length > 0 ? "quote-replaced" : "quote-withdrawn");
    for (const order of fresh) accept(state, order);
    runElected(state);
  }
  return [];
}
