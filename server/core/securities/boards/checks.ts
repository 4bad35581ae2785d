// What each board takes, and when.
import type { Exchange } from "../../exchange";
import { percentOfPaisa, TAKA, takaToPaisa } from "../../formats/money";
import type { OrderType } from "../../matching/order.schema";
import type { Refusal } from "../../refusal";
import type { Proposal } from "../checks";
import { isMaturing } from "../listing";
import type { OrderExtras } from "../order.schema";
import type { SecurityBoard } from "../rules.schema";
import type { Security } from "../security";
import { bad } from "../tickets";
import { checkSolicitation } from "./auction";
import { checkBlockOrder } from "./blocks";
import { checkBuyInOrder } from "./buy-in";

const MARKET_TYPES: OrderType[] = ["limit", "market", "market-to-limit"];

const EXTRAS_TAKEN: Partial<Record<SecurityBoard, (keyof OrderExtras)[]>> = {
  book: ["short", "protectionTicks"],
  spot: ["protectionTicks"],
  tom: ["protectionTicks"],
  "bulk-lot": ["direct"],
  crossing: ["contra", "settleOn", "direct"],
  block: ["consortium", "bound"],
  auction: ["bound"],
};

export function isBoardOpen(exchange: Exchange, security: Security, board: SecurityBoard): boolean {
  const { rules, terms } = security;
  if (!security.boards.has(board) || (board !== "book" && !rules.boards.includes(board))) return false;
  if (board === "buy-in") return true;
  if (isMaturing(exchange, terms)) return false;
  if (board === "book") return terms.debt?.maturityDate !== null;
  const { spotPeriod } = terms;
  return (
    board !== "spot" || (spotPeriod !== null && spotPeriod.from <= exchange.date && exchange.date <= spotPeriod.to)
  );
}

function wrongSession({ security, contract }: Proposal): Refusal {
  return { code: "session", symbol: security.symbol, session: contract.day.session };
}

function checkRegular(proposal: Proposal): Refusal | null {
  return proposal.contract.day.session === "regular" && proposal.terms.tif !== "opg" ? null : wrongSession(proposal);
}

function checkMarketLots({ security, terms }: Proposal): Refusal | null {
  const { marketLot } = security.terms;
  return terms.lots % marketLot === 0 && terms.disclosedLots % marketLot === 0
    ? null
    : { code: "market-lot", lots: marketLot };
}

/** 1998 4.1 and 4.3; Colombo 1 and 3. */
function checkMainBoard(proposal: Proposal): Refusal | null {
  const { rules } = proposal.security;
  const { type, tif, minFillLots } = proposal.terms;
  const converts = type === "market-to-limit" && rules.marketProtection === null;
  const atClose = type === "at-close" && rules.closingOrders && tif === "day" && minFillLots === 0;
  if (!converts && !atClose && !["limit", "market", "stop", "stop-limit"].includes(type)) return bad("not-on-board");
  if (proposal.contract.day.session !== "opening-auction") return checkRegular(proposal) ?? checkMarketLots(proposal);
  const atOnce = tif === "ioc" || tif === "fok" || minFillLots > 0;
  const taken = type === "limit" || (rules.marketOrdersInAuction && !converts && !atClose);
  return taken && !atOnce ? checkMarketLots(proposal) : wrongSession(proposal);
}

/** A board that trades whole orders takes limit orders with no conditions. */
function checkPlain({ terms: { type, tif, disclosedLots, minFillLots } }: Proposal): Refusal | null {
  const plain = type === "limit" && disclosedLots + minFillLots === 0 && ["day", "gtc", "gtd"].includes(tif);
  return plain ? null : bad("not-on-board");
}

const checkLeast = (lots: number, least: bigint): Refusal | null =>
  lots >= least ? null : { code: "parcel-too-small", lots: Number(least) };

/** 1998 7.9: at the market's price. */
function checkBulk({ security, terms }: Proposal): Refusal | null {
  const { markTicks, tickValuePaisa } = security.main.day;
  const lotPaisa = BigInt(markTicks * tickValuePaisa);
  return checkLeast(terms.lots, (takaToPaisa(security.rules.bulkLeastValue) + lotPaisa - 1n) / lotPaisa);
}

/** Colombo 6 and 9.3. */
function checkCrossing(exchange: Exchange, { security, contract, terms }: Proposal): Refusal | null {
  const { rules } = security;
  const { debt, currency, issuedLots } = security.terms;
  const { contra, settleOn } = terms.extras ?? {};
  if (terms.tif !== "day") return bad("not-on-board");
  if (contra === undefined) return bad("contra-needed");
  if (!exchange.members.has(contra)) return { code: "unknown-member", id: contra };
  const [from, to] = [exchange.date, exchange.calendar.addTradingDays(exchange.date, 2)];
  const settles =
    settleOn !== undefined && settleOn >= from && settleOn <= to && exchange.calendar.isTradingDay(settleOn);
  if (debt ? !settles : settleOn !== undefined)
    return debt ? { code: "settlement-date", from, to } : bad("extra-not-taken");
  const homeValue = debt ? rules.debtCrossingLeastValue : rules.crossingLeastValue;
  const valuePaisa = takaToPaisa(currency === TAKA ? homeValue : rules.foreignCrossingLeastValue);
  const byValue = valuePaisa / BigInt((terms.priceTicks ?? 1) * contract.day.tickValuePaisa);
  const byShare = debt ? byValue : percentOfPaisa(BigInt(issuedLots), rules.crossingLeastPercent, "down");
  return checkLeast(terms.lots, (byShare < byValue ? byShare : byValue) + 1n);
}

function checkWholeOrders(exchange: Exchange, proposal: Proposal): Refusal | null {
  const { marketLot } = proposal.security.terms;
  const { lots } = proposal.terms;
  switch (proposal.contract.board) {
    case "odd-lot":
      return checkRegular(proposal) ?? (lots % marketLot === 0 ? { code: "not-odd-lot", lots: marketLot } : null);
    case "bulk-lot":
      return checkRegular(proposal) ?? checkMarketLots(proposal) ?? checkBulk(proposal);
    case "big-lot":
      return checkRegular(proposal) ?? checkMarketLots(proposal) ?? checkLeast(lots, BigInt(2 * marketLot));
    case "crossing":
      return checkRegular(proposal) ?? checkCrossing(exchange, proposal);
    case "auction":
      return checkSolicitation(exchange, proposal);
    case "block":
      return checkBlockOrder(exchange, proposal);
    case "buy-in":
      return checkBuyInOrder(exchange, proposal);
    default:
      return { code: "board-closed", symbol: proposal.contract.symbol };
  }
}

export function checkBoard(exchange: Exchange, proposal: Proposal): Refusal | null {
  const { security, contract, terms } = proposal;
  const { board } = contract;
  if (!isBoardOpen(exchange, security, board)) return { code: "board-closed", symbol: contract.symbol };
  const taken: string[] = EXTRAS_TAKEN[board] ?? [];
  if (Object.keys(terms.extras ?? {}).some((extra) => !taken.includes(extra))) return bad("extra-not-taken");
  if (board === "book") return checkMainBoard(proposal);
  if (board !== "spot" && board !== "tom") return checkPlain(proposal) ?? checkWholeOrders(exchange, proposal);
  return MARKET_TYPES.includes(terms.type)
    ? (checkRegular(proposal) ?? checkMarketLots(proposal))
    : bad("not-on-board");
}
