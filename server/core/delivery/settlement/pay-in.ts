// Reg. 23(3): each delivery's goods and money are paid in gross.
import { assert } from "../../assert";
import { instructBank, type BankInstruction } from "../../clearing/bank/instructions";
import { postPayment } from "../../clearing/bank/payments";
import type { Exchange } from "../../exchange";
import { paisaToTaka, takaToPaisa } from "../../formats/money";
import { instantOf } from "../../formats/time";
import { checkedAccount, checkedMember } from "../../members/checked";
import type { Member } from "../../members/member";
import { least, most } from "../../risk/valuation";
import type { TermsOf } from "../command.schema";
import type { Plan } from "../depot";
import { firstRefusal, planForReceipts } from "../holder";
import { postPrice } from "../money";
import { setUse } from "../warehousing/receipts";
import { referenceOf } from "./defaults";
import { checkDeliverable, checkGoods } from "./earmarks";
import { keepDelivery, paidLots } from "./margin";
import { goodReceipts, payOut, wantedFor } from "./pay-out";
import type { Delivery } from "./records.schema";

export function pricePaisa({ lotValue, lots }: Delivery): bigint {
  return most(takaToPaisa(lotValue), 0n) * BigInt(lots);
}

function dueToday({ depot, date }: Exchange): Delivery[] {
  return depot.all("delivery", ({ status, settleOn }) => status === "allocated" && settleOn <= date);
}

/** On its day, a delivery need not wait for its time once both sides have paid in. */
function payOutIfReady(exchange: Exchange, id: number): void {
  const delivery = exchange.depot.get("delivery", id);
  const whole = paidLots(delivery) === delivery.lots && goodReceipts(exchange, delivery).length === delivery.lots;
  if (whole && delivery.settleOn <= exchange.date) payOut(exchange, delivery);
}

/** Lots that have stopped being good delivery since they were paid in are given back, to make room. */
export function payIn(exchange: Exchange, terms: TermsOf<"pay-in">): Plan {
  return planForReceipts(exchange, terms, (account, receipts) => {
    const delivery = exchange.depot.find("delivery", terms.id);
    if (delivery?.seller !== account.id || delivery.status !== "allocated") return { code: "pay-in-closed" };
    const good = goodReceipts(exchange, delivery).map(({ id }) => id);
    if (receipts.length > delivery.lots - good.length)
      return { code: "too-many-lots", lots: delivery.lots - good.length };
    const refusal = firstRefusal(receipts, (receipt) => checkDeliverable(exchange, receipt, wantedFor(delivery)));
    if (refusal) return refusal;
    return () => {
      const spoilt = delivery.receipts
        .filter((id) => !good.includes(id))
        .map((id) => exchange.depot.get("receipt", id));
      setUse(exchange, spoilt, null);
      setUse(exchange, receipts, { kind: "delivery", delivery: delivery.id });
      keepDelivery(exchange, "goods-paid-in", { ...delivery, receipts: [...good, ...receipts.map(({ id }) => id)] });
      payOutIfReady(exchange, delivery.id);
    };
  });
}

/** `payer` is the clearing member whose bank has paid. The buyer's broker may since have moved to another. */
function takeMoney(exchange: Exchange, delivery: Delivery, payer: Member, paisa: bigint, reference: string): void {
  if (paisa === 0n) return;
  postPayment(exchange, payer, paisa, reference);
  postPrice(exchange, checkedAccount(exchange, delivery.buyer), payer, paisa, referenceOf(delivery));
  keepDelivery(exchange, "money-paid-in", { ...delivery, paid: paisaToTaka(takaToPaisa(delivery.paid) + paisa) });
}

/** The bank has debited the buyer's clearing member this much more. */
export function takeDeliveryPayIn(exchange: Exchange, instruction: BankInstruction, paisa: bigint, reference: string) {
  const [delivery] = exchange.depot.all("delivery", (one) => one.instruction === instruction.id);
  assert(delivery, "a delivery's debit closes with its pay-in");
  takeMoney(exchange, delivery, checkedMember(exchange, instruction.member), paisa, reference);
  payOutIfReady(exchange, delivery.id);
}

/**
 * Sends the debits of today's deliveries that have had none: once the date has rolled, and whenever a buyer may have
 * gained a bank that can be told. None is sent for a clearing member that is a defaulter.
 */
export function callForPayIns(exchange: Exchange): void {
  const { settings, date } = exchange;
  for (const delivery of dueToday(exchange)) {
    exchange.settlementDay.deliveryAt ??= instantOf(date, settings.deliveryTime);
    const { clearer } = checkedAccount(exchange, delivery.buyer).member;
    if (!settings.bankFiles || delivery.instruction !== null || clearer.clearing.defaultedOn !== null) continue;
    const instruction = instructBank(exchange, clearer, "delivery-pay-in", pricePaisa(delivery));
    if (instruction !== null) keepDelivery(exchange, "instructed", { ...delivery, instruction });
  }
}

/** Without bank files, a buyer pays for as many lots as its account has the money for. */
function payFromAccount(exchange: Exchange, delivery: Delivery): void {
  const [buyer, lotPaisa] = [checkedAccount(exchange, delivery.buyer), takaToPaisa(delivery.lotValue)];
  const { clearer } = buyer.member;
  if (lotPaisa <= 0n || clearer.clearing.defaultedOn !== null) return;
  const paisa = least((most(BigInt(buyer.cashPaisa), 0n) / lotPaisa) * lotPaisa, pricePaisa(delivery));
  takeMoney(exchange, delivery, clearer, paisa, referenceOf(delivery));
}

/** Reg. 34(3)(a)(iv)(1): how many of each delivery's missing lots its seller has in stock. A receipt counts once. */
function stockHeldBack(exchange: Exchange, deliveries: readonly Delivery[]): number[] {
  // A request to withdraw or revalidate is the seller's own, and it could have cancelled it.
  const atHand = [undefined, "withdrawal", "revalidation"];
  const unused = new Set(exchange.depot.all("receipt", ({ use }) => atHand.includes(use?.kind)));
  return deliveries.map((delivery) => {
    const fitting = [...unused].filter(
      (one) => one.owner === delivery.seller && checkGoods(exchange, one, wantedFor(delivery)) === null,
    );
    const heldBack = fitting.slice(0, delivery.lots - goodReceipts(exchange, delivery).length);
    for (const receipt of heldBack) unused.delete(receipt);
    return heldBack.length;
  });
}

/** At the day's time for deliveries, or as the day closes. Whatever has not been paid in is a default. */
export function closePayIns(exchange: Exchange): void {
  exchange.settlementDay.deliveryAt = null;
  const due = dueToday(exchange);
  const stocked = stockHeldBack(exchange, due);
  for (const [index, delivery] of due.entries()) {
    if (!exchange.settings.bankFiles && delivery.instruction === null) payFromAccount(exchange, delivery);
    payOut(exchange, exchange.depot.get("delivery", delivery.id), stocked[index]);
  }
}
