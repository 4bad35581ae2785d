// Reg. 33(3): goods against money in one step, for as many lots as both sides have paid in.
import { instructBank } from "../../clearing/bank/instructions";
import { postPayment } from "../../clearing/bank/payments";
import type { Exchange } from "../../exchange";
import { Exact } from "../../formats/decimals";
import { paisaToTaka, takaToPaisa } from "../../formats/money";
import type { Side } from "../../matching/book";
import { checkedAccount } from "../../members/checked";
import type { Account } from "../../members/member";
import { least, most } from "../../risk/valuation";
import { charge, pass, postPrice, worthPaisa } from "../money";
import { passTitle, setUse } from "../warehousing/receipts";
import type { Receipt } from "../warehousing/records.schema";
import { total } from "../warehousing/stock";
import { openDefault, referenceOf } from "./defaults";
import { settleDeferred } from "./deferral";
import { checkGoods, type Wanted } from "./earmarks";
import { invoiceFor } from "./invoices";
import { keepDelivery, paidLots } from "./margin";
import type { Delivery } from "./records.schema";

export function wantedFor({ commodity, centre, settleOn }: Delivery): Wanted {
  return { commodity, centres: [centre], through: settleOn };
}

/** Of those paid in, the ones that are still good delivery. */
export function goodReceipts(exchange: Exchange, delivery: Delivery): Receipt[] {
  const receipts = delivery.receipts.map((id) => exchange.depot.get("receipt", id));
  return receipts.filter((receipt) => checkGoods(exchange, receipt, wantedFor(delivery)) === null);
}

/** A defaulter's pay-outs are withheld, and go against what it owes. */
function payGross(exchange: Exchange, account: Account, paisa: bigint, reference: string): void {
  if (paisa === 0n) return;
  const { clearer } = account.member;
  if (clearer.clearing.defaultedOn !== null)
    return charge(exchange, account, { kind: "delivery-withheld", reference, paisa: -paisa });
  postPrice(exchange, account, clearer, -paisa, reference);
  if (exchange.settings.bankFiles) instructBank(exchange, clearer, "delivery-pay-out", paisa);
  else postPayment(exchange, clearer, -paisa, reference);
}

/** Reg. 29(3)(b): the price is for the contract's quantity, grade and centre, and the goods' own are made good. */
function supplementFor(delivery: Delivery, receipts: readonly Receipt[]): NonNullable<Delivery["supplement"]> {
  const { price, quotationBase, centrePremium, lotQuantity } = delivery;
  const delivered = total(receipts, ({ quantity }) => quantity);
  const graded = total(receipts, ({ quantity, assay }) => new Exact(quantity).times(assay?.premiumPercent ?? 0));
  const excess = delivered.minus(new Exact(lotQuantity).times(receipts.length));
  return {
    delivered: delivered.toFixed(),
    quantity: paisaToTaka(worthPaisa(excess, price, quotationBase)),
    quality: paisaToTaka(worthPaisa(graded.dividedBy(100), new Exact(price).abs(), quotationBase)),
    location: paisaToTaka(worthPaisa(delivered, centrePremium, quotationBase)),
  };
}

function openDefaults(exchange: Exchange, delivery: Delivery, goodLots: number, stocked: number): void {
  const { lots, lotQuantity, lotMargin, seller, buyer } = delivery;
  const moneyLots = paidLots(delivery);
  const quantityOf = (count: number) => new Exact(lotQuantity).times(count).toFixed();
  let stockLeft = stocked;
  function open(side: Side, failedLots: number, compensated: boolean): void {
    if (failedLots <= 0) return;
    const [account, other] = side === "sell" ? [seller, buyer] : [buyer, seller];
    const wilfulLots = side === "sell" ? Math.min(failedLots, stockLeft) : 0;
    stockLeft -= wilfulLots;
    openDefault(exchange, delivery, {
      ...{ cause: "failed", delivery: delivery.id, account, side, counterparty: compensated ? other : null },
      quantity: quantityOf(failedLots),
      stocked: quantityOf(wilfulLots),
      margin: paisaToTaka(takaToPaisa(lotMargin) * BigInt(failedLots)),
    });
  }
  open("sell", moneyLots - goodLots, true);
  open("buy", goodLots - moneyLots, true);
  // Where neither side has paid in, neither has lost anything by the other.
  for (const side of ["sell", "buy"] as const) open(side, lots - Math.max(goodLots, moneyLots), false);
}

function closeInstruction({ instructions, changes }: Exchange, id: number | null): void {
  const instruction = id === null ? undefined : instructions.get(id);
  if (!instruction) return;
  instruction.status = "lapsed";
  instructions.delete(instruction.id);
  changes.instructions.add(instruction);
}

/** `stocked` is how many lots the seller had in stock, and could have paid in. */
export function payOut(exchange: Exchange, delivery: Delivery, stocked = 0): void {
  const [seller, buyer] = [checkedAccount(exchange, delivery.seller), checkedAccount(exchange, delivery.buyer)];
  const reference = referenceOf(delivery);
  const good = goodReceipts(exchange, delivery);
  const delivered = good.slice(0, paidLots(delivery));
  const ids = delivered.map(({ id }) => id);
  const returned = delivery.receipts.filter((id) => !ids.includes(id)).map((id) => exchange.depot.get("receipt", id));
  const valuePaisa = takaToPaisa(delivery.lotValue) * BigInt(ids.length);
  const supplement = supplementFor(delivery, delivered);
  closeInstruction(exchange, delivery.instruction);
  setUse(exchange, returned, null);
  passTitle(exchange, delivered, buyer.id, "delivered");
  payGross(exchange, seller, most(valuePaisa, 0n), reference);
  payGross(exchange, buyer, takaToPaisa(delivery.paid) - most(valuePaisa, 0n), reference);
  // At a price below nothing, it is the seller who pays.
  pass(exchange, buyer, seller, { kind: "delivery", reference, paisa: least(valuePaisa, 0n) });
  for (const part of ["quantity", "quality", "location"] as const) {
    pass(exchange, buyer, seller, { kind: `delivery-${part}`, reference, paisa: takaToPaisa(supplement[part]) });
  }
  settleDeferred(exchange, seller.id, takaToPaisa(delivery.deferred), reference);
  const outcome = ids.length > 0 ? { supplement, invoice: invoiceFor(exchange) } : {};
  keepDelivery(exchange, "settled", {
    ...{ ...delivery, ...outcome, receipts: ids, settledLots: ids.length, settledOn: exchange.date },
    status: ids.length > 0 ? "invoicing" : "failed",
  });
  openDefaults(exchange, delivery, good.length, stocked);
}
