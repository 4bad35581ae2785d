// The detectors' one entrance: journal entries go in, in order, and findings come out.
import { DEFAULT_HOURS } from "../calendar/calendar.schema";
import type { Command } from "../commands";
import { isAbout } from "../delivery/depot.schema";
import type { ExchangeEvent, TradeEvent } from "../events";
import { isRecordOf } from "../securities/events.schema";
import { isSecuritySpec, specOf } from "../securities/listing";
import { judgeBaits, noteWithdrawals, suspectBait } from "./detectors/bait";
import { checkClose } from "./detectors/closing";
import { checkWaking } from "./detectors/dormant";
import { judgeLeads, suspectLead } from "./detectors/front-running";
import { checkHoldings } from "./detectors/holdings";
import { checkPoll, checkWarehouse } from "./detectors/insiders";
import { checkMatchedTrade } from "./detectors/matched-trades";
import { checkOrderRatios, judgeBursts, noteMessage } from "./detectors/messages";
import { checkRoundTrip } from "./detectors/round-trips";
import { checkPrice, checkVolume } from "./detectors/unusual";
import type { Finding } from "./finding.schema";
import { partyOf, type Scene } from "./scene";
import { momentOf, type Dealer, type Moment, type Tape, type TapeContract } from "./tape";
import { dealerIn, learnFromDay, noteReceipt, noteSpec, turnDay } from "./tape-contracts";
import { noteAccepted, noteAmended, noteEnded, noteQueued, noteTrade } from "./tape-orders";
import type { Thresholds } from "./thresholds.schema";
import type { Ties } from "./ties";

export interface WatchedEntry extends Moment {
  date: string;
  /** Only a spot price's is read, for its panellists' quotes. */
  command: Command | null;
  events: ExchangeEvent[];
}

/** Who has traded in the entry in hand. */
type Traded = Map<TapeContract, Set<Dealer>>;

function judgeDue(scene: Scene, at: number): void {
  judgeBaits(scene, at);
  judgeBursts(scene, at);
}

function passTime(scene: Scene, at: number): void {
  if (at <= scene.tape.at) return;
  judgeDue(scene, at);
  scene.tape.at = at;
}

function readTrade(scene: Scene, event: TradeEvent, traded: Traded): void {
  const contract = scene.tape.contracts.get(event.symbol);
  const print = contract && noteTrade(scene.tape, contract, event);
  if (!print) return;
  checkMatchedTrade(scene, contract, print);
  const dealers = traded.get(contract) ?? new Set();
  traded.set(contract, dealers.add(dealerIn(contract, print.buy.account)).add(dealerIn(contract, print.sell.account)));
}

/** An order that sweeps the book is judged once, when all of its trades are known. */
function judgeTraded(scene: Scene, traded: Traded): void {
  for (const [contract, dealers] of traded) {
    for (const dealer of dealers) {
      const party = partyOf(scene, contract, dealer.account);
      const fills = dealer.fills.slice(dealer.fills.findLastIndex(({ seq }) => seq < scene.tape.seq) + 1);
      for (const fill of fills) {
        suspectBait(scene, contract, party, fill);
        checkRoundTrip(scene, contract, party, fill);
      }
      checkWaking(scene, contract, dealer);
      checkWarehouse(scene, contract, dealer);
    }
    judgeLeads(scene, contract);
    checkPrice(scene, contract);
    checkVolume(scene, contract);
  }
  traded.clear();
}

function judgeClose(scene: Scene, symbol: string, price: string): void {
  const contract = scene.tape.contracts.get(symbol);
  // The day's settlement may publish a price in place of the close.
  if (!contract || contract.day.closed) return;
  contract.day.closed = true;
  checkClose(scene, contract, price);
  checkOrderRatios(scene, contract);
  // What an account has bought of a share says nothing of what it holds, and a share has no open interest.
  if (!isSecuritySpec(contract.spec)) checkHoldings(scene, contract);
  learnFromDay(contract, scene.tape.at);
}

function readEvent(scene: Scene, event: ExchangeEvent, command: Command | null, traded: Traded): void {
  const { tape } = scene;
  switch (event.type) {
    case "order-accepted":
    case "order-amended": {
      const live = event.type === "order-accepted" ? noteAccepted(tape, event) : noteAmended(tape, event);
      if (live) noteMessage(scene, live.contract, live.order, false);
      if (live && event.type === "order-accepted") suspectLead(scene, live.contract, event.member, live.order);
      return;
    }
    case "order-ended": {
      const live = noteEnded(tape, event);
      if (live && event.reason === "requested") noteMessage(scene, live.contract, live.order, true);
      return;
    }
    case "order-queued":
      return noteQueued(tape, event);
    case "trade":
      return readTrade(scene, event, traded);
    case "session": {
      const contract = tape.contracts.get(event.symbol);
      if (contract && event.session === "regular") contract.day.opened = momentOf(tape);
      return;
    }
    case "closing-price":
      judgeTraded(scene, traded);
      return judgeClose(scene, event.symbol, event.price);
    case "contract-listed":
    case "contract-amended":
      return noteSpec(tape, event.spec);
    case "securities-record":
      // Only a security's main board makes prices, so only that is watched.
      if (isRecordOf(event, "listing") && event.record.status === "live")
        noteSpec(tape, specOf(event.record, "book", DEFAULT_HOURS));
      return;
    case "contract-status":
      if (event.status === "expired" || event.status === "delisted") tape.contracts.delete(event.symbol);
      return;
    case "account-opened":
      return void tape.lastActive.set(event.account, tape.closedDays - 1);
    case "spot-price":
      return command?.type === "price.publish-spot" ? checkPoll(scene, command, event.price) : undefined;
    case "depot":
      return isAbout(event, "receipt") ? noteReceipt(tape, event.record) : undefined;
    case "day-closed":
      judgeTraded(scene, traded);
      judgeDue(scene, Infinity);
      return turnDay(tape);
    default:
      return;
  }
}

/** What is found depends on the entries alone, and not on how many are read at a time. */
export function watch(tape: Tape, entries: Iterable<WatchedEntry>, thresholds: Thresholds, ties: Ties): Finding[] {
  const scene: Scene = { tape, ties, thresholds, findings: [] };
  const traded: Traded = new Map();
  for (const { seq, at, date, command, events } of entries) {
    tape.seq = seq;
    passTime(scene, at);
    if (date !== tape.date) Object.assign(tape, { date, dayStart: momentOf(tape) });
    for (const event of events) {
      if ("at" in event) passTime(scene, event.at);
      readEvent(scene, event, command, traded);
    }
    judgeTraded(scene, traded);
    noteWithdrawals(scene);
  }
  return scene.findings;
}

/** Whether a finding may be waiting only for time to pass. */
export function awaitsClock({ baits, bursts }: Tape): boolean {
  return bursts.size > 0 || baits.some(({ withdrawn }) => withdrawn);
}

/** Finds now what the next entry would bring out, given that none will come before this instant. */
export function watchClock(tape: Tape, at: number, thresholds: Thresholds, ties: Ties): Finding[] {
  const scene: Scene = { tape, ties, thresholds, findings: [] };
  judgeDue(scene, at);
  return scene.findings;
}
