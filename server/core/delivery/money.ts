// Money that passes between an account and the clearing house because of goods.
import { addDues } from "../clearing/dues";
import { EXCHANGE_HOLDER, post, postingsOf, type Place, type Posting } from "../clearing/ledger";
import type { DeliveryEntryKind } from "../clearing/ledger";
import type { Exchange } from "../exchange";
import { Exact } from "../formats/decimals";
import { takaToPaisa } from "../formats/money";
import type { Account, Member } from "../members/member";

/** Where the clearing house keeps one party's money on its way to the other. */
export const IN_TRANSIT: Place = ["delivery-money", EXCHANGE_HOLDER];

export function worthPaisa(quantity: Exact | string, price: Exact | string, quotationBase = "1"): bigint {
  return takaToPaisa(new Exact(price).times(quantity).dividedBy(quotationBase).toFixed());
}

function postingsFrom({ id, member }: Account, paisa: bigint, to: Place, clearer = member.clearer): Posting[] {
  return [
    ...postingsOf(paisa, ["settlement", clearer.id], ["account", id]),
    ...postingsOf(paisa, to, ["exchange-receivable", EXCHANGE_HOLDER]),
  ];
}

/** Reg. 23(3)(c): the price of the goods, which the caller settles gross with `clearer`'s bank. Negative if received. */
export function postPrice(exchange: Exchange, account: Account, clearer: Member, paisa: bigint, reference: string) {
  post(exchange, "delivery", reference, postingsFrom(account, paisa, IN_TRANSIT, clearer));
}

interface Charge {
  kind: DeliveryEntryKind;
  reference: string;
  /** Negative if the account receives it. */
  paisa: bigint;
  to?: Place;
}

/** Settled with the day's obligation. */
export function charge(exchange: Exchange, account: Account, { kind, reference, paisa, to = IN_TRANSIT }: Charge) {
  if (paisa === 0n) return;
  post(exchange, kind, reference, postingsFrom(account, paisa, to));
  const penalty = kind === "delivery-fine" || kind === "invoice-late-fee";
  addDues(exchange, account.member, penalty ? "penalties" : "otherDues", paisa);
}

/** From one account to another, through their clearing members' obligations. */
export function pass(exchange: Exchange, from: Account, to: Account, terms: Omit<Charge, "to">): void {
  charge(exchange, from, terms);
  charge(exchange, to, { ...terms, paisa: -terms.paisa });
}
