// Opening the market, and listing, amending and retiring securities.
import { Contract, Sizing } from "../contracts/contract";
import { ContractDay } from "../contracts/contract-day";
import type { ContractSpec } from "../contracts/contract.schema";
import type { Plan } from "../delivery/depot";
import type { Exchange } from "../exchange";
import { Exact } from "../formats/decimals";
import { TAKA } from "../formats/money";
import { endOrder } from "../matching/order-life";
import { planSessions } from "../matching/timetable";
import type { Refusal } from "../refusal";
import { Commodity } from "../risk/commodity";
import { NO_RISK } from "../risk/lot-risk.schema";
import type { SecuritiesInputs } from "./command.schema";
import { forget, heldLotsOf, moveLots, securityNamed } from "./holdings";
import { applyLimits } from "./price-limits";
import type { Listing, Repo } from "./records.schema";
import { keep } from "./register";
import type { Rules, SecurityBoard } from "./rules.schema";
import { byAccount, Security } from "./security";
import { boardsFor, boardSymbol, FIXED_TERMS, securityFieldsSchema, type SecurityTerms } from "./security.schema";
import { keepingIndex } from "./share-index";

const NEVER = "2199-12-31";

/** No commodity has a blank unit. */
const SECURITY_UNIT = "";

export const isSecuritySpec = ({ unit }: ContractSpec) => unit === SECURITY_UNIT;

/** A board as the book, the timetable and surveillance know any contract. What only a commodity has is left blank. */
export function specOf({ terms, listedOn }: Listing, board: SecurityBoard, hours: Rules["hours"]): ContractSpec {
  const { symbol, name, tick, basePrice, maxOrderLots, debt } = terms;
  return {
    ...{ symbol: boardSymbol(symbol, board), commodity: symbol, commodityName: name, description: name },
    ...{ tick, basePrice, maxOrderLots, hours, launchDate: listedOn, expiryDate: debt?.maturityDate ?? NEVER },
    ...{ contractSize: debt?.faceValue ?? "1", quotationBase: debt ? "100" : "1", unit: SECURITY_UNIT, currency: TAKA },
    ...{ tradingDays: [0, 1, 2, 3, 4, 5, 6], category: "non-agri", initialMarginPercent: "0", extremeLossPercent: "0" },
    ...{ cycle: null, clientLimitLots: null, memberLimitLots: null, band: null, delivery: null, option: null },
    ...{ listing: "", referenceMarket: "", otherMargins: "", cropSeason: "", dueDateRate: "", grade: "" },
    ...{ furtherRegulations: "", otherParameters: "" },
  };
}

/** Gives every board a fresh day. */
export function startSecurityDay(security: Security, date: string, previousClose: string): void {
  for (const contract of security.boards.values()) {
    const sizing = new Sizing(contract.spec);
    const day = new ContractDay(contract.symbol, date, sizing, Math.max(sizing.scale.nearestTicks(previousClose), 1));
    contract.day = day;
    // A dealer's limits are in taka, and read a lot's value here.
    const valuePaisa = security.terms.currency === TAKA ? day.baseTicks * day.tickValuePaisa : 0;
    contract.risk = { ...NO_RISK, valuePaisa };
  }
}

/** Puts a security in its place, on listing and on loading. */
export function addSecurity(exchange: Exchange, listing: Listing, previousClose: string): Security {
  const market = exchange.securities;
  const [security, commodity] = [new Security(listing.id, market), new Commodity(listing.id)];
  for (const board of boardsFor(listing.terms)) {
    const contract = new Contract(
      specOf(listing, board, market.rules.hours),
      listing.number,
      exchange.date,
      commodity,
      null,
    );
    Object.assign(contract, { security, board, status: "live", haltReason: listing.haltReason });
    security.boards.set(board, contract);
    market.books.set(contract.symbol, contract);
    market.symbols.add(contract.symbol);
  }
  market.listed.set(security.symbol, security);
  startSecurityDay(security, exchange.date, previousClose);
  planSessions(exchange, security.main);
  return security;
}

function respecify(exchange: Exchange, security: Security): void {
  for (const [board, contract] of security.boards)
    contract.spec = specOf(security.listing, board, security.rules.hours);
  planSessions(exchange, security.main);
}

function announce(exchange: Exchange, title: string, body: string): void {
  exchange.emit({ type: "notice", title, body });
}

/** The first rules open the market. Orders that stand keep the terms that they were accepted on. */
export function planRules(exchange: Exchange, { rules, reason }: SecuritiesInputs["set-rules"]): Plan {
  const market = exchange.securities;
  return () => {
    const before = market.isOpen ? market.record : ({ id: "market", divisor: null, buyInStage: "waiting" } as const);
    announce(
      exchange,
      market.isOpen ? "The securities market's rules have changed" : "A securities market opens",
      reason,
    );
    keep(exchange, "market", { ...before, rules });
    for (const security of market.listed.values()) {
      respecify(exchange, security);
      applyLimits(exchange, security);
    }
    for (const member of exchange.members.values()) market.toReview.add(member);
  };
}

export function planListing(exchange: Exchange, { terms }: SecuritiesInputs["list"]): Plan {
  const { securities: market, date, contracts, retiredSymbols } = exchange;
  const symbols = boardsFor(terms).map((board) => boardSymbol(terms.symbol, board));
  const taken = symbols.find(
    (symbol) => contracts.has(symbol) || retiredSymbols.has(symbol) || market.symbols.has(symbol),
  );
  if (taken !== undefined) return { code: "symbol-taken", symbol: taken };
  if (isMaturing(exchange, terms)) return { code: "date-past", date };
  return () =>
    keepingIndex(exchange, () => {
      const fresh = {
        status: "live" as const,
        listedOn: date,
        haltReason: null,
        resumesAt: null,
        trippedAt: null,
        lows: [],
      };
      const number = market.register.shelf("listing").size + 1;
      const listing = keep(exchange, "listing", { id: terms.symbol, number, terms, ...fresh });
      applyLimits(exchange, addSecurity(exchange, listing, terms.basePrice));
      announce(
        exchange,
        `${terms.name} is listed`,
        `It trades as ${terms.symbol}, from a price of ${terms.basePrice} ${terms.currency}.`,
      );
    });
}

/** Debt stops trading once a trade would settle on its maturity. */
export function isMaturing({ calendar, date }: Exchange, { debt }: SecurityTerms): boolean {
  return debt?.maturityDate ? calendar.addTradingDays(date, 2) >= debt.maturityDate : false;
}

/** Whether anything but a plain holding depends on it. */
function isInUse(exchange: Exchange, security: Security): boolean {
  const { register } = exchange.securities;
  const named = ({ symbol }: { symbol: string }) => symbol === security.symbol;
  const inRepo = ({ collateral, substitution, rollOver }: Repo) =>
    [...collateral, ...(substitution ? [substitution.given] : []), ...(rollOver?.additional ?? [])].some(named);
  return (
    [...security.holdings.values()].some((held) => held.lockedLots + held.pendingInLots + held.pendingOutLots > 0) ||
    register.all("loan", named).length + register.all("call", named).length + register.all("repo", inRepo).length > 0
  );
}

/** 1998 11.4: the tick changes only before the day's trading, and takes the orders that stand with it. */
function checkNewTick(exchange: Exchange, security: Security): Refusal | null {
  const { symbol, main } = security;
  if (main.day.session !== "pre-trading") return { code: "session", symbol, session: main.day.session };
  const called = exchange.securities.register.all("call", (call) => call.symbol === symbol).length > 0;
  const traded = [...security.boards.values()].some(({ day }) => day.tradeCount > 0);
  return called || traded ? { code: "security-in-use", symbol } : null;
}

function endAllOrders(exchange: Exchange, security: Security, reason: "contract-changed" | "contract-delisted"): void {
  for (const contract of security.boards.values()) {
    for (const order of contract.orders()) endOrder(exchange, order, reason);
  }
}

export function planAmendment(exchange: Exchange, { terms: given, reason }: SecuritiesInputs["amend"]): Plan {
  const [security, terms] = [securityNamed(exchange, given.symbol), securityFieldsSchema.parse(given)];
  if ("code" in security) return security;
  const { symbol, terms: before, main } = security;
  if (FIXED_TERMS.some((field) => JSON.stringify(terms[field]) !== JSON.stringify(before[field]))) {
    return { code: "terms-fixed", symbol };
  }
  if (terms.issuedLots < heldLotsOf(security)) return { code: "more-than-issued", symbol, lots: heldLotsOf(security) };
  const reticked = !new Exact(terms.tick).eq(before.tick);
  return (
    (reticked ? checkNewTick(exchange, security) : null) ??
    (() =>
      keepingIndex(exchange, () => {
        const [previousClose, bandBase] = [main.day.baseTicks, main.day.bandBaseTicks].map((ticks) =>
          main.day.scale.toPrice(ticks),
        );
        if (reticked || terms.marketLot !== before.marketLot) endAllOrders(exchange, security, "contract-changed");
        keep(exchange, "listing", { ...security.listing, terms });
        respecify(exchange, security);
        if (reticked && previousClose && bandBase) {
          startSecurityDay(security, exchange.date, previousClose);
          main.day.bandBaseTicks = Math.max(main.day.scale.nearestTicks(bandBase), 1);
        }
        applyLimits(exchange, security);
        announce(exchange, `The terms of ${symbol} have changed`, reason);
      }))
  );
}

/** Its holdings leave the exchange's books, and are the depository's affair from then on. */
function retire(exchange: Exchange, security: Security, status: "matured" | "delisted", reason: string | null): void {
  const { securities: market } = exchange;
  const { symbol } = security;
  keepingIndex(exchange, () => {
    endAllOrders(exchange, security, "contract-delisted");
    const holdings = byAccount(security.holdings.values());
    moveLots(
      exchange,
      security,
      "depository",
      status,
      new Map(holdings.map(({ account, heldLots }) => [account, 0 - heldLots])),
    );
    holdings.forEach(forget);
    for (const board of security.boards.values()) market.books.delete(board.symbol);
    market.listed.delete(symbol);
    market.touched.delete(security);
    keep(exchange, "listing", { ...security.listing, status, resumesAt: null });
    exchange.emit({ type: "contract-status", symbol, status: status === "matured" ? "expired" : status, reason });
  });
}

export function planDelisting(exchange: Exchange, { symbol, reason }: SecuritiesInputs["delist"]): Plan {
  const security = securityNamed(exchange, symbol);
  if ("code" in security) return security;
  return isInUse(exchange, security)
    ? { code: "security-in-use", symbol }
    : () => retire(exchange, security, "delisted", reason);
}

export function retireIfMatured(exchange: Exchange, security: Security): void {
  const maturityDate = security.terms.debt?.maturityDate ?? NEVER;
  if (maturityDate <= exchange.date && !isInUse(exchange, security)) retire(exchange, security, "matured", null);
}
