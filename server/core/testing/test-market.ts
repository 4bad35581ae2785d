// A small exchange for the core's unit tests: two brokers, three clients and a gold contract.
import { DEFAULT_HOURS } from "../calendar/calendar.schema";
import { STILL_CLEARING_SETTINGS } from "../clearing/clearing-settings.schema";
import { contractSpecSchema, DEFAULT_BANDS } from "../contracts/contract.schema";
import { Exchange } from "../exchange";
import { execute } from "../execute";
import { instantOf } from "../formats/time";
import { nextDueAt } from "../matching/timetable";
import { STILL_RISK_SETTINGS } from "../risk/risk-settings.schema";
import { DEFAULT_SETTINGS } from "../settings.schema";
import { view } from "../views/views";

/** A Sunday. */
export const FIRST_DATE = "2027-01-10";

/** Unless told otherwise, a lot is worth Tk 1,000, gains Tk 1 a tick and needs Tk 90 of margin. */
export function contractSpec(fields = {}) {
  return contractSpecSchema.parse({
    symbol: "GOLD",
    commodity: "GOLD",
    commodityName: "Gold",
    category: "non-agri",
    description: "A test contract",
    listing: "",
    cycle: null,
    launchDate: FIRST_DATE,
    expiryDate: "2027-12-30",
    tradingDays: [0, 1, 2, 3, 4],
    hours: DEFAULT_HOURS,
    unit: "gram",
    contractSize: "1",
    quotationBase: "1",
    currency: "BDT",
    maxOrderLots: 1000,
    tick: "1",
    basePrice: "1000",
    referenceMarket: "",
    clientLimitLots: null,
    memberLimitLots: null,
    band: DEFAULT_BANDS["non-agri"],
    initialMarginPercent: "8",
    extremeLossPercent: "1",
    otherMargins: "",
    delivery: null,
    cropSeason: "",
    dueDateRate: "",
    grade: "",
    option: null,
    furtherRegulations: "",
    otherParameters: "",
    ...fields,
  });
}

/** Margins, bands and listings stand still unless the settings say otherwise. */
export function founding(settings = {}, mode = "mock") {
  const now = instantOf(FIRST_DATE, "09:00:00");
  const usual = { ...DEFAULT_SETTINGS, ...STILL_RISK_SETTINGS, ...STILL_CLEARING_SETTINGS, followTimetable: false };
  return { mode, date: FIRST_DATE, now, settings: { ...usual, ...settings } };
}

export function enrolment(id, category = "self-clearing", clearedBy = null) {
  return { type: "member.enrol", enrolment: { id, name: id, category, clearedBy } };
}

export function opening(id, member, ucc = id, kind = "client") {
  return { type: "account.open", opening: { id, member, name: id, kind, ucc } };
}

export function cashMovement(member, account, direction, amount) {
  return { type: "account.move-cash", member, movement: { account, direction, amount, reference: "Bank" } };
}

/** Cash that a member lodges with the exchange or, if it is negative, takes back. */
export function lodging(member, taka, pool = "own") {
  const action = taka.startsWith("-") ? "withdraw-cash" : "deposit-cash";
  const movement = { action, pool, amount: taka.replace("-", ""), reference: "Bank" };
  return { type: "risk.move-collateral", member, movement };
}

/** Each client's broker. */
const BROKERS = { amin: "A", asha: "A", bela: "B" };

export function setUpCommands(contract = {}, cash = "1000000", deposit = "100000000") {
  return [
    enrolment("A"),
    enrolment("B"),
    lodging("A", deposit),
    lodging("B", "100000000"),
    ...Object.entries(BROKERS).flatMap(([id, member]) => [
      opening(id, member),
      cashMovement(member, id, "deposit", cash),
    ]),
    { type: "contract.list", spec: contractSpec(contract) },
  ];
}

export function order(account, side, lots, price, terms = {}) {
  const ticket = { account, symbol: "GOLD", side, type: "limit", tif: "day", lots, price, ...terms };
  return { type: "order.place", member: BROKERS[account] ?? account, ticket };
}

export const session = (to, symbol = null) => ({ type: "session.advance", symbol, to });

export const ofType = (events, type) => events.filter((event) => event.type === type);

export class TestMarket {
  constructor({ settings, mode, contract, cash, deposit } = {}) {
    this.exchange = new Exchange(founding(settings, mode));
    for (const command of setUpCommands(contract, cash, deposit)) this.do(command);
  }

  try(command) {
    return execute(this.exchange, command, this.exchange.now, { userId: "tester", key: "key" });
  }

  /** Gives the command's events, with those of whatever it made due. */
  do(command) {
    const outcome = this.try(command);
    if (!outcome.ok) throw new Error(`${command.type} was refused: ${JSON.stringify(outcome.refusal)}`);
    const { now } = this.exchange;
    return nextDueAt(this.exchange) > now ? outcome.events : [...outcome.events, ...this.tickTo(now)];
  }

  tickTo(to) {
    return this.do({ type: "clock.tick", to });
  }

  at(time) {
    return this.tickTo(instantOf(this.exchange.date, time));
  }

  trade(buyer, seller, lots, price, terms = {}) {
    return [...this.do(order(seller, "sell", lots, price, terms)), ...this.do(order(buyer, "buy", lots, price, terms))];
  }

  closeDay() {
    return this.do({ type: "day.close", date: this.exchange.date });
  }

  view(name, input) {
    return view(this.exchange, name, input, this.exchange.now);
  }

  quote(symbol = "GOLD") {
    const { contracts } = this.view("market");
    return contracts.find((contract) => contract.symbol === symbol);
  }

  account(id) {
    const input = { member: this.exchange.accounts.get(id).member.id, ids: [id] };
    return this.view("accounts", input)[0];
  }
}
