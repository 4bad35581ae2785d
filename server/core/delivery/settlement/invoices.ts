// Reg. 33(9), on the timetable of NCCL's annexures 3 and 4: the invoice's parties, its tax, its dispatch and its queries.
import { tariffOn } from "../../clearing/charges";
import { EXCHANGE_HOLDER } from "../../clearing/ledger";
import type { Exchange } from "../../exchange";
import { paisaToTaka, percentOfPaisa, takaToPaisa } from "../../formats/money";
import { checkedAccount } from "../../members/checked";
import { most } from "../../risk/valuation";
import type { TermsOf } from "../command.schema";
import type { Plan } from "../depot";
import type { DepotAction } from "../depot.schema";
import { planFor } from "../holder";
import { charge, pass } from "../money";
import { referenceOf } from "./defaults";
import { keepDelivery } from "./margin";
import type { Delivery, Invoice } from "./records.schema";

/** On the day of the pay-out, from which its deadlines run. */
export function invoiceFor(exchange: Exchange): Invoice {
  const after = (days: number) => exchange.calendar.addTradingDays(exchange.date, days);
  return {
    ...{ buyerBy: after(1), taxBy: after(2), invoiceBy: after(3), dispatchBy: after(5), queryBy: after(7) },
    ...{ taxPercent: tariffOn(exchange, exchange.date).deliveryTaxPercent, tax: "0.00", taxSettled: false },
    ...{ buyer: null, seller: null, number: null, issuedOn: null, dispatch: null, query: null, lateFees: "0.00" },
  };
}

/** What the buyer has paid for the goods, before tax. */
export function invoicedPaisa({ lotValue, settledLots, supplement }: Delivery): bigint {
  const parts = supplement ? [supplement.quantity, supplement.quality, supplement.location] : [];
  return parts.reduce((sum, part) => sum + takaToPaisa(part), takaToPaisa(lotValue) * BigInt(settledLots));
}

type Step = (invoice: Invoice, change: (fields: Partial<Invoice>) => Plan, delivery: Delivery) => Plan;

function planStep(exchange: Exchange, delivery: Delivery | undefined, action: DepotAction, step: Step): Plan {
  if (!delivery?.invoice) return { code: "invoice-step" };
  const { invoice } = delivery;
  const change = (fields: Partial<Invoice>) => () =>
    keepDelivery(exchange, action, { ...delivery, invoice: { ...invoice, ...fields } });
  return step(invoice, change, delivery);
}

interface Terms {
  member: string;
  account: string;
  id: number;
}

function planAs(exchange: Exchange, side: "buyer" | "seller", terms: Terms, action: DepotAction, step: Step): Plan {
  return planFor(exchange, terms, ({ id }) => {
    const delivery = exchange.depot.find("delivery", terms.id);
    return planStep(exchange, delivery?.[side] === id ? delivery : undefined, action, step);
  });
}

/** With nobody named in time, the invoice is made out to the buyer's broker. */
export function nameBuyer(exchange: Exchange, terms: TermsOf<"name-buyer">): Plan {
  return planAs(exchange, "buyer", terms, "set", ({ buyerBy, number }, change) => {
    if (exchange.date > buyerBy) return { code: "deadline-past", date: buyerBy };
    return number === null ? change({ buyer: terms.party }) : { code: "invoice-step" };
  });
}

/** Tax that is not claimed in time is taken not to be payable. */
export function nameSeller(exchange: Exchange, terms: TermsOf<"name-seller">): Plan {
  return planAs(exchange, "seller", terms, "set", ({ taxBy, taxPercent, number }, change, delivery) => {
    if (number !== null) return { code: "invoice-step" };
    if (exchange.date > taxBy)
      return terms.taxed ? { code: "deadline-past", date: taxBy } : change({ seller: terms.party });
    const taxPaisa = terms.taxed ? percentOfPaisa(most(invoicedPaisa(delivery), 0n), taxPercent) : 0n;
    return change({ seller: terms.party, tax: paisaToTaka(taxPaisa) });
  });
}

function chargeLateFee(exchange: Exchange, delivery: Delivery, invoice: Invoice, paisa: bigint): string {
  const [seller, reference] = [checkedAccount(exchange, delivery.seller), referenceOf(delivery)];
  charge(exchange, seller, { kind: "invoice-late-fee", reference, paisa, to: ["guarantee-fund", EXCHANGE_HOLDER] });
  return paisaToTaka(takaToPaisa(invoice.lateFees) + paisa);
}

/** The day on which a late invoice comes is still a late day. */
export function issueInvoice(exchange: Exchange, terms: TermsOf<"issue-invoice">): Plan {
  const { date, calendar, settings } = exchange;
  return planAs(exchange, "seller", terms, "invoiced", (invoice, _, delivery) => {
    const { seller, buyer, buyerBy, invoiceBy, number, query } = invoice;
    const mending = query !== null && query.clearedOn === null;
    if (seller === null || (number !== null && !mending)) return { code: "invoice-step" };
    if (buyer === null && date <= buyerBy) return { code: "too-early", date: calendar.nextTradingDay(buyerBy) };
    // A late invoice leaves the buyer a day in which to query it. Mending one does not put off the query's fee.
    const next = calendar.nextTradingDay(date);
    const queryBy = !mending && next > invoice.queryBy ? next : invoice.queryBy;
    const feePaisa = !mending && date > invoiceBy ? takaToPaisa(settings.invoiceLateFee) : 0n;
    return () => {
      const lateFees = chargeLateFee(exchange, delivery, invoice, feePaisa);
      const issued = { ...invoice, number: terms.number, issuedOn: date, queryBy, lateFees };
      keepDelivery(exchange, "invoiced", { ...delivery, invoice: issued });
    };
  });
}

export function dispatchInvoice(exchange: Exchange, terms: TermsOf<"dispatch-invoice">): Plan {
  const dispatch = { date: exchange.date, reference: terms.reference };
  return planAs(exchange, "seller", terms, "set", ({ number }, change) =>
    number === null ? { code: "invoice-step" } : change({ dispatch }),
  );
}

export function queryInvoice(exchange: Exchange, terms: TermsOf<"query-invoice">): Plan {
  const { date } = exchange;
  return planAs(exchange, "buyer", terms, "queried", ({ number, query, queryBy }, change) => {
    if (number === null || query?.clearedOn === null) return { code: "invoice-step" };
    if (date > queryBy) return { code: "deadline-past", date: queryBy };
    return change({ query: { date, text: terms.reason, clearedOn: null } });
  });
}

function clearing({ date }: Exchange): Step {
  return ({ query }, change) =>
    query?.clearedOn === null ? change({ query: { ...query, clearedOn: date } }) : { code: "invoice-step" };
}

export function clearQuery(exchange: Exchange, terms: TermsOf<"clear-query">): Plan {
  return planAs(exchange, "buyer", terms, "set", clearing(exchange));
}

/** The exchange judges whether a discrepancy stands, so a buyer cannot keep a seller's fee running. */
export function dismissQuery(exchange: Exchange, { id }: TermsOf<"dismiss-query">): Plan {
  return planStep(exchange, exchange.depot.find("delivery", id), "set", clearing(exchange));
}

/** For today. */
function lateFeePaisa({ date, settings }: Exchange, delivery: Delivery, invoice: Invoice): bigint {
  const leastPaisa = takaToPaisa(settings.invoiceLateFee);
  if (date > invoice.queryBy && invoice.query?.clearedOn === null) {
    return most(percentOfPaisa(invoicedPaisa(delivery), settings.invoiceQueryPercent), leastPaisa);
  }
  return date > invoice.invoiceBy && invoice.number === null ? leastPaisa : 0n;
}

function passDay(exchange: Exchange, delivery: Delivery, invoice: Invoice, next: string): void {
  const [seller, buyer] = [checkedAccount(exchange, delivery.seller), checkedAccount(exchange, delivery.buyer)];
  const reference = referenceOf(delivery);
  const taxDue = !invoice.taxSettled && next > invoice.taxBy;
  if (taxDue) pass(exchange, buyer, seller, { kind: "delivery-tax", reference, paisa: takaToPaisa(invoice.tax) });
  const paisa = lateFeePaisa(exchange, delivery, invoice);
  const lateFees = chargeLateFee(exchange, delivery, invoice, paisa);
  // Reg. 33(9)(e): with no query in time, the papers are taken to have been exchanged.
  const complete = next > invoice.queryBy && invoice.number !== null && invoice.query?.clearedOn !== null;
  if (!taxDue && paisa === 0n && !complete) return;
  keepDelivery(exchange, paisa > 0n ? "late-fee" : "set", {
    ...delivery,
    status: complete ? "complete" : "invoicing",
    invoice: { ...invoice, lateFees, taxSettled: invoice.taxSettled || taxDue },
  });
}

/** As a day closes. Tax goes into the obligation of the last day for claiming it, and so is paid on the next. */
export function passInvoiceDay(exchange: Exchange, next: string): void {
  for (const delivery of exchange.depot.all("delivery")) {
    if (delivery.invoice) passDay(exchange, delivery, delivery.invoice, next);
  }
}
