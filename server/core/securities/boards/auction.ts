// 1998 7.11: the exchange buys or sells for an account that has defaulted.
import type { ContractDay } from "../../contracts/contract-day";
import { nextId, type Plan } from "../../delivery/depot";
import type { Exchange } from "../../exchange";
import { formatNumber } from "../../formats/decimals";
import { MINUTE_MS, timeOf } from "../../formats/time";
import type { Side } from "../../matching/book";
import { acceptOrder, restOrder } from "../../matching/order-life";
import { immediateTerms } from "../../matching/transfer";
import { checkLots, readPrice } from "../../matching/validation";
import { checkedAccount } from "../../members/checked";
import type { Account } from "../../members/member";
import type { Refusal } from "../../refusal";
import type { Proposal } from "../checks";
import type { SecuritiesInputs } from "../command.schema";
import { checkedSecurity, checkFree, securityNamed } from "../holdings";
import { reachTicks } from "../price-limits";
import type { Call } from "../records.schema";
import { keep } from "../register";
import type { Security } from "../security";
import { isBoardOpen } from "./checks";
import { BLANK_CALL, callOn, executeCall } from "./matching";

export function bandAround({ scale, ceilingTicks }: ContractDay, ticks: number, percent: string) {
  const reach = reachTicks(ticks, percent);
  const [low, high] = [Math.max(ticks - reach, 1), Math.min(ticks + reach, ceilingTicks)];
  return { price: scale.toPrice(ticks), low: scale.toPrice(low), high: scale.toPrice(high) };
}

export function checkWithinCall({ low, high }: Call, { contract, terms }: Proposal): Refusal | null {
  const { scale } = contract.day;
  const ticks = terms.priceTicks ?? 0;
  return ticks >= scale.nearestTicks(low) && ticks <= scale.nearestTicks(high)
    ? null
    : { code: "price-band", low, high };
}

/** The exchange's own order on a call, for an account. */
export function enterFor(exchange: Exchange, security: Security, call: Call, account: Account, lots: number): void {
  const contract = security.board(call.board);
  const plain = immediateTerms("limit", call.side, lots, contract.day.scale.nearestTicks(call.price));
  const position = security.holdingOf(account).positionOn(contract);
  restOrder(exchange, acceptOrder(exchange, position, { ...plain, tif: "day", extras: { bound: true } }));
}

export interface AuctionTerms {
  account: Account;
  side: Side;
  lots: number;
  priceTicks: number;
  bandPercent: string;
  minutes: number;
}

export function checkAuction(exchange: Exchange, security: Security, lots: number): Refusal | null {
  const { symbol } = security;
  const contract = security.board("auction");
  const { maxAccountLots } = contract.day;
  if (!isBoardOpen(exchange, security, "auction")) return { code: "board-closed", symbol: contract.symbol };
  if (callOn(exchange, security, "auction")) return { code: "call-under-way", symbol };
  return lots > maxAccountLots ? { code: "max-order", most: maxAccountLots } : checkLots(contract, lots, 0);
}

export function openAuction(exchange: Exchange, security: Security, terms: AuctionTerms): void {
  const { account, side, lots, priceTicks, bandPercent, minutes } = terms;
  const { symbol } = security;
  const closesAt = exchange.now + minutes * MINUTE_MS;
  const band = bandAround(security.board("auction").day, priceTicks, bandPercent);
  const about = { board: "auction", status: "open", symbol, side, lots, account: account.id, closesAt } as const;
  const call = keep(exchange, "call", { ...BLANK_CALL, ...about, ...band, id: nextId(exchange), date: exchange.date });
  enterFor(exchange, security, call, account, lots);
  const body = `The exchange will ${side} ${formatNumber(String(lots))} at prices from ${formatNumber(band.low)} to ${formatNumber(band.high)}. Orders are taken until ${timeOf(closesAt).slice(0, 5)}.`;
  exchange.emit({ type: "notice", title: `Auction of ${symbol}`, body });
}

export function planAuction(exchange: Exchange, input: SecuritiesInputs["open-auction"]): Plan {
  const [security, account] = [securityNamed(exchange, input.symbol), exchange.accounts.get(input.account)];
  if ("code" in security) return security;
  if (!account) return { code: "unknown-account", id: input.account };
  if (account.status === "closed") return { code: "account-closed", name: account.name };
  const priceTicks = readPrice(security.board("auction").day, input.price);
  if (typeof priceTicks === "object") return priceTicks;
  return (
    checkAuction(exchange, security, input.lots) ??
    (input.side === "sell" ? checkFree(security, account, input.lots) : null) ??
    (() => openAuction(exchange, security, { ...input, account, priceTicks }))
  );
}

export function planAuctionClose(exchange: Exchange, { id }: SecuritiesInputs["close-auction"]): Plan {
  const call = exchange.securities.register.find("call", id);
  if (call?.board !== "auction") return { code: "no-longer-open" };
  return () => executeCall(exchange, checkedSecurity(exchange, call.symbol), call);
}

/** The defaulter's broker may not answer. */
export function checkSolicitation(exchange: Exchange, proposal: Proposal): Refusal | null {
  const { security, contract, account, terms, replaced } = proposal;
  const call = callOn(exchange, security, "auction");
  if (!call?.account) return { code: "board-closed", symbol: contract.symbol };
  if (replaced?.extras?.bound) return { code: "order-bound" };
  if (checkedAccount(exchange, call.account).member === account.member) return { code: "call-barred" };
  return terms.side === call.side ? { code: "call-side" } : checkWithinCall(call, proposal);
}
