// Reg. 9(1)(n): market makers' quotes. A mass quote is taken whole or not at all.
import { positionIn } from "../clearing/position";
import type { Contract } from "../contracts/contract";
import type { Exchange } from "../exchange";
import type { Account } from "../members/member";
import { accountOf } from "../members/membership";
import { checkAccess } from "../members/own-trading";
import type { Refusal } from "../refusal";
import { checkMode } from "../risk/modes";
import { checkMoves, checkSender, moveOf, type OrderLots } from "../risk/pre-trade";
import { runElected, runOrder } from "./execution";
import type { Order, OrderTerms } from "./order";
import { acceptOrder, endOrder } from "./order-life";
import type { MassQuote, Quote } from "./order.schema";
import { checkAuctionSelfTrade, checkSession, liveContract, readTerms } from "./validation";

interface CheckedQuote {
  contract: Contract;
  replaced: Order[];
  sides: OrderTerms[];
}

function lotsOf({ replaced, sides }: CheckedQuote): OrderLots[] {
  const leaving = replaced.map(({ side, openLots, priceTicks }) => ({ side, lots: -openLots, priceTicks }));
  return [...leaving, ...sides];
}

function checkQuote(exchange: Exchange, account: Account, quote: Quote): CheckedQuote | Refusal {
  const contract = liveContract(exchange, quote.symbol);
  if (!contract) return { code: "unknown-contract", symbol: quote.symbol };
  const replaced = (account.positionIn(contract)?.orders() ?? []).filter((order) => order.type === "quote");
  const sides: OrderTerms[] = [];
  for (const side of ["buy", "sell"] as const) {
    const asked = side === "buy" ? quote.bid : quote.ask;
    if (!asked) continue;
    const terms = readTerms(exchange, contract, { ...asked, side, type: "quote", tif: "day" });
    if ("code" in terms) return terms;
    const refusal =
      checkSession(exchange, contract, terms) ??
      checkAuctionSelfTrade(contract, account.owner, terms, replaced) ??
      checkMode(account, contract, terms);
    if (refusal) return refusal;
    sides.push(terms);
  }
  if ((sides[0]?.priceTicks ?? -Infinity) >= (sides[1]?.priceTicks ?? Infinity)) {
    return { code: "bad-order", reason: "quote-crossed" };
  }
  return { contract, replaced, sides };
}

function replaceQuote(exchange: Exchange, account: Account, { contract, replaced, sides }: CheckedQuote): void {
  for (const order of replaced) endOrder(exchange, order, sides.length > 0 ? "quote-replaced" : "quote-withdrawn");
  for (const terms of sides) runOrder(exchange, acceptOrder(exchange, positionIn(account, contract), terms), 0);
  runElected(exchange);
}

/** Each quote replaces the account's last one in that contract. */
export function submitQuotes(
  exchange: Exchange,
  member: string,
  { account: accountId, quotes }: MassQuote,
): Refusal | null {
  const account = accountOf(exchange, member, accountId);
  if (!account) return { code: "unknown-account", id: accountId };
  if (!account.member.marketMaker) return { code: "not-market-maker" };
  const suspended = checkAccess(account, exchange.origin.userId);
  if (suspended) return suspended;
  if (new Set(quotes.map((quote) => quote.symbol)).size < quotes.length) {
    return { code: "bad-order", reason: "quote-repeated" };
  }
  const checked: CheckedQuote[] = [];
  for (const quote of quotes) {
    const result = checkQuote(exchange, account, quote);
    if ("code" in result) return { ...result, quoteSymbol: quote.symbol };
    checked.push(result);
  }
  const orders = checked.flatMap((quote) => lotsOf(quote).map((lots) => ({ ...lots, contract: quote.contract })));
  const moves = checked.map((quote) => moveOf(account, quote.contract, lotsOf(quote)));
  const refusal = checkSender(exchange, exchange.origin.userId, orders) ?? checkMoves(exchange, account, moves);
  if (refusal) return refusal;
  for (const quote of checked) replaceQuote(exchange, account, quote);
  return null;
}
