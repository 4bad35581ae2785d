// Securities against money, net, as the day closes. No lot is delivered unpaid for, and none is paid for undelivered.
import { EXCHANGE_HOLDER, post, type LedgerBook, type Posting } from "../../clearing/ledger";
import type { Exchange } from "../../exchange";
import { Exact } from "../../formats/decimals";
import { paisaToTaka } from "../../formats/money";
import { checkedAccount } from "../../members/checked";
import { byId, type Account } from "../../members/member";
import { buyInTicks } from "../boards/buy-in";
import { handOver, moveLots } from "../holdings";
import { tell } from "../register";
import type { Holding, Security } from "../security";
import { currencySchema, type Currency } from "../security.schema";
import { addPending, endBargain, owedLots, paisaFor, type Bargain } from "./bargain";
import { cancelBargain } from "./cancellation";
import { declareDefault } from "./default";
import { chargePaisa, expectedPaisa, fundsPaisa } from "./money";

/** One currency's postings, netted by book and holder. */
class Netting {
  private readonly sums = new Map<string, Posting>();

  add(book: LedgerBook, holder: string, paisa: bigint): void {
    const sum = this.sums.get(`${book} ${holder}`) ?? { book, holder, paisa: 0n };
    this.sums.set(`${book} ${holder}`, Object.assign(sum, { paisa: sum.paisa + paisa }));
  }

  /** In the brokers' books and, unless they settle directly, in the clearing house's. */
  pay(from: Account, to: Account, paisa: bigint, direct: boolean): void {
    for (const [{ id, member }, received] of [
      [from, -paisa],
      [to, paisa],
    ] as const) {
      this.add("securities-account", id, received);
      this.add("securities-client-bank", member.id, -received);
      if (!direct) this.add("securities-funds", member.id, received);
    }
  }

  fundsOf(member: string): bigint {
    return this.sums.get(`securities-funds ${member}`)?.paisa ?? 0n;
  }

  get postings(): Posting[] {
    return [...this.sums.values()];
  }
}

/**
 * How much of each trade can be delivered, with each account's receipts counting towards its deliveries. An account that
 * would end below nothing has its latest deliveries cut, which may leave those who were to receive them short in turn.
 */
export function deliverable(due: Bargain[]): Map<Bargain, number> {
  const lots = new Map(due.map((bargain) => [bargain, owedLots(bargain)]));
  const after = new Map<Holding, number>();
  const sales = new Map<Holding, Bargain[]>();
  const add = (holding: Holding, moved: number) =>
    after.set(holding, (after.get(holding) ?? holding.heldLots - holding.lockedLots) + moved);
  for (const [bargain, owed] of lots) {
    add(bargain.seller, -owed);
    add(bargain.buyer, owed);
    const own = sales.get(bargain.seller) ?? [];
    sales.set(bargain.seller, own).get(bargain.seller)?.push(bargain);
  }
  const toCheck = new Set(after.keys());
  for (const holding of toCheck) {
    toCheck.delete(holding);
    const own = sales.get(holding) ?? [];
    for (let latest = own.at(-1); latest && (after.get(holding) ?? 0) < 0; latest = own.at(-1)) {
      const left = lots.get(latest) ?? 0;
      const cut = Math.min(left, -(after.get(holding) ?? 0));
      lots.set(latest, left - cut);
      if (cut === left) own.pop();
      add(holding, cut);
      add(latest.buyer, -cut);
      toCheck.add(latest.buyer);
    }
  }
  return lots;
}

/** Colombo 7.7(B): each member takes its share of the lots, and bears its share of the price. */
function shareOut(exchange: Exchange, bargain: Bargain, netting: Netting): void {
  const { security, account: from } = bargain.buyer;
  let deliveredLots = 0;
  for (const share of bargain.consortium ?? []) {
    const [to, lots] = [checkedAccount(exchange, share.account), Math.min(share.lots, security.freeLotsOf(from))];
    if (lots <= 0 || to.status === "closed") continue;
    handOver(exchange, { security, from, to, lots }, "consortium", String(bargain.tradeId));
    netting.pay(to, from, paisaFor({ ...bargain, deliveredLots }, lots), true);
    deliveredLots += lots;
  }
}

function deliver(exchange: Exchange, security: Security, due: Bargain[], netting: Netting): void {
  const moves = new Map<Account, number>();
  const delivering = [...deliverable(due)].filter(([, lots]) => lots > 0);
  for (const [bargain, lots] of delivering) {
    const [buyer, seller, paisa] = [bargain.buyer.account, bargain.seller.account, paisaFor(bargain, lots)];
    moves.set(seller, (moves.get(seller) ?? 0) - lots);
    moves.set(buyer, (moves.get(buyer) ?? 0) + lots);
    netting.pay(buyer, seller, paisa, bargain.direct);
    for (const { member } of [buyer, seller]) {
      netting.add("securities-funds", member.id, -chargePaisa(exchange, bargain, paisa));
      netting.add("securities-income", EXCHANGE_HOLDER, chargePaisa(exchange, bargain, paisa));
    }
    bargain.deliveredLots += lots;
    addPending(bargain, -lots);
    exchange.changes.bargains.add(bargain);
  }
  moveLots(exchange, security, "settlement", exchange.date, moves);
  const whole = delivering.map(([bargain]) => bargain).filter((bargain) => owedLots(bargain) === 0);
  for (const bargain of whole) endBargain(exchange, bargain, "settled");
  for (const bargain of whole) shareOut(exchange, bargain, netting);
}

/** The buyer pays nothing for what never came, and has from the seller any rise to the buy-in price. */
function closeOut(exchange: Exchange, bargain: Bargain, netting: Netting): void {
  const { buyer, seller, tradeId, currency, price } = bargain;
  const { symbol, main, terms } = buyer.security;
  const lots = owedLots(bargain);
  const rise = new Exact(main.day.scale.toPrice(buyInTicks(buyer.security))).minus(price);
  const paisa = BigInt(
    Exact.max(rise, 0)
      .times(terms.debt?.faceValue ?? 100)
      .times(lots)
      .toFixed(0),
  );
  netting.pay(seller.account, buyer.account, paisa, bargain.direct);
  endBargain(exchange, bargain, "closed-out");
  for (const { id, member } of [buyer.account, seller.account]) {
    tell(exchange, member, {
      kind: "securities-closed-out",
      account: id,
      tradeId,
      symbol,
      lots,
      money: paisaToTaka(paisa),
      currency,
    });
  }
}

/** Colombo part 2, C4: a purchase of perpetual debt that its broker has not paid for is cancelled, the latest first. */
function cancelUnpaid(exchange: Exchange, due: Bargain[]): void {
  for (const bargain of due.filter(({ board, deliveredLots }) => board === "otc" && deliveredLots === 0).reverse()) {
    const { member } = bargain.buyer.account;
    const standing = due.filter(({ status }) => status === "pending");
    const afterPaisa = standing.reduce(
      (sum, each) => sum + expectedPaisa(exchange, each, member),
      fundsPaisa(exchange, member, bargain.currency),
    );
    if (afterPaisa < 0n && bargain.seller.account.member !== member)
      cancelBargain(exchange, bargain, "unpaid", "The buyer's broker did not pay");
  }
}

function settleIn(exchange: Exchange, currency: Currency): void {
  const { securities, calendar, date } = exchange;
  const dueNow = () =>
    [...securities.bargains.values()].filter((bargain) => bargain.currency === currency && bargain.dueOn <= date);
  cancelUnpaid(exchange, dueNow());
  const bySecurity = new Map<Security, Bargain[]>();
  for (const bargain of dueNow()) {
    const due = bySecurity.get(bargain.buyer.security) ?? [];
    due.push(bargain);
    bySecurity.set(bargain.buyer.security, due);
  }
  const netting = new Netting();
  for (const [security, due] of bySecurity) deliver(exchange, security, due, netting);
  for (const bargain of dueNow()) {
    if (calendar.addTradingDays(bargain.dueOn, securities.rules.closeOutDays) <= date)
      closeOut(exchange, bargain, netting);
  }
  post(exchange, "securities-settlement", date, netting.postings, currency);
  for (const member of byId(exchange.members.values())) {
    if (netting.fundsOf(member.id) < 0n && fundsPaisa(exchange, member, currency) < 0n)
      declareDefault(exchange, member, currency);
    if (netting.fundsOf(member.id) > 0n) securities.toReview.add(member);
  }
}

export function settleSecurities(exchange: Exchange): void {
  for (const currency of currencySchema.options) settleIn(exchange, currency);
}
