// What a broker sees of its own accounts, and a client of theirs.
import type { Position } from "../clearing/position";
import type { Exchange } from "../exchange";
import { paisaToTaka } from "../formats/money";
import { checkTicket } from "../matching/entry";
import type { Ticket } from "../matching/order.schema";
import { tradedContract } from "../matching/validation";
import type { Account } from "../members/member";
import type { AccountKind, AccountStatus } from "../members/member.schema";
import { accountOf } from "../members/membership";
import type { Refusal } from "../refusal";
import { dayResultPaisa, freePaisa } from "../risk/margin";
import { addedMarginPaisa, moveOf } from "../risk/pre-trade";
import { previewSecurityOrder, type SecurityPreview } from "../securities/views/quotes";

export interface PositionView {
  symbol: string;
  carriedLots: number;
  boughtLots: number;
  soldLots: number;
  netLots: number;
  /** What the net lots stand at, in taka. The day's result at any price is their value at it, less this. */
  cost: string;
  /** For an option, the change in its value, which is not settled in cash. */
  dayResult: string;
  option: boolean;
}

export interface AccountView {
  id: string;
  name: string;
  kind: AccountKind;
  status: AccountStatus;
  cash: string;
  positionMargin: string;
  orderMargin: string;
  realisedLoss: string;
  /** The broker's cap on its margin. */
  limit: string | null;
  /** On futures. */
  dayResult: string;
  free: string;
  positions: PositionView[];
}

function positionView(position: Position): PositionView {
  const { carriedLots, boughtLots, soldLots, netLots, contract } = position;
  return {
    symbol: contract.symbol,
    carriedLots,
    boughtLots,
    soldLots,
    netLots,
    cost: paisaToTaka(position.costTicks * contract.day.tickValuePaisa),
    dayResult: paisaToTaka(position.resultPaisa(contract.day.markTicks)),
    option: contract.underlying !== null,
  };
}

export function accountView(account: Account): AccountView {
  const positions = account.positions
    .filter((position) => position.isActive)
    .sort((a, b) => a.contract.listingNumber - b.contract.listingNumber);
  return {
    id: account.id,
    name: account.name,
    kind: account.kind,
    status: account.status,
    cash: paisaToTaka(account.cashPaisa),
    positionMargin: paisaToTaka(account.positionMarginPaisa),
    orderMargin: paisaToTaka(account.orderMarginPaisa),
    realisedLoss: paisaToTaka(account.realisedLossPaisa),
    limit: account.limitPaisa === null ? null : paisaToTaka(account.limitPaisa),
    dayResult: paisaToTaka(dayResultPaisa(account)),
    free: paisaToTaka(freePaisa(account)),
    positions: positions.map(positionView),
  };
}

export function accountViews(exchange: Exchange, member: string, ids: readonly string[]): AccountView[] {
  return ids.flatMap((id) => accountOf(exchange, member, id) ?? []).map(accountView);
}

export interface TicketPreview {
  /** The price that the value is worked out at: the order's own, or the likeliest for an order without one. */
  price: string;
  value: string;
  /** What the order adds to the account's margin. Nothing, if it can only reduce a position. */
  margin: string;
  free: string;
  /** Why the order would be refused now. */
  refusal: Refusal | null;
  /** Only for a security, which holds no margin. Its value is in its own currency, and its free money is its securities account's. */
  security?: SecurityPreview;
}

/** Null until the ticket names a contract, an account and a possible quantity. */
export function previewTicket(
  exchange: Exchange,
  member: string,
  userId: string,
  ticket: Ticket,
): TicketPreview | null {
  const contract = tradedContract(exchange, ticket.symbol);
  const account = accountOf(exchange, member, ticket.account);
  if (!contract || !account || !Number.isSafeInteger(ticket.lots) || ticket.lots <= 0) return null;
  const { day, book } = contract;
  const typed = ticket.price ?? ticket.trigger;
  const likelyTicks = day.closeTicks ?? book.opposite(ticket.side).best?.priceTicks ?? day.markTicks;
  const ticks = typed === undefined ? likelyTicks : day.scale.nearestTicks(typed);
  const checked = checkTicket(exchange, member, userId, ticket);
  const refusal = "code" in checked ? checked : null;
  if (contract.security)
    return { ...previewSecurityOrder(exchange, contract.security, { account, contract }, ticket, ticks), refusal };
  const order = { side: ticket.side, lots: ticket.lots, priceTicks: ticket.price === undefined ? null : ticks };
  return {
    price: typed ?? day.scale.toPrice(ticks),
    value: paisaToTaka(BigInt(Math.abs(ticks)) * BigInt(ticket.lots) * BigInt(day.tickValuePaisa)),
    margin: paisaToTaka(BigInt(addedMarginPaisa(moveOf(account, contract, [order])))),
    free: paisaToTaka(freePaisa(account)),
    refusal,
  };
}
