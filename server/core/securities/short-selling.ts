// Colombo 16: selling what is borrowed.
import { nextId, type Plan } from "../delivery/depot";
import type { Exchange } from "../exchange";
import { Exact } from "../formats/decimals";
import { paisaToTaka, takaToPaisa } from "../formats/money";
import { addDays, addMonths } from "../formats/time";
import { endOrder } from "../matching/order-life";
import { checkedAccount } from "../members/checked";
import { byId, type Member } from "../members/member";
import { accountOf } from "../members/membership";
import type { Refusal } from "../refusal";
import { checkAccountStatus, type Proposal } from "./checks";
import { levy } from "./clearing/money";
import type { SecuritiesInputs } from "./command.schema";
import { checkedSecurity, checkForeignRoom, checkFree, handOver, securityNamed } from "./holdings";
import type { SecuritiesRecords } from "./records.schema";
import { investorOf, keep, tell, traderOf } from "./register";
import type { Security } from "./security";
import { bad } from "./tickets";

/** 16.3 and 16.4, by the last price against the previous close. */
export function shortSellingIn({ rules, terms, main: { day } }: Security): "barred" | "open" | "uptick" | "suspended" {
  if (!rules.shortSelling || !terms.shortSaleEligible) return "barred";
  const hasFallen = (percent: string) =>
    new Exact(percent).times(day.baseTicks).lte((day.baseTicks - day.markTicks) * 100);
  if (day.markTicks >= day.baseTicks) return "open";
  if (hasFallen(rules.shortBanFallPercent)) return "suspended";
  return hasFallen(rules.uptickFallPercent) ? "uptick" : "open";
}

/** 16.1(III) and 16.2(IV). It may borrow until the end of the day, so it needs no holding yet. */
export function checkShortSale(
  exchange: Exchange,
  { security, contract: { day }, account, terms }: Proposal,
): Refusal | null {
  const { symbol } = security;
  const state = shortSellingIn(security);
  const { shortBanUntil } = traderOf(exchange, account.member);
  if (state === "barred") return { code: "not-short-eligible", symbol };
  if (terms.side !== "sell" || terms.type !== "limit" || terms.tif === "gtc" || terms.tif === "gtd")
    return bad("short-sale-terms");
  if (day.session !== "regular") return { code: "session", symbol, session: day.session };
  if (!investorOf(exchange, account).borrows) return { code: "not-a-borrower" };
  if (shortBanUntil !== null && shortBanUntil >= exchange.date)
    return { code: "short-selling-banned", date: shortBanUntil };
  if (state === "suspended") return { code: "short-selling-suspended", symbol };
  const tooLow = state === "uptick" && (terms.priceTicks ?? 0) <= day.markTicks;
  return tooLow ? { code: "uptick", price: day.scale.toPrice(day.markTicks + 1) } : null;
}

/** While short selling is suspended, no short sale may trade. */
export function cancelShortSales(exchange: Exchange, security: Security): void {
  if (shortSellingIn(security) !== "suspended") return;
  const orders = [...security.main.book.asks.orders()].filter(({ extras }) => extras?.short);
  for (const order of orders) endOrder(exchange, order, "short-selling-suspended");
}

/** The lender's broker records it, since it is that broker's client who gives something up. */
export function planLoan(exchange: Exchange, input: SecuritiesInputs["lend"]): Plan {
  const { symbol, lots, returnBy, reference } = input;
  const security = securityNamed(exchange, symbol);
  const [from, to] = [accountOf(exchange, input.member, input.account), exchange.accounts.get(input.borrower)];
  if ("code" in security) return security;
  if (!from) return { code: "unknown-account", id: input.account };
  if (shortSellingIn(security) === "barred") return { code: "not-short-eligible", symbol };
  // One answer for all, so that it tells nothing of another broker's clients.
  if (to?.status !== "active" || to === from || !investorOf(exchange, to).borrows) return { code: "not-a-borrower" };
  if (returnBy < exchange.date) return { code: "date-past", date: exchange.date };
  const beyondCoverLots = lots + Math.min(security.holdings.get(to)?.coverLots ?? 0, 0);
  return (
    checkAccountStatus(from, false) ??
    checkFree(security, from, lots) ??
    checkForeignRoom(exchange, security, to, beyondCoverLots) ??
    (() => {
      const [id, parties] = [nextId(exchange), { lender: from.id, borrower: to.id }];
      keep(exchange, "loan", {
        id,
        symbol,
        date: exchange.date,
        ...parties,
        lots,
        returnedLots: 0,
        returnBy,
        reference,
        status: "open",
      });
      handOver(exchange, { security, from, to, lots }, "loan", String(id));
    })
  );
}

export function planReturn(exchange: Exchange, { member, id, lots }: SecuritiesInputs["return-loan"]): Plan {
  const loan = exchange.securities.register.find("loan", id);
  const from = loan && accountOf(exchange, member, loan.borrower);
  if (!loan || !from) return { code: "no-longer-open" };
  const [security, returnedLots] = [checkedSecurity(exchange, loan.symbol), loan.returnedLots + lots];
  if (returnedLots > loan.lots) return { code: "more-than-borrowed", lots: loan.lots - loan.returnedLots };
  return (
    checkFree(security, from, lots) ??
    (() => {
      keep(exchange, "loan", { ...loan, returnedLots, status: returnedLots === loan.lots ? "returned" : "open" });
      handOver(
        exchange,
        { security, from, to: checkedAccount(exchange, loan.lender), lots },
        "loan-return",
        String(id),
      );
    })
  );
}

function todaysShortSales({ securities, date }: Exchange) {
  return [...securities.bargains.values()].filter((bargain) => bargain.short && bargain.date === date);
}

/** 16.7: occurrences count for a year from the first. */
function fine(exchange: Exchange, member: Member): void {
  const [trader, { rules }, { date }] = [traderOf(exchange, member), exchange.securities, exchange];
  const [first = ""] = trader.shortOccurrences;
  const shortOccurrences = first !== "" && date < addMonths(first, 12) ? [...trader.shortOccurrences, date] : [date];
  const occurrence = shortOccurrences.length;
  const paisa = takaToPaisa(occurrence === 1 ? rules.firstShortFine : rules.laterShortFine);
  const banUntil = occurrence >= rules.shortBanOccurrence ? addDays(addMonths(date, rules.shortBanMonths), -1) : null;
  keep(exchange, "trader", { ...trader, shortOccurrences, shortBanUntil: banUntil ?? trader.shortBanUntil });
  levy(exchange, member, paisa, "Uncovered short sale");
  tell(exchange, member, { kind: "short-sale-fine", amount: paisaToTaka(paisa), occurrence });
  if (banUntil !== null) tell(exchange, member, { kind: "short-sale-ban", date: banUntil });
}

/** 16.6: a day on which any of a broker's clients has sold short and not borrowed is one occurrence. */
export function fineUncoveredSales(exchange: Exchange): void {
  const uncovered = todaysShortSales(exchange).filter(({ seller }) => seller.coverLots < 0);
  for (const member of byId(new Set(uncovered.map(({ seller }) => seller.account.member)))) fine(exchange, member);
}

/** 16.5: every eligible security, whether or not it was sold short. */
export function shortSalesReport(exchange: Exchange): SecuritiesRecords["day"]["shortSales"] {
  const sales = todaysShortSales(exchange);
  return [...exchange.securities.listed.values()].flatMap((security) => {
    const own = sales.filter(({ seller }) => seller.security === security);
    if (own.length === 0 && shortSellingIn(security) === "barred") return [];
    const lots = own.reduce((sum, sale) => sum + sale.lots, 0);
    const value = paisaToTaka(own.reduce((sum, sale) => sum + sale.valuePaisa, 0n));
    return [{ symbol: security.symbol, currency: security.terms.currency, trades: own.length, lots, value }];
  });
}
