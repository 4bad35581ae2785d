// After section 8(d) of NCCL's procedures: the clearing house carries the mark-to-market on a farmers' organisation's
// paid-in shorts, within caps, until they are delivered or bought back.
import { EXCHANGE_HOLDER, type Place } from "../../clearing/ledger";
import type { Position } from "../../clearing/position";
import type { Exchange } from "../../exchange";
import { divideToNearest } from "../../formats/decimals";
import { paisaToTaka, takaToPaisa } from "../../formats/money";
import { checkedAccount } from "../../members/checked";
import { least, most } from "../../risk/valuation";
import { keep } from "../depot";
import { charge } from "../money";
import { partyOf } from "./parties";
import type { Party } from "./records.schema";

const DEFERRED: Place = ["deferred-settlement", EXCHANGE_HOLDER];

/** A negative amount is funded by the clearing house. */
export function settleDeferred(exchange: Exchange, account: string, paisa: bigint, reference: string): void {
  charge(exchange, checkedAccount(exchange, account), { kind: "deferred-settlement", reference, paisa, to: DEFERRED });
}

function withDeferral(party: Party, symbol: string, lots: number, paisa: bigint): Party {
  const others = party.deferrals.filter((one) => one.symbol !== symbol);
  return { ...party, deferrals: lots === 0 ? others : [...others, { symbol, lots, amount: paisaToTaka(paisa) }] };
}

/** Takes some lots out of a deferral, and gives their share of it. */
export function takeDeferred(exchange: Exchange, account: string, symbol: string, lots: number): bigint {
  const party = partyOf(exchange, account);
  const deferral = party.deferrals.find((one) => one.symbol === symbol);
  if (!deferral || lots <= 0) return 0n;
  const [takenLots, paisa] = [Math.min(lots, deferral.lots), takaToPaisa(deferral.amount)];
  const sharePaisa = divideToNearest(paisa * BigInt(takenLots), BigInt(deferral.lots));
  keep(exchange, "party", "set", withDeferral(party, symbol, deferral.lots - takenLots, paisa - sharePaisa));
  return sharePaisa;
}

export function moveDeferrals(exchange: Exchange, from: string, to: string): void {
  for (const { symbol, lots } of partyOf(exchange, from).deferrals) {
    const paisa = takeDeferred(exchange, from, symbol, lots);
    const party = partyOf(exchange, to);
    const own = party.deferrals.find((one) => one.symbol === symbol) ?? { lots: 0, amount: "0" };
    keep(exchange, "party", "set", withDeferral(party, symbol, own.lots + lots, takaToPaisa(own.amount) + paisa));
  }
}

const sumOf = (amounts: string[]) => amounts.reduce((sum, amount) => sum + takaToPaisa(amount), 0n);

/** One organisation's gains make no room for another's losses. */
function roomPaisa({ depot, settings }: Exchange, id: string): bigint {
  const deliveries = depot.all("delivery", ({ status }) => status === "allocated");
  const funded = ({ id: account, deferrals }: Party) =>
    sumOf([
      ...deferrals.map(({ amount }) => amount),
      ...deliveries.filter(({ seller }) => seller === account).map(({ deferred }) => deferred),
    ]);
  const allPaisa = depot.all("party").reduce((sum, party) => sum + most(funded(party), 0n), 0n);
  const ownPaisa = funded(depot.get("party", id));
  const sharedPaisa = takaToPaisa(settings.deferralTotalCap) - allPaisa - least(ownPaisa, 0n);
  return most(least(takaToPaisa(settings.deferralCap) - ownPaisa, sharedPaisa), 0n);
}

function coveredLots({ netLots, paidInLots }: Position): number {
  return Math.min(Math.max(-netLots, 0), paidInLots);
}

function deferResult(exchange: Exchange, position: Position): void {
  const { account, contract, netLots } = position;
  const [lots, { symbol, day }] = [coveredLots(position), contract];
  const resultPaisa = BigInt(position.resultPaisa(day.closeTicks ?? day.baseTicks));
  const paisa = least(divideToNearest(-resultPaisa * BigInt(lots), BigInt(-netLots)), roomPaisa(exchange, account.id));
  const party = partyOf(exchange, account.id);
  const beforePaisa = takaToPaisa(party.deferrals.find((one) => one.symbol === symbol)?.amount ?? "0");
  keep(exchange, "party", "set", withDeferral(party, symbol, lots, beforePaisa + paisa));
  settleDeferred(exchange, account.id, -paisa, symbol);
}

/** Once the day's prices are settled, and before anything is allocated. */
export function deferResults(exchange: Exchange): void {
  for (const { id, farmers, deferrals } of exchange.depot.all("party")) {
    const held = farmers ? checkedAccount(exchange, id).positions : [];
    const covered = held.filter((position) => coveredLots(position) > 0);
    covered.sort((a, b) => a.contract.listingNumber - b.contract.listingNumber);
    for (const { symbol, lots } of deferrals) {
      const position = covered.find(({ contract }) => contract.symbol === symbol);
      const endedLots = lots - (position ? coveredLots(position) : 0);
      settleDeferred(exchange, id, takeDeferred(exchange, id, symbol, endedLots), symbol);
    }
    for (const position of covered) deferResult(exchange, position);
  }
}
