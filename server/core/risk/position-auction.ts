// Reg. 22(16)(c), alternative 2: a sealed auction of a defaulter's position within a band. Each winner pays its own bid.
import { z } from "zod";
import { positionIn } from "../clearing/position";
import type { Contract } from "../contracts/contract";
import type { Exchange } from "../exchange";
import { plainDecimal } from "../formats/decimals";
import { MINUTE_MS } from "../formats/time";
import { sideSchema } from "../matching/order.schema";
import { transferLots } from "../matching/transfer";
import type { Account } from "../members/member";
import { accountOf } from "../members/membership";
import { checkAccess } from "../members/own-trading";
import type { Refusal } from "../refusal";
import { raiseCloseOutAlert } from "./alerts";
import { closeOutTarget, noteTried } from "./close-out";
import { checkMode, mayBeClosedOut } from "./modes";
import { checkMoves, checkSender, moveOf } from "./pre-trade";
import type { AuctionBid, AuctionTerms } from "./risk.schema";

/** Oldest first. */
export const sealedBidsSchema = z.array(
  z.object({ account: z.string(), lots: z.number(), price: z.string(), userId: z.string(), key: z.string() }),
);

export const positionAuctionSchema = z.object({
  id: z.number(),
  account: z.string(),
  symbol: z.string(),
  /** What the bidders do. */
  side: sideSchema,
  lots: z.number(),
  low: z.string(),
  high: z.string(),
  closesAt: z.number(),
  reason: z.string(),
  bids: sealedBidsSchema,
  /** Null while it is open. */
  awardedLots: z.number().nullable(),
});
export type PositionAuction = z.infer<typeof positionAuctionSchema>;

export function checkAuctionTerms(exchange: Exchange, terms: AuctionTerms): Refusal | null {
  const position = closeOutTarget(exchange, terms, "squaredOff");
  if ("code" in position) return position;
  const { scale, ceilingTicks } = position.contract.day;
  const [lowTicks, highTicks] = [scale.toTicks(terms.low), scale.toTicks(terms.high)];
  if (lowTicks === null || highTicks === null) return { code: "tick", tick: scale.tick };
  const floorTicks = position.contract.underlying ? 0 : -ceilingTicks;
  const fits = floorTicks <= lowTicks && lowTicks <= highTicks && highTicks <= ceilingTicks;
  return fits ? null : { code: "auction-band", low: scale.toPrice(floorTicks), high: scale.toPrice(ceilingTicks) };
}

export function openAuction(exchange: Exchange, terms: AuctionTerms): Refusal | null {
  const position = checkAuctionTerms(exchange, terms) ?? closeOutTarget(exchange, terms, "squaredOff");
  if ("code" in position) return position;
  const { account, symbol, lots, reason } = terms;
  const [low, high] = [plainDecimal(terms.low), plainDecimal(terms.high)];
  const offer = {
    id: ++exchange.counters.record,
    symbol,
    side: position.netLots > 0 ? "buy" : "sell",
    lots,
    low,
    high,
    closesAt: exchange.now + terms.minutes * MINUTE_MS,
  } as const;
  const auction = { ...offer, account, reason, bids: [], awardedLots: null };
  exchange.auctions.set(auction.id, auction);
  exchange.changes.auctions.add(auction);
  exchange.emit({ type: "auction-opened", ...offer });
  return null;
}

/** A bid holds no margin, so it is checked when it is made and again when it would win. */
function checkBidder(
  exchange: Exchange,
  account: Account,
  contract: Contract,
  { side }: PositionAuction,
  lots: number,
  priceTicks: number,
) {
  return (
    checkAccess(account, exchange.origin.userId) ??
    checkMode(account, contract, { side, lots, tif: "day", triggerTicks: null }) ??
    checkMoves(exchange, account, [moveOf(account, contract, [{ side, lots, priceTicks }])])
  );
}

function checkBid(
  exchange: Exchange,
  auction: PositionAuction,
  contract: Contract,
  account: Account,
  { lots, price }: AuctionBid,
): Refusal | null {
  const { scale } = contract.day;
  const { low, high, side } = auction;
  const priceTicks = scale.toTicks(price);
  if (lots > auction.lots) return { code: "max-order", most: auction.lots };
  if (priceTicks === null) return { code: "tick", tick: scale.tick };
  if (priceTicks < scale.nearestTicks(low) || priceTicks > scale.nearestTicks(high))
    return { code: "auction-band", low, high };
  if (account.owner === exchange.accounts.get(auction.account)?.owner) return { code: "self-trade" };
  return (
    checkSender(exchange, exchange.origin.userId, [{ contract, side, lots, priceTicks }]) ??
    checkBidder(exchange, account, contract, auction, lots, priceTicks)
  );
}

export function bidInAuction(exchange: Exchange, member: string, bid: AuctionBid): Refusal | null {
  const auction = exchange.auctions.get(bid.auctionId);
  const contract = auction && exchange.contracts.get(auction.symbol);
  if (!auction || !contract) return { code: "auction-closed" };
  const account = accountOf(exchange, member, bid.account);
  if (!account) return { code: "unknown-account", id: bid.account };
  if (account.member.category === "clearing-participant") return { code: "not-a-broker" };
  const refusal = bid.lots === 0 ? null : checkBid(exchange, auction, contract, account, bid);
  if (refusal) return refusal;
  auction.bids = auction.bids.filter((earlier) => earlier.account !== account.id);
  if (bid.lots > 0) auction.bids.push({ account: account.id, lots: bid.lots, price: bid.price, ...exchange.origin });
  exchange.changes.auctions.add(auction);
  exchange.emit({ type: "auction-bid", member, ...bid });
  return null;
}

/** Best price first, then earliest. A member that is no longer in default keeps its position. */
function award(exchange: Exchange, auction: PositionAuction, defaulter: Account, contract: Contract): number {
  const from = positionIn(defaulter, contract);
  const sign = auction.side === "buy" ? 1 : -1;
  const offeredLots = mayBeClosedOut(defaulter.member) ? Math.max(Math.min(auction.lots, sign * from.netLots), 0) : 0;
  const bids = auction.bids.map((bid) => ({ ...bid, priceTicks: contract.day.scale.nearestTicks(bid.price) }));
  let awardedLots = 0;
  for (const { priceTicks, userId, key, ...bid } of bids.sort((a, b) => sign * (b.priceTicks - a.priceTicks))) {
    const account = exchange.accounts.get(bid.account);
    const lots = Math.min(bid.lots, offeredLots - awardedLots);
    if (!account || lots === 0 || checkBidder(exchange, account, contract, auction, lots, priceTicks)) continue;
    transferLots(exchange, {
      from,
      to: positionIn(account, contract),
      lots,
      priceTicks,
      board: "position-auction",
      taker: { userId, key },
    });
    awardedLots += lots;
  }
  return awardedLots;
}

export function closeAuctionsDue(exchange: Exchange, dueAt: number): void {
  for (const auction of exchange.auctions.values()) {
    if (auction.closesAt > dueAt) continue;
    const { id, symbol, lots: askedLots } = auction;
    const [defaulter, contract] = [exchange.accounts.get(auction.account), exchange.contracts.get(symbol)];
    const lots = defaulter && contract ? award(exchange, auction, defaulter, contract) : 0;
    auction.awardedLots = lots;
    exchange.auctions.delete(id);
    exchange.changes.auctions.add(auction);
    exchange.emit({ type: "auction-closed", id, symbol, lots });
    if (!defaulter) continue;
    if (mayBeClosedOut(defaulter.member)) noteTried(exchange, defaulter.member, "auctioned", symbol);
    raiseCloseOutAlert(exchange, defaulter, { kind: "auctioned", account: defaulter.id, symbol, lots, askedLots });
  }
}
