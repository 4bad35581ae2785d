// What every detector is given, and how it reports.
import type { Figures, Finding, Pattern, Severity } from "./finding.schema";
import { since, type Dealer, type Fill, type Moment, type Print, type Tape, type TapeContract } from "./tape";
import type { Thresholds } from "./thresholds.schema";
import type { Ties } from "./ties";

/** A finding lists its latest orders and trades, up to this many of each. */
export const MOST_EVIDENCE = 200;

export interface Scene {
  tape: Tape;
  ties: Ties;
  thresholds: Thresholds;
  findings: Finding[];
}

interface Evidence {
  /** By default it begins with the earliest of its orders, and ends now. */
  from?: Moment;
  /** When its other orders were placed. */
  starts?: readonly Moment[];
  to?: Moment;
  fills?: readonly Fill[];
  prints?: readonly Print[];
  orderIds?: readonly number[];
}

interface Report extends Evidence {
  pattern: Pattern;
  severity: Severity;
  about: TapeContract | { commodity: string };
  accounts: readonly string[];
  figures: Figures;
}

const latest = (ids: number[]) => [...new Set(ids)].sort((a, b) => a - b).slice(-MOST_EVIDENCE);

export function report({ tape, thresholds, findings }: Scene, found: Report): void {
  const { pattern, severity, about, figures, fills = [], prints = [], orderIds = [], to = tape } = found;
  if (thresholds.off.includes(pattern)) return;
  const orders = prints.flatMap(({ buy, sell }) => [buy, sell]);
  // What began on an earlier day is shown from the start of this one.
  const placed = [...fills, ...orders].map((order) => order.placed).concat(found.starts ?? []);
  const starts = placed.map((start) => (start.seq < tape.dayStart.seq ? tape.dayStart : start));
  const from = found.from ?? starts.reduce((first, start) => (start.seq < first.seq ? start : first), to);
  findings.push({
    pattern,
    severity,
    date: tape.date,
    commodity: "spec" in about ? about.spec.commodity : about.commodity,
    symbol: "spec" in about ? about.spec.symbol : null,
    accounts: [...new Set(found.accounts)].sort(),
    fromAt: from.at,
    toAt: to.at,
    fromSeq: from.seq,
    toSeq: to.seq,
    orderIds: latest([...orderIds, ...orders.map(({ id }) => id), ...fills.map(({ orderId }) => orderId)]),
    tradeIds: latest([...prints.map(({ id }) => id), ...fills.flatMap(({ tradeIds }) => tradeIds)]),
    figures,
  });
}

/** An account and those linked to it, as far as they deal in the contract. */
export function partyOf({ ties }: Scene, { dealers }: TapeContract, account: string): Dealer[] {
  return [account, ...ties.linkedTo("account", account, "account").keys()].flatMap((id) => dealers.get(id) ?? []);
}

/** Oldest first. */
export function fillsOf(party: readonly Dealer[], fromAt: number): Fill[] {
  return party.flatMap(({ fills }) => since(fills, fromAt)).sort((a, b) => a.seq - b.seq);
}

/** The same, without those that come of market making. */
export function takingsOf(party: readonly Dealer[], fromAt: number): Fill[] {
  return fillsOf(party, fromAt).filter(({ making }) => !making);
}

export const accountsIn = (items: readonly { account: string }[]) => items.map(({ account }) => account);
