// The whole exchange, day after day, from one seed.
import assert from "node:assert/strict";
import { DAY_MS } from "@/server/core/formats/time";
import { reason } from "@/server/core/testing/risk-market";
import { Dice } from "@/server/core/testing/seeds";
import { contractSpec, FIRST_DATE, session } from "@/server/core/testing/test-market";
import { verifyDay } from "@/server/office/clearing/end-of-day";
import { Refused } from "@/server/office/refused";
import { annulmentOf } from "@/server/office/surveillance/annulment";
import { Twins } from "../twins";
import { ExchangeAuditor } from "./auditor/auditor";
import * as desks from "./desks";
import { contractsOfWeek, setUp, simulatedFounding } from "./market";

const STEPS = { auction: 10, regular: 200, closing: 5 };
const WEIGHTS = {
  ...{ dealer: 90, securities: 60, warehouses: 42, riskDesk: 12, backOffice: 14, optionHolder: 6, defaultCommittee: 8 },
  ...{ clearingHouse: 4, complianceDesk: 2, bank: 3, surveillance: 1, repeat: 2 },
};
const SPOTS = { GOLD: [960, 1040], RICE: [96, 104] };
const AILING_DAYS = 3;

class Simulation {
  /** The member whose bank pays nothing, and the day on which that ends. */
  trouble = null;
  weeksListed = 2;

  constructor(
    private readonly dice,
    private readonly twins,
    private readonly auditor,
  ) {}

  get state() {
    return this.twins.state;
  }

  async insist(commands) {
    for (const command of commands) {
      const { refusal } = await this.twins.send(command);
      assert(!refusal, `${command.type} was refused: ${JSON.stringify(refusal)}`);
    }
  }

  async act(desk) {
    if (desk === "repeat") return this.twins.repeat();
    const command =
      desk === "surveillance" ? await this.putRight() : desks[desk](this.dice, this.state, this.trouble?.member);
    return command && this.twins.send(command);
  }

  /** A trade of any day is annulled, or one of today's moved to another client. The office reads it from the record. */
  async putRight() {
    const { dice, state } = this;
    const standing = this.auditor.settlement.standingTrades();
    const today = standing.filter(({ date }) => date === state.date);
    const trade = dice.pick(dice.percent(55) ? today : standing);
    if (!trade) return null;
    if (trade.date === state.date && dice.percent(35)) {
      const { tradeId, symbol, lots, price, date, buy, sell } = trade;
      const other = dice.pick(state.accounts.filter(({ id, member }) => member === buy.member && id !== buy.account));
      const fills = [{ tradeId, lots, price, otherAccount: sell.account }];
      const move = { member: buy.member, side: "buy", fromAccount: buy.account, toAccount: other?.id ?? "none" };
      return { type: "membership.correct-client-code", date, symbol, ...move, fills, reason };
    }
    const { database } = await this.twins.flush();
    return annulmentOf(database, trade.tradeId, reason).then(
      (annulment) => ({ type: "trade.annul", annulment }),
      (error) => (error instanceof Refused ? null : Promise.reject(error)),
    );
  }

  /** A client buys dear and sells cheap, for more than its clearing member's deposits or for less. */
  async ruin(day) {
    const { dice, twins } = this;
    const [loser, winner] = dice
      .pick([
        ["c1", "b1"],
        ["c1", "t1"],
        ["t1", "c1"],
        ["b2", "a1"],
      ])
      .map((id) => this.state.accounts.find((account) => account.id === id));
    const { clearer } = this.state.members.find(({ id }) => id === loser.member);
    const books = ["margin-deposit", "client-margin-deposit", "base-deposit"];
    const deposits = books.reduce((sum, book) => sum + Number(this.state.balances[`${book} ${clearer}`] ?? 0n), 0);
    const dear = String(10 + Math.round((deposits * dice.pick([0.5, 1.3, 1.3])) / 100 / 1000));
    const { date } = this.state;
    const symbol = `JUTE${day}`;
    const terms = { launchDate: date, expiryDate: date, basePrice: "10", contractSize: "1000", band: null };
    await this.insist([{ type: "contract.list", spec: contractSpec({ symbol, commodity: symbol, ...terms }) }]);
    await twins.send(session("regular", symbol));
    const place = ({ id: account, member }, side, tif, price) =>
      twins.send({
        type: "order.place",
        member,
        ticket: { account, symbol, side, type: "limit", tif, lots: 1, price },
      });
    await place(loser, "buy", "day", dear);
    await place(winner, "sell", "ioc", dear);
    await place(winner, "buy", "day", "10");
    const { events = [] } = await place(loser, "sell", "ioc", "10");
    if (events.some(({ type }) => type === "trade")) this.trouble = { member: clearer, until: day + AILING_DAYS + 1 };
  }

  async open(day) {
    const { dice, state } = this;
    if (day === this.trouble?.until) this.trouble = null;
    if ((Date.parse(state.date) - Date.parse(FIRST_DATE)) / DAY_MS >= 7 * (this.weeksListed - 1) - 3) {
      await this.insist(
        contractsOfWeek(dice, this.weeksListed++, state.date).map((spec) => ({ type: "contract.list", spec })),
      );
    }
    for (const command of desks.overnight(dice, state, this.trouble?.member)) await this.twins.send(command);
    if (dice.percent(85)) await this.act("bank");
    await this.twins.send(session("opening-auction"));
    for (let step = 0; step < STEPS.auction; step++) await this.act(dice.pick(["dealer", "dealer", "securities"]));
    await this.liftHalts();
    await this.twins.send(session("regular"));
  }

  async liftHalts() {
    const halted = [{ ...this.state, symbol: null }, ...this.state.contracts].filter(({ haltReason }) => haltReason);
    await this.insist(halted.map(({ symbol }) => ({ type: "market.resume", symbol })));
  }

  async close() {
    const { dice, twins } = this;
    const { date } = this.state;
    await this.liftHalts();
    await twins.send(session("closing-trade"));
    for (let step = 0; step < STEPS.closing; step++) await this.act("dealer");
    for (const [commodity, [low, high]] of Object.entries(SPOTS)) {
      const basis = { method: "poll", round: 1, quotes: [{ panellist: "a", price: String(dice.between(low, high)) }] };
      await this.insist([{ type: "price.publish-spot", commodity, date, basis }]);
    }
    for (const { symbol, spec } of this.state.contracts.filter(({ symbol }) => symbol.startsWith("JUTE"))) {
      await twins.send({
        type: "price.set",
        symbol,
        date,
        basis: { method: "judgement", price: spec.basePrice },
        reason,
      });
    }
    await this.insist([{ type: "day.close", date }]);
    assert((await verifyDay(twins.exchange.database, date)).holds, "the day's own checks hold");
  }

  async run(days, isEnough) {
    const { dice } = this;
    await this.insist(setUp(dice));
    for (let day = 1, nextRuin = dice.between(3, 5); day <= days; day++) {
      await this.open(day);
      if (day >= nextRuin) await this.ruin(day);
      if (day >= nextRuin && this.trouble) nextRuin = day + dice.between(8, 12);
      for (let step = 0; step < STEPS.regular; step++) await this.act(dice.weighted(WEIGHTS));
      await this.close();
      if (isEnough(day)) return;
    }
  }
}

/** Throws at the first thing that is wrong, and says how to get there again. */
export async function simulate(seed, days, reach, isEnough = () => false) {
  const dice = new Dice(seed);
  // Faults have dice of their own, so that changing them leaves a seed's story as it was.
  const faults = new Dice(dice.between(1, 2 ** 30));
  const auditor = new ExchangeAuditor(reach, faults, () => twins.flush());
  const twins = await Twins.start(simulatedFounding(dice), faults, reach, (step) => auditor.check(step));
  const again = `npm run simulate -- --seed ${seed} --days ${days}`;
  await twins.telling(`Seed ${seed} (${again})`, () => new Simulation(dice, twins, auditor).run(days, isEnough));
}
