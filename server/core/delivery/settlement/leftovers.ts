// Fines for what an allocation could not mark: intentions without a position, odd lots, and a seller's choice of cash.
import type { Exchange } from "../../exchange";
import { Exact } from "../../formats/decimals";
import { paisaToTaka, percentOfPaisa } from "../../formats/money";
import type { Side } from "../../matching/book";
import { drawnNumber } from "../../draws";
import { worthPaisa } from "../money";
import type { Marking } from "./allocation";
import { openDefault } from "./defaults";
import { pairUp } from "./draw";
import type { Unheld } from "./offers";
import type { DeliveryDefault, Draw } from "./records.schema";

interface Failing {
  cause: DeliveryDefault["cause"];
  account: string;
  side: Side;
  counterparty: string | null;
  /** The contract's own. */
  lots: number;
}

function fine(exchange: Exchange, { future, bargain, marginPercent }: Marking, { lots, ...failing }: Failing): void {
  const quantity = new Exact(future.spec.contractSize).times(lots).toFixed();
  const valuePaisa = worthPaisa(quantity, new Exact(bargain.price).abs(), bargain.quotationBase);
  const margin = paisaToTaka(percentOfPaisa(valuePaisa, marginPercent));
  openDefault(exchange, bargain, { ...failing, quantity, margin, delivery: null, stocked: "0" });
}

/** A buyer's intention binds only where both sides choose. Elsewhere it is a preference. */
export function fineUnheldIntentions(exchange: Exchange, marking: Marking, unheld: readonly Unheld[]): void {
  for (const { account, side, lots } of unheld) {
    if (side === "buy" && marking.terms.mode !== "both-choice") continue;
    fine(exchange, marking, { cause: "intention", account, side, counterparty: null, lots: lots * marking.size });
  }
}

/** Each side's lots that were not allocated, in a drawn order: whole delivery lots, and then the odd ones. */
function lotsLeft({ positions, size }: Marking, { terms, pairs }: Pick<Draw, "terms" | "pairs">, side: Side) {
  const [allocated, tendered] = [new Map<string, number>(), new Map<string, number>()];
  const add = (totals: Map<string, number>, account: string, lots: number) =>
    totals.set(account, lots * size + (totals.get(account) ?? 0));
  for (const { seller, buyer, lots } of pairs) add(allocated, side === "buy" ? buyer : seller, lots);
  for (const { account, lots } of terms.tenders) add(tendered, account, lots);
  const left = [...positions]
    .filter(([, { netLots }]) => netLots > 0 === (side === "buy"))
    .map(([account, { netLots }]) => {
      const done = allocated.get(account) ?? 0;
      return { account, lots: Math.abs(netLots) - done, offered: Math.max((tendered.get(account) ?? 0) - done, 0) };
    })
    .sort((a, b) => Number(drawnNumber(terms.seed, a.account) - drawnNumber(terms.seed, b.account)));
  return [
    ...left.map(({ account, offered }) => ({ account, lots: offered, odd: false, offered: true })),
    ...left.map(({ account, lots, offered }) => ({
      account,
      lots: lots - offered - (lots % size),
      odd: false,
      offered: false,
    })),
    ...left.map(({ account, lots }) => ({ account, lots: lots % size, odd: true, offered: false })),
  ];
}

/** Reg. 23(2)(d) and 33(10), with sections 13 and 14 of NCCL's procedures. The lots themselves settle in cash. */
export function finePositionsLeft(exchange: Exchange, marking: Marking, drawn: Pick<Draw, "terms" | "pairs">): void {
  const { mode } = marking.terms;
  if (mode === "both-choice") return;
  for (const [seller, buyer, lots] of pairUp(lotsLeft(marking, drawn, "sell"), lotsLeft(marking, drawn, "buy"))) {
    // A seller whose tender met only odd lots has not chosen cash, and it is the buyer who has failed.
    if (mode === "sellers-choice" && !seller.offered) {
      const failing = { account: seller.account, counterparty: buyer.account, lots };
      fine(exchange, marking, { cause: "undelivered", side: "sell", ...failing });
      continue;
    }
    for (const [side, party, other] of [
      ["sell", seller, buyer],
      ["buy", buyer, seller],
    ] as const) {
      const counterparty = other.odd ? null : other.account;
      if (party.odd) fine(exchange, marking, { cause: "odd-lot", account: party.account, side, counterparty, lots });
    }
  }
}
