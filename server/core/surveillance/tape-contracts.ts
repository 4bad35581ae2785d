// Keeps the tape's contracts, their days, and the goods behind them.
import { tickValueInPaisa, type ContractSpec } from "../contracts/contract.schema";
import type { Receipt } from "../delivery/warehousing/records.schema";
import { MINUTE_MS } from "../formats/time";
import { percentOf, ticksOf } from "./figures";
import { isMakingMarket } from "./making";
import type { Dealer, DealerDay, Tape, TapeContract, TapeDay, TapeStock } from "./tape";

/** The days over which a contract's usual volume and volatility are averaged. */
const USUAL_DAYS = 10;
/** Over a shorter time, most of a price's movement is its bounce between bid and offer. */
const RETURN_MS = 5 * MINUTE_MS;
/** An account's fills that are kept overnight, to show how it came by its position. */
const CARRIED_FILLS = 20;

function blankDay(): TapeDay {
  const lists = { prints: [], bars: [], matched: [], meetings: new Map(), leads: [] };
  return { opened: null, closed: false, volumeLots: 0, ...lists, priceFlaggedAt: 0, volumeFlaggedAt: 0 };
}

function blankDealerDay(): DealerDay {
  const counts = { orders: 0, trades: 0, tradedLots: 0, tradedTicks: 0, twoSidedMs: 0 };
  const flagged = { burstSeq: 0, warehouseSeq: 0, warehouseLots: 0, concentratedPercent: 0 };
  const roundTripSeq = { "momentum-ignition": 0, "pump-and-dump": 0 };
  return {
    first: null,
    lastAt: 0,
    ...counts,
    ...flagged,
    roundTripSeq,
    messages: [],
    twoSidedSince: null,
    shownLots: 0,
    shownLotMs: 0,
  };
}

export function dealerIn({ dealers }: TapeContract, account: string): Dealer {
  const known = dealers.get(account);
  if (known) return known;
  const dealer = {
    account,
    netLots: 0,
    showing: [],
    fills: [],
    flaggedPercent: 0,
    knownMaker: false,
    day: blankDealerDay(),
  };
  dealers.set(account, dealer);
  return dealer;
}

/** A contract whose sizes change has no positions or orders, and its past says nothing of what is usual now. */
export function noteSpec(tape: Tape, spec: ContractSpec): void {
  const known = tape.contracts.get(spec.symbol);
  const tickValuePaisa = tickValueInPaisa(spec).toNumber();
  if (known?.spec.tick === spec.tick && known.tickValuePaisa === tickValuePaisa) {
    known.spec = spec;
    return;
  }
  tape.contracts.set(spec.symbol, {
    spec,
    tickValuePaisa,
    lastTicks: ticksOf({ spec }, spec.basePrice),
    openLots: 0,
    depth: { buy: { sign: 1, levels: [] }, sell: { sign: -1, levels: [] } },
    dealers: new Map(),
    usual: { lots: 0, trades: 0, lotsAMinute: 0, varianceAMinute: 0, days: 0 },
    day: { ...blankDay(), opened: known?.day.opened ?? null },
  });
}

/** As regular trading ends. */
export function learnFromDay(contract: TapeContract, at: number): void {
  const { usual, day } = contract;
  const minutes = (at - (day.opened?.at ?? at)) / MINUTE_MS;
  if (minutes < 1 || (day.volumeLots === 0 && usual.days === 0)) return;
  let [from] = day.bars;
  let variance = 0;
  for (const bar of day.bars) {
    if (!from || bar.at - from.at < RETURN_MS) continue;
    variance += percentOf(contract, bar.lastTicks - from.lastTicks) ** 2;
    from = bar;
  }
  const weight = 1 / Math.min(++usual.days, USUAL_DAYS);
  usual.lotsAMinute += weight * (day.volumeLots / minutes - usual.lotsAMinute);
  usual.varianceAMinute += weight * (variance / minutes - usual.varianceAMinute);
}

export function turnDay(tape: Tape): void {
  tape.closedDays++;
  tape.waking.clear();
  for (const contract of tape.contracts.values()) {
    contract.day = blankDay();
    for (const dealer of contract.dealers.values()) {
      dealer.knownMaker = isMakingMarket(dealer);
      if (dealer.netLots === 0 && dealer.showing.length === 0 && !dealer.knownMaker)
        contract.dealers.delete(dealer.account);
      dealer.fills = dealer.fills.slice(-CARRIED_FILLS);
      dealer.day = blankDealerDay();
    }
  }
}

function addTo(totals: Map<string, number>, key: string, amount: number): void {
  const total = (totals.get(key) ?? 0) + amount;
  if (total === 0) totals.delete(key);
  else totals.set(key, total);
}

/** Quantities are kept in whole thousandths, so that taking one away leaves no remainder. */
export const THOUSANDTHS = 1000;

export function noteReceipt(tape: Tape, { id, status, commodity, owner, provider, ...receipt }: Receipt): void {
  const stock: TapeStock = tape.stocks.get(commodity) ?? {
    quantity: 0,
    byOwner: new Map(),
    receiptsByProvider: new Map(),
  };
  tape.stocks.set(commodity, stock);
  const before = tape.receipts.get(id);
  const quantity = Math.round(Number(receipt.quantity) * THOUSANDTHS);
  const after = status === "held" ? { commodity, owner, provider, quantity } : undefined;
  for (const [sign, held] of [
    [-1, before],
    [1, after],
  ] as const) {
    if (!held) continue;
    stock.quantity += sign * held.quantity;
    addTo(stock.byOwner, held.owner, sign * held.quantity);
    addTo(stock.receiptsByProvider, held.provider, sign);
  }
  if (after) tape.receipts.set(id, after);
  else tape.receipts.delete(id);
}
