// Receipts that are set aside for a contract or a delivery, and the margin that follows from them.
import { positionIn } from "../../clearing/position";
import type { Contract } from "../../contracts/contract";
import type { Exchange } from "../../exchange";
import { checkedAccount } from "../../members/checked";
import type { Refusal } from "../../refusal";
import { reassessHolding } from "../../risk/margin";
import { keep } from "../depot";
import { checkFree } from "../holder";
import type { Receipt } from "../warehousing/records.schema";
import { lotsPerReceipt } from "../warehousing/standards";
import { hasEnded } from "../warehousing/standing";
import { isValid } from "../warehousing/stock";
import { keepDelivery } from "./margin";

export interface Wanted {
  commodity: string;
  centres: readonly string[];
  /** The day up to which it must be valid. */
  through: string;
}

export function centreOf({ depot }: Exchange, receipt: Receipt): string {
  return depot.get("warehouse", receipt.warehouse).centre;
}

/** Whether the goods are good delivery, whatever use the receipt is in. */
export function checkGoods(
  exchange: Exchange,
  receipt: Receipt,
  { commodity, centres, through }: Wanted,
): Refusal | null {
  const { id } = receipt;
  const warehouse = exchange.depot.get("warehouse", receipt.warehouse);
  if (receipt.commodity !== commodity || !centres.includes(warehouse.centre)) return { code: "receipt-misfit", id };
  if (hasEnded(warehouse)) return { code: "not-accredited", name: warehouse.name };
  if (receipt.missing) return { code: "receipt-missing", id };
  return isValid(receipt, through) ? null : { code: "receipt-invalid", id, date: through };
}

export function checkDeliverable(exchange: Exchange, receipt: Receipt, wanted: Wanted): Refusal | null {
  return checkFree(receipt) ?? checkGoods(exchange, receipt, wanted);
}

export function isPaidInEarly({ use }: Receipt, symbol: string): boolean {
  return use?.kind === "early-pay-in" && use.symbol === symbol;
}

/** Call when a receipt enters or leaves early pay-in. */
export function countPaidIn(exchange: Exchange, future: Contract, owner: string, receipts: number): void {
  const position = positionIn(checkedAccount(exchange, owner), future);
  position.paidInLots += receipts * lotsPerReceipt(exchange, future.spec);
  reassessHolding(exchange, position);
}

/** Takes a receipt out of whatever counts on it. The caller keeps the receipt itself. */
export function detach(exchange: Exchange, { id, use, owner }: Receipt): void {
  const { depot, contracts } = exchange;
  const others = (receipts: number[]) => receipts.filter((other) => other !== id);
  const future = use?.kind === "early-pay-in" && contracts.get(use.symbol);
  if (future) countPaidIn(exchange, future, owner, -1);
  for (const intention of depot.all("intention", ({ receipts }) => receipts.includes(id))) {
    keep(exchange, "intention", "set", { ...intention, receipts: others(intention.receipts) });
  }
  if (use?.kind !== "delivery") return;
  const delivery = depot.get("delivery", use.delivery);
  keepDelivery(exchange, "freed", { ...delivery, receipts: others(delivery.receipts) });
}
