import { STILL_CLEARING_SETTINGS } from "@/server/core/clearing/clearing-settings.schema";
import { instantOf } from "@/server/core/formats/time";
import { STILL_RISK_SETTINGS } from "@/server/core/risk/risk-settings.schema";
import { securityBoardSchema } from "@/server/core/securities/rules.schema";
import { DEFAULT_SETTINGS, withSettings } from "@/server/core/settings.schema";
import { Failure } from "@/server/platform/failure";
import { ask, offerGoods, payIn, store } from "./delivery-steps";
import { instruct, poll, setPrices } from "./expiry-steps";
import { amendOrder, cancelOrder, placeOrder, submitQuotes } from "./order-steps";
import { endDay, show, type Fields } from "./report-steps";
import { actOnSecurities, fundTheRest, otcOutcome } from "./securities-steps";
import { declareClient, declareContract, declareMember, deposit } from "./setup-steps";
import { Stage, StepRefused } from "./stage";
import type { Step, StepOf } from "./steps";
import type { OpenVenue, Venue } from "./venue";

const FIRST_DATE = "2027-01-10";
const REASON = "Scenario";

/** What a scenario assumes, unless its `market` step says otherwise. */
const SCENARIO_SETTINGS = withSettings(DEFAULT_SETTINGS, {
  ...STILL_RISK_SETTINGS,
  ...STILL_CLEARING_SETTINGS,
  followTimetable: false,
  maxOrderDays: null,
  maxTickDecimals: 6,
  maxTenureMonths: 1200,
  pollQuorum: 1,
});

async function declareHolidays(stage: Stage, { holidays }: StepOf<"market">): Promise<void> {
  const { date: today } = await stage.engine.read("market", undefined);
  if (holidays.includes(today)) throw new Failure("date must not be one of the holidays");
  for (const date of holidays.filter((holiday) => holiday > today)) {
    await stage.send({ type: "calendar.set-day", day: { date, kind: "holiday", reason: REASON } });
  }
}

function act(stage: Stage, step: Exclude<Step, { do: "show" | "end-of-day" | "spot" }>): Promise<unknown> {
  switch (step.do) {
    case "market":
      return declareHolidays(stage, step);
    case "contract":
      return declareContract(stage, step);
    case "member":
      return declareMember(stage, step);
    case "client":
      return declareClient(stage, step);
    case "deposit":
      return deposit(stage, step);
    case "session":
      return stage.send({ type: "session.advance", symbol: step.symbol ?? null, to: step.to });
    case "halt":
      return stage.send({ type: "market.halt", symbol: step.symbol ?? null, reason: REASON });
    case "resume":
      return stage.send({ type: "market.resume", symbol: step.symbol ?? null });
    case "suspend":
      return stage.send({ type: "member.suspend", member: step.member, reason: REASON });
    case "reinstate":
      return stage.send({ type: "member.reinstate", member: step.member });
    case "order":
      return placeOrder(stage, step);
    case "quote":
      return submitQuotes(stage, step);
    case "amend":
      return amendOrder(stage, step);
    case "cancel":
      return cancelOrder(stage, step);
    case "cancel-all": {
      const { member, account, symbol, side } = step;
      return stage.send({ type: "order.cancel-all", member, filter: { account, symbol, side } });
    }
    case "exercise":
    case "abandon":
      return instruct(stage, step);
    case "store":
      return store(stage, step);
    case "tender":
    case "pay-in-early":
      return offerGoods(stage, step);
    case "ask":
      return ask(stage, step);
    case "pay-in":
      return payIn(stage, step);
    case "refresh":
      return stage.send({ type: "risk.refresh" });
    case "clock":
      return Promise.resolve();
    default:
      return actOnSecurities(stage, step);
  }
}

function tradesOf(stage: Stage): Fields[] {
  const nameOf = (orderId: number) => stage.ordersById.get(orderId)?.name;
  return stage.events
    .filter((event) => event.type === "trade")
    .filter((trade) => securityBoardSchema.safeParse(trade.board).success)
    .map(({ buy, sell, price, lots }) => ({ buy: nameOf(buy.orderId), sell: nameOf(sell.orderId), price, qty: lots }));
}

async function perform(stage: Stage, step: Step): Promise<Fields> {
  if (step.at !== undefined) {
    const { date } = await stage.engine.read("market", undefined);
    await stage.send({ type: "clock.advance", to: instantOf(date, step.at) });
  }
  if (step.do === "show") return show(stage, step);
  if (step.do === "spot") return { spot: await poll(stage, step), trades: [] };
  if (step.do === "end-of-day") {
    await setPrices(stage, step.final);
    await fundTheRest(stage);
    return { ...(await endDay(stage)), trades: tradesOf(stage) };
  }
  await act(stage, step);
  return { trades: tradesOf(stage), ...(step.do === "otc" && otcOutcome(stage)) };
}

/** Plays one scenario's steps on a fresh exchange. */
export class Player {
  private playing: { venue: Venue; stage: Stage } | null = null;

  constructor(private readonly openVenue: OpenVenue) {}

  async play(step: Step): Promise<Fields> {
    if (step.do === "market" && this.playing) throw new Failure("`market` can only be the first step");
    const { venue, stage } = this.playing ?? (await this.open(step.do === "market" ? step : null));
    stage.events = [];
    const stopListening = venue.engine.listen({
      committed: (entries) => {
        for (const { events } of entries) {
          stage.noteEndings(events);
          stage.noteRecords(events);
        }
      },
      reloaded: () => undefined,
    });
    try {
      return { ok: true, ...(await perform(stage, step)) };
    } catch (error) {
      if (error instanceof StepRefused) return { ok: false, ...error.refusal };
      throw error;
    } finally {
      stopListening();
      // An order that ends on entry had no name yet when the engine announced it.
      stage.noteEndings(stage.events);
      await venue.afterStep();
    }
  }

  async close(): Promise<void> {
    await this.playing?.venue.close();
  }

  private async open(market: StepOf<"market"> | null) {
    const date = market?.date ?? FIRST_DATE;
    const settings = withSettings(SCENARIO_SETTINGS, market?.settings ?? {});
    const venue = await this.openVenue({ mode: "mock", date, now: instantOf(date, "09:00:00"), settings });
    this.playing = { venue, stage: new Stage(venue) };
    return this.playing;
  }
}
