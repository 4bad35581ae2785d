// Positions, exercise, annulment, charges and each account's money, worked out from the trades.
import assert from "node:assert/strict";
import { paisaOf, percentOf, sum, Tally } from "./figures";

const SIGNS = { buy: 1, sell: -1 };
const worthOf = ({ contractSize, quotationBase }, price, lots) =>
  paisaOf((price * lots * contractSize) / quotationBase);

export class SettlementAuditor {
  specs = new Map();
  /** By account and contract: the lots held, and what they stand at. */
  lots = new Tally();
  costs = new Tally();
  cash = new Tally();
  /** The book's trades that have not been annulled. Each side says whose it is, and who settles it. */
  trades = new Map();
  /** The sides that today's close will charge. */
  dealt = [];
  tariffs = new Map();
  lastPrices = new Map();
  /** The brokerage and VAT that the last close charged each account. */
  brokerage = new Tally();

  constructor(
    private readonly seen,
    private readonly sql,
  ) {}

  standingTrades() {
    return [...this.trades.values()];
  }

  async check({ events, before, after }) {
    for (const { spec } of after.contracts) this.specs.set(spec.symbol, spec);
    for (const event of events) {
      if (event.type === "day-closed") await this.settle(event, events, before);
      else this.hear(event, events, before);
    }
    const held = after.accounts.flatMap(({ id, positions }) =>
      positions.map(({ symbol, netLots }) => [`${id} ${symbol}`, netLots]),
    );
    this.lots.expect(Tally.from(held), "Position");
    this.cash.expect(Tally.from(after.accounts.map(({ id, cashPaisa }) => [id, cashPaisa])), "Money of account");
  }

  hear(event, events, before) {
    const { type } = event;
    if (type === "trade") this.book(event, before.date);
    if (type === "cash-moved") this.cash.add(event.account, paisaOf(event.amount));
    if (type === "tariff-set") this.tariffs.set(event.tariff.from, event.tariff);
    if (type === "trade-annulled") this.annul(event, events, before);
    if (type === "posted") {
      for (const { book, holder, amount } of event.postings)
        if (book === "account") this.cash.add(holder, paisaOf(amount));
    }
    if (type === "custody-trades-decided" && event.status === "confirmed") {
      for (const { tradeId, side, custodyAccount } of before.custodyTrades.filter(({ id }) => event.ids.includes(id))) {
        this.dealt.find((one) => one.tradeId === tradeId && one.side === side).holder = custodyAccount;
      }
    }
    if (type === "client-code-corrected") {
      for (const one of this.dealt.filter(
        ({ tradeId, account }) => event.tradeIds.includes(tradeId) && account === event.fromAccount,
      )) {
        one.account = one.holder = event.toAccount;
      }
    }
  }

  book(trade, date) {
    const { tradeId, symbol, price, lots, board } = trade;
    const paisa = worthOf(this.specs.get(symbol), price, lots);
    assert.equal(paisaOf(trade.value), Math.abs(paisa), `trade ${tradeId}'s value`);
    const sides = Object.entries(SIGNS).map(([side, sign]) => {
      const { account } = trade[side];
      this.lots.add(`${account} ${symbol}`, sign * lots);
      this.costs.add(`${account} ${symbol}`, sign * paisa);
      return { tradeId, side, symbol, lots, paisa: Math.abs(paisa), account, holder: account };
    });
    if (board === "book" || board === "position-auction") this.dealt.push(...sides);
    if (board === "book") this.trades.set(tradeId, { ...trade, date, sides });
  }

  /** The two who hold it are put back where they were, and pay nothing for it. */
  annul({ tradeId }, events, before) {
    const { symbol, price, lots, date, sides } = this.trades.get(tradeId);
    const [buyer, seller] = sides;
    this.trades.delete(tradeId);
    this.dealt = this.dealt.filter((one) => one.tradeId !== tradeId);
    const live = before.contracts.some((contract) => contract.symbol === symbol);
    const undone = events.filter(({ board }) => board === "annulment");
    assert.deepEqual(
      undone.map((one) => [one.symbol, Number(one.price), one.lots, one.sell.account, one.buy.account]),
      live ? [[symbol, Number(price), lots, buyer.holder, seller.holder]] : [],
    );
    const credited = (kind, book) =>
      events
        .filter((one) => one.kind === kind)
        .flatMap(({ postings }) => postings.filter((line) => line.book === book));
    const spec = this.specs.get(symbol);
    const refunded = -sum(credited("charges-refunded", "exchange-income").map(({ amount }) => paisaOf(amount)));
    const charged = 2 * percentOf(buyer.paisa, this.ratesOn(date, spec).charge);
    assert.equal(refunded + 0, date === before.date ? 0 : charged, `trade ${tradeId}'s charges come back`);
    if (!live && !spec.option) {
      const gain = worthOf(spec, this.lastPrices.get(symbol) - price, lots);
      const returned = Tally.from(
        credited("annulment", "account").map(({ holder, amount }) => [holder, paisaOf(amount)]),
      );
      Tally.from([
        [buyer.holder, -gain],
        [seller.holder, gain],
      ]).expect(returned, `Trade ${tradeId}'s gain, given back to`);
    }
    this.seen(`annulled ${date === before.date ? "on its day" : live ? "later" : "after expiry"}`);
  }

  ratesOn(date, { option }) {
    const tariff = this.tariffs.get([...this.tariffs.keys()].sort().findLast((from) => from <= date));
    const kind = option ? "options" : "futures";
    const [charge, tax] = [tariff[`${kind}ChargePercent`], tariff[`${kind}TaxPercent`]];
    return { kind, charge, tax, vat: tariff.vatPercent, exercise: tariff.exerciseTaxPercent };
  }

  /** What the exchange charges a holder, and what a broker charges its client, for a day in one contract. */
  chargesOn(id, spec, before, exercisedPaisa) {
    const { kind, ...rates } = this.ratesOn(before.date, spec);
    const of = (role) => this.dealt.filter((one) => one[role] === id && one.symbol === spec.symbol);
    const valueOf = (sides) => sum(sides.map(({ paisa }) => paisa));
    const charge = percentOf(valueOf(of("holder")), rates.charge);
    const sales = valueOf(of("holder").filter(({ side }) => side === "sell"));
    const taxes =
      percentOf(sales, rates.tax) + percentOf(exercisedPaisa, rates.exercise) + percentOf(charge, rates.vat);
    const account = before.accounts.find((one) => one.id === id);
    const [plan] =
      account.kind === "client" ? before.members.find((one) => one.id === account.member).clearing.plans : [];
    const [value, lots] = [valueOf(of("account")), sum(of("account").map((one) => one.lots))];
    const asked = plan ? percentOf(value, plan[`${kind}Percent`]) + lots * paisaOf(plan.perLot) : 0;
    const brokerage = Math.min(asked, percentOf(value, before.settings[`${kind}BrokerageCapPercent`], true));
    return { exchange: charge + taxes, broker: brokerage + percentOf(brokerage, rates.vat) };
  }

  /** Holders' lots follow from the rules. Writers' are drawn, so they are read from the statements and checked. */
  async exercise(events, before) {
    const lines = await this.sql(
      `SELECT "accountId" || ' ' || symbol AS name, "exercisedLots" AS lots FROM "StatementLine" WHERE date = $1::date`,
      [before.date],
    );
    const exercised = Tally.from(lines.map(({ name, lots }) => [name, lots]));
    const [expected, devolving] = [new Tally(), new Tally()];
    for (const { symbol, moneyness, price, lots: total } of events.filter(({ type }) => type === "option-expired")) {
      const { right, strike, underlying, settlement } = this.specs.get(symbol).option;
      const sign = right === "call" ? 1 : -1;
      assert.equal(Number(price), this.lastPrices.get(underlying), `${symbol} expires at its future's price`);
      assert(moneyness === "at" || (moneyness === "in") === sign * (price - strike) > 0, `${symbol}'s moneyness`);
      const own = before.accounts.map(({ id, positions }) => {
        const { exerciseLots = 0, abandonLots = 0 } = positions.find((one) => one.symbol === symbol) ?? {};
        const [name, held] = [`${id} ${symbol}`, this.lots.of(`${id} ${symbol}`)];
        const asHolder = { in: Math.max(held - abandonLots, 0), at: Math.min(exerciseLots, held), out: 0 }[moneyness];
        const lots = held >= 0 ? asHolder : Math.max(Math.min(exercised.of(name), 0), held);
        expected.add(name, lots);
        if (settlement === "futures") devolving.add(`${id} ${underlying} ${Number(strike)}`, sign * lots);
        return lots;
      });
      assert.deepEqual(
        [sum(own), sum(own.filter((lots) => lots > 0))],
        [0, total],
        `${symbol}'s lots are all assigned`,
      );
      this.seen(`expired ${moneyness}`, ...(total > 0 ? [`exercised into ${settlement}`] : []));
    }
    expected.expect(exercised, "Exercised lots");
    const devolved = events
      .filter(({ board }) => board === "devolvement")
      .flatMap((one) =>
        Object.entries(SIGNS).map(([side, sign]) => [
          `${one[side].account} ${one.symbol} ${Number(one.price)}`,
          sign * one.lots,
        ]),
      );
    devolving.expect(Tally.from(devolved), "Futures from options");
    return exercised;
  }

  async settle({ date, prices }, events, before) {
    for (const { symbol, price } of prices) this.lastPrices.set(symbol, Number(price));
    const exercised = await this.exercise(events, before);
    const expired = events.filter(({ status }) => status === "expired").map(({ symbol }) => symbol);
    const names = [
      ...this.lots.keys(),
      ...this.costs.keys(),
      ...this.dealt.flatMap((one) => [one.account, one.holder].map((id) => `${id} ${one.symbol}`)),
    ];
    const obligations = new Tally();
    this.brokerage = new Tally();
    for (const name of new Set(names)) {
      const [id, symbol] = name.split(" ");
      const spec = this.specs.get(symbol);
      const { right, strike, underlying, settlement } = spec.option ?? {};
      const [future, price] = [this.specs.get(underlying ?? symbol), this.lastPrices.get(underlying ?? symbol)];
      const intrinsic = Math.max((right === "call" ? 1 : -1) * (price - strike), 0);
      const carried = spec.option ? 0 : worthOf(spec, price, this.lots.of(name));
      const paidOut = settlement === "cash" ? worthOf(future, intrinsic, exercised.of(name)) : 0;
      const taxed = intrinsic > 0 ? Math.abs(worthOf(future, price, Math.max(exercised.of(name), 0))) : 0;
      const { exchange, broker } = this.chargesOn(id, spec, before, taxed);
      const result = carried + paidOut - this.costs.of(name) - exchange;
      this.cash.add(id, result - broker);
      this.brokerage.add(id, broker);
      const { member } = before.accounts.find((account) => account.id === id);
      obligations.add(before.members.find((one) => one.id === member).clearer, result);
      this.costs.delete(name);
      if (expired.includes(symbol)) this.lots.delete(name);
      else this.costs.add(name, carried);
    }
    this.dealt = [];
    const rows = await this.sql(
      `SELECT "memberId", paisa - "penaltiesPaisa" - "otherDuesPaisa" AS paisa FROM "Obligation" WHERE date = $1::date`,
      [date],
    );
    obligations.expect(Tally.from(rows.map(({ memberId, paisa }) => [memberId, paisa])), "Obligation, before dues, of");
  }
}
