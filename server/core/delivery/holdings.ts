// How the depot's records bear on accounts and contracts as wholes.
import type { Contract } from "../contracts/contract";
import type { Exchange } from "../exchange";
import type { Account } from "../members/member";
import type { Refusal } from "../refusal";
import { keep } from "./depot";
import { countPaidIn } from "./settlement/earmarks";
import { intentionsIn } from "./settlement/intentions";
import { countDefault, countDelivery, keepDelivery } from "./settlement/margin";
import { chargeRent } from "./warehousing/receipts";

/** After a load: works out again the margin that goods and deliveries lift and add. */
export function countDepot(exchange: Exchange): void {
  const { depot, contracts } = exchange;
  for (const { use, owner } of depot.all("receipt")) {
    const future = use?.kind === "early-pay-in" && contracts.get(use.symbol);
    if (future) countPaidIn(exchange, future, owner, 1);
  }
  for (const delivery of depot.all("delivery")) countDelivery(exchange, delivery, 1);
  for (const record of depot.all("default")) countDefault(exchange, record, 1);
}

export function checkNoGoods({ depot }: Exchange, { id, name }: Account): Refusal | null {
  const open = [
    ...depot.all("receipt", ({ owner }) => owner === id),
    ...depot.all("consignment", ({ account }) => account === id),
    ...depot.all("delivery", ({ seller, buyer }) => seller === id || buyer === id),
    ...depot.all("default", ({ account, counterparty }) => account === id || counterparty === id),
  ];
  return open.length > 0 ? { code: "holds-goods", name } : null;
}

export function checkNoEarmarks(exchange: Exchange, { symbol, positions }: Contract): Refusal | null {
  const earmarked =
    [...positions].some(({ paidInLots }) => paidInLots > 0) || intentionsIn(exchange, symbol).length > 0;
  return earmarked ? { code: "goods-earmarked", symbol } : null;
}

/** A defaulter's client takes its goods to its new broker, with the intentions and deliveries that they stand in. */
export function moveGoods(exchange: Exchange, { id: from }: Account, { id: to }: Account): void {
  const { depot, contracts } = exchange;
  for (const receipt of chargeRent(
    exchange,
    depot.all("receipt", ({ owner }) => owner === from),
  )) {
    keep(exchange, "receipt", "transferred", { ...receipt, owner: to, issue: receipt.issue + 1 });
    const future = receipt.use?.kind === "early-pay-in" && contracts.get(receipt.use.symbol);
    if (!future) continue;
    countPaidIn(exchange, future, from, -1);
    countPaidIn(exchange, future, to, 1);
  }
  for (const intention of depot.all("intention", ({ account }) => account === from)) {
    keep(exchange, "intention", "set", { ...intention, account: to });
  }
  for (const delivery of depot.all("delivery", ({ status }) => status === "allocated")) {
    if (delivery.seller === from) keepDelivery(exchange, "set", { ...delivery, seller: to });
    // Once a bank has been told to debit the defaulter, the purchase stays with it.
    else if (delivery.buyer === from && delivery.instruction === null)
      keepDelivery(exchange, "set", { ...delivery, buyer: to });
  }
}
