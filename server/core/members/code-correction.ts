// Reg. 10. The trades stand as made, and a pair of entries at each one's price moves its lots to the right account.
import { assert } from "../assert";
import { positionIn } from "../clearing/position";
import type { Contract } from "../contracts/contract";
import type { Exchange } from "../exchange";
import { addMonths, quarterStart } from "../formats/time";
import type { Side } from "../matching/book";
import { transferLots } from "../matching/transfer";
import { liveContract } from "../matching/validation";
import type { Refusal } from "../refusal";
import { checkMoves, moveOf } from "../risk/pre-trade";
import { checkedAccount } from "./checked";
import type { Member } from "./member";
import { accountOf } from "./membership";

/** The core keeps no trades, so whoever sends this has read them from the record. */
export interface Correction {
  member: string;
  date: string;
  symbol: string;
  side: Side;
  fromAccount: string;
  toAccount: string;
  fills: { tradeId: number; lots: number; price: string; otherAccount: string }[];
  reason: string;
}

/** Null if the broker has a correction left in the quarter that holds the date. */
export function nextCorrectionDate({ membership: { correctedOn } }: Member, date: string): string | null {
  if (correctedOn === null) return null;
  const next = addMonths(quarterStart(correctedOn), 3);
  return next > date ? next : null;
}

function ticksOf({ day }: Contract, price: string): number {
  const ticks = day.scale.toTicks(price);
  assert(ticks !== null, "today's trades are on today's tick");
  return ticks;
}

export function checkCorrection(exchange: Exchange, correction: Correction): Refusal | null {
  const { member, symbol, side, fills } = correction;
  const [from, to] = [correction.fromAccount, correction.toAccount].map((id) => accountOf(exchange, member, id));
  if (!from) return { code: "unknown-account", id: correction.fromAccount };
  if (!to || to === from) return { code: "unknown-account", id: correction.toAccount };
  const next = nextCorrectionDate(from.member, exchange.date);
  if (next !== null) return { code: "corrected-this-quarter", date: next };
  const contract = liveContract(exchange, symbol);
  const position = contract ? from.positionIn(contract) : undefined;
  const lots = fills.reduce((sum, fill) => sum + fill.lots, 0);
  const waiting = [...exchange.custodyTrades.values()].some(({ account }) => account === from.id);
  if (waiting || (position?.handedLots ?? 0) !== 0) return { code: "custodial-trade", name: from.name };
  const tradedLots = side === "buy" ? position?.boughtLots : position?.soldLots;
  const unsettled = correction.date === exchange.date && lots <= Math.min(tradedLots ?? 0, position?.dealtLots ?? 0);
  if (!contract || lots === 0 || !unsettled) return { code: "correction-too-late" };
  if (fills.some((fill) => exchange.accounts.get(fill.otherAccount)?.owner === to.owner)) return { code: "self-trade" };
  const orders = fills.map((fill) => ({ side, lots: fill.lots, priceTicks: ticksOf(contract, fill.price) }));
  const move = moveOf(from, contract, []);
  const after = { ...move.after, netLots: move.after.netLots + (side === "buy" ? -lots : lots) };
  const left = { account: from, move: { ...move, after } };
  // Undoing a trade that closed a position, or that has since been closed, leaves the wrong account holding lots.
  const undoing = orders.map((order) => ({ ...order, side: side === "buy" ? ("sell" as const) : ("buy" as const) }));
  const reopens = Math.abs(after.netLots) > Math.abs(move.before.netLots);
  return (
    checkMoves(exchange, to, [moveOf(to, contract, orders)], left) ??
    (reopens ? checkMoves(exchange, from, [moveOf(from, contract, undoing)]) : null)
  );
}

export function correctClientCode(exchange: Exchange, correction: Correction): void {
  const { member, symbol, side, fills, fromAccount, toAccount } = correction;
  const contract = liveContract(exchange, symbol);
  assert(contract, "a checked correction names a live contract");
  const from = positionIn(checkedAccount(exchange, fromAccount), contract);
  const to = positionIn(checkedAccount(exchange, toAccount), contract);
  let correctedPaisa = 0;
  for (const { lots, price } of fills) {
    const priceTicks = ticksOf(contract, price);
    transferLots(exchange, { from, to, selling: side === "buy", lots, priceTicks, board: "correction" });
    const valuePaisa = Math.abs(priceTicks) * lots * contract.day.tickValuePaisa;
    from.passDealing(to, side, lots, valuePaisa);
    correctedPaisa += valuePaisa;
  }
  const broker = from.account.member;
  broker.membership.correctedOn = exchange.date;
  broker.membership.correctedPaisa = correctedPaisa;
  exchange.changes.members.add(broker);
  const tradeIds = fills.map((fill) => fill.tradeId);
  exchange.emit({ type: "client-code-corrected", member, fromAccount, toAccount, tradeIds });
}
