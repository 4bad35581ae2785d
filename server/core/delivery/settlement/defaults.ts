// Reg. 33(11) and 34(3): a default waits for the prices that follow it, and is then charged.
import { EXCHANGE_HOLDER, type LedgerBook } from "../../clearing/ledger";
import type { Exchange } from "../../exchange";
import { Exact } from "../../formats/decimals";
import { takaToPaisa } from "../../formats/money";
import { checkedAccount } from "../../members/checked";
import type { TermsOf } from "../command.schema";
import { nextId, type Plan } from "../depot";
import { charge } from "../money";
import { fineFor } from "./fines";
import { keepDefault } from "./margin";
import { noteDefault } from "./parties";
import type { Bargain, DeliveryDefault } from "./records.schema";

const PRICE_DECIMALS = 12;

/** The trading days after the pay-out whose prices count: from the first of these to the second. */
const PRICED_DAYS = { agri: [1, 5], "non-agri": [0, 1] } as const;

export function referenceOf({ id, symbol }: { id: number; symbol: string }): string {
  return `${symbol} ${id}`;
}

function chargeFine(exchange: Exchange, record: DeliveryDefault, decidedPaisa?: bigint): void {
  const fine = fineFor(exchange.settings, record, decidedPaisa);
  const [account, reference] = [checkedAccount(exchange, record.account), referenceOf(record)];
  const shares: [LedgerBook, string][] = [
    ["delivery-money", fine.counterparty],
    ["guarantee-fund", fine.guarantee],
    ["protection-fund", fine.protection],
    ["exchange-income", fine.house],
  ];
  for (const [book, amount] of shares) {
    charge(exchange, account, {
      kind: "delivery-fine",
      reference,
      paisa: takaToPaisa(amount),
      to: [book, EXCHANGE_HOLDER],
    });
  }
  if (record.counterparty !== null) {
    const paisa = -takaToPaisa(fine.counterparty);
    charge(exchange, checkedAccount(exchange, record.counterparty), {
      kind: "delivery-compensation",
      reference,
      paisa,
    });
  }
  keepDefault(exchange, "charged", { ...record, status: "charged", fine, chargedOn: exchange.date });
}

type Failure = Pick<
  DeliveryDefault,
  "cause" | "delivery" | "account" | "side" | "counterparty" | "quantity" | "margin"
> & {
  /** Of the quantity, what a seller had in stock and could have paid in. */
  stocked: string;
};

export function openDefault(exchange: Exchange, terms: Bargain, { stocked, ...failure }: Failure): void {
  const { symbol, commodity, category, mode, expiryDate, unit, quotationBase, price, allocatedOn, settleOn } = terms;
  const { cause, side, counterparty, quantity } = failure;
  const counts = cause === "failed" || cause === "odd-lot";
  const account = checkedAccount(exchange, failure.account);
  const conduct = counts ? noteDefault(exchange, account, terms, side === "sell" && cause === "failed") : null;
  const payOutDay = settleOn > exchange.date ? settleOn : exchange.date;
  const [first, last] = PRICED_DAYS[category];
  const record: DeliveryDefault = {
    ...{ id: nextId(exchange), status: "pricing", ...failure },
    ...{ symbol, commodity, category, mode, expiryDate, unit, quotationBase, price, allocatedOn, settleOn },
    wilfulQuantity: conduct?.sold ? quantity : stocked,
    warned: conduct?.warned ?? false,
    repeated: conduct?.repeated ?? false,
    pricedFrom: exchange.calendar.addTradingDays(payOutDay, first),
    pricedTo: exchange.calendar.addTradingDays(payOutDay, last),
    ...{ prices: [], fine: null, chargedOn: null, reason: "" },
  };
  const priced = counts && counterparty !== null && mode !== "both-choice";
  if (priced) keepDefault(exchange, "defaulted", record);
  else chargeFine(exchange, record);
}

/** The day's last spot price or, with none, the close of the next contract. */
function priceToday({ commodities, date }: Exchange, record: DeliveryDefault): DeliveryDefault["prices"] {
  const commodity = commodities.get(record.commodity);
  const requoted = (price: string, base: string) =>
    new Exact(price).times(record.quotationBase).dividedBy(base).toDecimalPlaces(PRICE_DECIMALS).toFixed();
  const spot = commodity?.spots.find((kept) => kept.date === date && kept.unit === record.unit);
  if (spot) return [{ date, price: requoted(spot.price, spot.quotationBase), from: null }];
  const next = commodity
    ?.futures()
    .find(({ spec }) => spec.expiryDate > record.expiryDate && spec.unit === record.unit);
  if (!next) return [];
  const { day, spec, symbol } = next;
  return [
    { date, price: requoted(day.scale.toPrice(day.closeTicks ?? day.baseTicks), spec.quotationBase), from: symbol },
  ];
}

export function priceDefaults(exchange: Exchange, next: string): void {
  for (const open of exchange.depot.all(
    "default",
    (one) => one.status === "pricing" && one.pricedFrom <= exchange.date,
  )) {
    const record = { ...open, prices: [...open.prices, ...priceToday(exchange, open)] };
    if (next <= record.pricedTo) keepDefault(exchange, "priced", record);
    // Reg. 34(3)(a)(viii): a buyer's fine is for the exchange to decide.
    else if (record.side === "buy" && record.cause === "failed")
      keepDefault(exchange, "priced", { ...record, status: "review" });
    else chargeFine(exchange, record);
  }
}

/** It goes to the seller, for its loss, and cannot be more than the buyer's delivery margin. */
export function fineBuyer(exchange: Exchange, { id, amount, reason }: TermsOf<"fine-buyer">): Plan {
  const record = exchange.depot.find("default", id);
  if (record?.side !== "buy" || record.cause !== "failed") return { code: "unknown-record" };
  if (new Exact(amount).gt(record.margin)) return { code: "above-cap", most: record.margin };
  return () => chargeFine(exchange, { ...record, reason }, takaToPaisa(amount));
}
