// Colombo 11: those who have sold what they cannot deliver buy it in.
import { Decimal } from "decimal.js";
import { nextId, type Plan } from "../../delivery/depot";
import type { Exchange } from "../../exchange";
import { Exact } from "../../formats/decimals";
import { instantOf } from "../../formats/time";
import type { Refusal } from "../../refusal";
import type { Proposal } from "../checks";
import type { SecuritiesInputs } from "../command.schema";
import { checkedSecurity } from "../holdings";
import { keep } from "../register";
import { byAccount, type Holding, type Security } from "../security";
import { bandAround, checkWithinCall, enterFor } from "./auction";
import { BLANK_CALL, callOn, executeCall } from "./matching";

type Stage = SecuritiesInputs["advance-buy-in"]["to"];
const NEXT = { waiting: "initiation", initiation: "call", call: "done", done: "initiation" } as const;

/** What each holding lacks. A short seller has until the end of the day to borrow, so today's short sales do not count. */
export function shortfalls({ securities, date }: Exchange): Map<Holding, number> {
  const lacking = new Map<Holding, number>();
  for (const { seller, short, date: soldOn, lots } of securities.bargains.values()) {
    if (seller.coverLots >= 0) continue;
    lacking.set(seller, (lacking.get(seller) ?? -seller.coverLots) - (short && soldOn === date ? lots : 0));
  }
  return new Map([...lacking].filter(([, lots]) => lots > 0));
}

/** 11.6: the higher of the day's average and the previous close, with the premium. */
export function buyInTicks({ main: { day }, rules }: Security): number {
  const average = day.volumeLots === 0 ? 0 : new Exact(String(day.valueTicks)).dividedBy(day.volumeLots);
  const ticks = Exact.max(average, day.baseTicks).times(new Exact(rules.buyInPremiumPercent).plus(100)).dividedBy(100);
  return Math.min(ticks.toDecimalPlaces(0, Decimal.ROUND_HALF_UP).toNumber(), day.ceilingTicks);
}

const boughtInLots = (holding: Holding) => holding.positionOn(holding.security.board("buy-in")).openBuyLots;

function initiate(exchange: Exchange): void {
  const lacking = [...shortfalls(exchange)];
  for (const security of exchange.securities.listed.values()) {
    const { symbol, main, rules } = security;
    const lots = lacking.reduce((sum, [holding, short]) => sum + (holding.security === security ? short : 0), 0);
    if (lots === 0 || exchange.haltOf(main) !== null) continue;
    const band = bandAround(main.day, buyInTicks(security), rules.buyInBandPercent);
    const about = {
      board: "buy-in",
      status: "open",
      side: "buy",
      symbol,
      lots,
      account: null,
      closesAt: null,
    } as const;
    keep(exchange, "call", { ...BLANK_CALL, ...about, ...band, id: nextId(exchange), date: exchange.date });
    const body = `${lots} are to be bought in, from a price of ${band.price}. Offers may be from ${band.low} to ${band.high}.`;
    exchange.emit({ type: "notice", title: `Buy-in of ${symbol}`, body });
  }
}

/** What a broker has not entered for its client, the exchange enters, behind those who did. */
function enterTheRest(exchange: Exchange): void {
  const lacking = shortfalls(exchange);
  for (const security of exchange.securities.listed.values()) {
    const call = callOn(exchange, security, "buy-in");
    const { day, spec } = security.board("buy-in");
    for (const holding of byAccount([...lacking.keys()].filter((held) => held.security === security))) {
      const lots = Math.min((lacking.get(holding) ?? 0) - boughtInLots(holding), spec.maxOrderLots, day.maxAccountLots);
      if (call && lots > 0) enterFor(exchange, security, call, holding.account, lots);
    }
  }
}

function enterStage(exchange: Exchange, buyInStage: Stage): void {
  const { register, record } = exchange.securities;
  keep(exchange, "market", { ...record, buyInStage });
  if (buyInStage === "initiation") initiate(exchange);
  if (buyInStage === "call") enterTheRest(exchange);
  if (buyInStage !== "done") return;
  for (const call of register.all("call", ({ board }) => board === "buy-in")) {
    executeCall(exchange, checkedSecurity(exchange, call.symbol), call);
  }
}

/** By the timetable there is one buy-in a day. The operator may hold another. */
export function nextBuyInAt({ securities, settings, date }: Exchange): number {
  const { rules, buyInStage } = securities.record;
  if (!settings.followTimetable || buyInStage === "done" || !rules.boards.includes("buy-in")) return Infinity;
  return instantOf(
    date,
    { waiting: rules.buyInInitiation, initiation: rules.buyInCall, call: rules.buyInExecution }[buyInStage],
  );
}

export function advanceBuyIn(exchange: Exchange): void {
  enterStage(exchange, NEXT[exchange.securities.record.buyInStage]);
}

export function planBuyInStage(exchange: Exchange, { to }: SecuritiesInputs["advance-buy-in"]): Plan {
  const { rules, buyInStage } = exchange.securities.record;
  const inTurn = NEXT[buyInStage] === to && (to !== "initiation" || rules.boards.includes("buy-in"));
  return inTurn ? () => advanceBuyIn(exchange) : { code: "buy-in-stage" };
}

/** 11.7. What the rule would cancel with a fee is refused. */
export function checkBuyInOrder(exchange: Exchange, proposal: Proposal): Refusal | null {
  const { security, contract, account, terms, replaced } = proposal;
  const call = callOn(exchange, security, "buy-in");
  if (!call) return { code: "board-closed", symbol: contract.symbol };
  const initiating = exchange.securities.record.buyInStage === "initiation";
  if (initiating !== (terms.side === "buy")) return { code: "call-side" };
  if (!initiating) return checkWithinCall(call, proposal);
  if (replaced) return { code: "order-bound" };
  if (terms.priceTicks !== contract.day.scale.nearestTicks(call.price))
    return { code: "call-price", price: call.price };
  const holding = security.holdings.get(account);
  const lots = holding ? (shortfalls(exchange).get(holding) ?? 0) - boughtInLots(holding) : 0;
  return terms.lots > lots ? { code: "no-shortfall-to-buy", lots: Math.max(lots, 0) } : null;
}
