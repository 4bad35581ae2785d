// How the depot's records bear on accounts and contracts as wholes.
import type { Contract } from "../contracts/contract";
import type { Exchange } from "../exchange";
import type { Account } from "../members/member";
import type { Refusal } from "../refusal";
import { keep } from "./depot";
import { moveDeferrals } from "./settlement/deferral";
import { countPaidIn } from "./settlement/earmarks";
import { intentionsIn } from "./settlement/intentions";
import { countDefault, countDelivery, keepDefault, keepDelivery } from "./settlement/margin";
import { partyOf } from "./settlement/parties";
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
    ...depot.all("intention", ({ account }) => account === id),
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

function moveReceipts(exchange: Exchange, from: string, to: string): void {
  const owned = exchange.depot.all("receipt", ({ owner }) => owner === from);
  for (const receipt of chargeRent(exchange, owned)) {
    keep(exchange, "receipt", "transferred", { ...receipt, owner: to, issue: receipt.issue + 1 });
    const future = receipt.use?.kind === "early-pay-in" && exchange.contracts.get(receipt.use.symbol);
    if (!future) continue;
    countPaidIn(exchange, future, from, -1);
    countPaidIn(exchange, future, to, 1);
  }
}

/** Past defaults stay where they are: they are counted across an owner's accounts. */
function moveParty(exchange: Exchange, from: string, to: string): void {
  const former = exchange.depot.find("party", from);
  if (!former) return;
  const party = partyOf(exchange, to);
  const soldOffMarket = [...new Set([...party.soldOffMarket, ...former.soldOffMarket])].sort();
  keep(exchange, "party", "set", { ...party, farmers: party.farmers || former.farmers, soldOffMarket });
  moveDeferrals(exchange, from, to);
}

/** A defaulter's client takes its goods to its new broker, with all that it owes and is owed because of them. */
export function moveGoods(exchange: Exchange, { id: from }: Account, { id: to }: Account): void {
  const { depot } = exchange;
  const moved = (id: string) => (id === from ? to : id);
  moveReceipts(exchange, from, to);
  moveParty(exchange, from, to);
  for (const consignment of depot.all("consignment", ({ account }) => account === from)) {
    keep(exchange, "consignment", "set", { ...consignment, account: to });
  }
  for (const intention of depot.all("intention", ({ account }) => account === from)) {
    keep(exchange, "intention", "set", { ...intention, account: to });
  }
  for (const delivery of depot.all("delivery", ({ seller, buyer }) => seller === from || buyer === from)) {
    // Once a bank has been told to debit the defaulter, the purchase stays with it until the pay-out.
    const debited = delivery.status === "allocated" && delivery.instruction !== null;
    const parties = { seller: moved(delivery.seller), buyer: debited ? delivery.buyer : moved(delivery.buyer) };
    keepDelivery(exchange, "set", { ...delivery, ...parties });
  }
  for (const record of depot.all("default", ({ account, counterparty }) => account === from || counterparty === from)) {
    const counterparty = record.counterparty === null ? null : moved(record.counterparty);
    keepDefault(exchange, "set", { ...record, account: moved(record.account), counterparty });
  }
}
