// Quote stuffing and the order-to-trade ratio: far more messages than trading calls for.
import { MINUTE_MS, SECOND_MS } from "../../formats/time";
import { secondsIn } from "../figures";
import { MOST_EVIDENCE, report, type Scene } from "../scene";
import { momentOf, remember, since, type Burst, type TapeContract, type TapeOrder } from "../tape";
import { dealerIn } from "../tape-contracts";
import { isMakingMarket } from "../making";

/** A flood that goes on is reported once in this time. */
const LONGEST_BURST_MS = MINUTE_MS;
/** With more trades than this for each message, an account is merely busy. */
const MOST_TRADED_SHARE = 0.05;

/** One command is one message in each contract, however many orders it replaces or cancels. */
export function noteMessage(scene: Scene, contract: TapeContract, order: TapeOrder, cancels: boolean): void {
  const { tape, thresholds } = scene;
  const dealer = dealerIn(contract, order.account);
  const { day } = dealer;
  day.first ??= momentOf(tape);
  day.lastAt = tape.at;
  if (!cancels) day.orders++;
  if (day.messages.at(-1)?.seq === tape.seq) return;
  const message = { seq: tape.seq, at: tape.at, orderId: order.id, trades: day.trades };
  const allowed = Math.ceil(thresholds.stuffingMessages * (isMakingMarket(dealer) ? thresholds.makerAllowance : 1));
  remember(day.messages, message, Math.ceil(thresholds.stuffingMessages * thresholds.makerAllowance));
  const burst = tape.bursts.get(dealer);
  if (burst) {
    burst.last = message;
    burst.messages++;
    if (burst.orderIds.size < MOST_EVIDENCE) burst.orderIds.add(order.id);
    return;
  }
  const first = day.messages.at(-allowed);
  if (!first || first.seq <= day.burstSeq || tape.at - first.at > thresholds.stuffingSeconds * SECOND_MS) return;
  const orderIds = new Set(day.messages.slice(-allowed).map(({ orderId }) => orderId));
  tape.bursts.set(dealer, { contract, dealer, first, last: message, messages: allowed, orderIds });
}

function judgeBurst(scene: Scene, { contract, dealer, first, last, messages, orderIds }: Burst): void {
  const trades = last.trades - first.trades;
  dealer.day.burstSeq = last.seq;
  if (trades > MOST_TRADED_SHARE * messages) return;
  report(scene, {
    pattern: "quote-stuffing",
    severity: messages >= 10 * scene.thresholds.stuffingMessages ? "high" : "medium",
    about: contract,
    accounts: [dealer.account],
    starts: [first],
    to: last,
    orderIds: [...orderIds],
    fills: since(dealer.fills, first.at).filter(({ seq }) => seq <= last.seq),
    figures: { messages, seconds: Math.max(secondsIn(last.at - first.at), 1), trades },
  });
}

/** As the clock comes to an instant. */
export function judgeBursts(scene: Scene, at: number): void {
  const { tape, thresholds } = scene;
  for (const burst of tape.bursts.values()) {
    const goesOn = at - burst.last.at <= thresholds.stuffingSeconds * SECOND_MS;
    if (goesOn && at - burst.first.at < LONGEST_BURST_MS) continue;
    judgeBurst(scene, burst);
    tape.bursts.delete(burst.dealer);
  }
}

/** As regular trading ends. */
export function checkOrderRatios(scene: Scene, contract: TapeContract): void {
  const { tape, thresholds } = scene;
  for (const dealer of contract.dealers.values()) {
    const { orders, trades, first, messages } = dealer.day;
    const ratio = Math.floor(orders / Math.max(trades, 1));
    if (!first || orders < thresholds.ratioOrders || ratio < thresholds.ratio || isMakingMarket(dealer)) continue;
    report(scene, {
      pattern: "order-to-trade",
      severity: ratio >= 10 * thresholds.ratio ? "medium" : "low",
      about: contract,
      accounts: [dealer.account],
      starts: [first],
      to: messages.at(-1),
      orderIds: messages.map(({ orderId }) => orderId),
      fills: since(dealer.fills, tape.dayStart.at),
      figures: { orders, trades, ratio },
    });
  }
}
