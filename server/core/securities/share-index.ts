// The index of ordinary shares in taka, weighted by capitalisation. It reads main boards alone, so no other trade moves it.
import type { Exchange } from "../exchange";
import { Exact } from "../formats/decimals";
import { TAKA } from "../formats/money";
import type { SecuritiesMarket } from "./market";
import { keep } from "./register";
import type { Security } from "./security";

const FIRST_VALUE = 1000;

export function capitalisationPaisa({ main: { day }, terms }: Security, at: "now" | "previous-close" = "now"): bigint {
  const ticks = at === "now" ? (day.closeTicks ?? day.markTicks) : day.baseTicks;
  return BigInt(terms.issuedLots) * BigInt(ticks) * BigInt(day.tickValuePaisa);
}

function totalPaisa({ listed }: SecuritiesMarket, at: "now" | "previous-close"): Exact {
  const shares = [...listed.values()].filter(({ terms }) => terms.kind === "share" && terms.currency === TAKA);
  return new Exact(String(shares.reduce((sum, share) => sum + capitalisationPaisa(share, at), 0n)));
}

function exactIndex(market: SecuritiesMarket, at: "now" | "previous-close"): Exact | null {
  const { divisor } = market.record;
  return divisor === null ? null : totalPaisa(market, at).dividedBy(divisor);
}

export function indexOf(market: SecuritiesMarket, at: "now" | "previous-close" = "now"): string | null {
  return exactIndex(market, at)?.toFixed(2) ?? null;
}

/** A listing, a delisting or a change in the number of shares moves the divisor, and not the index. */
export function keepingIndex(exchange: Exchange, change: () => void): void {
  const market = exchange.securities;
  const [value, before] = [exactIndex(market, "now") ?? FIRST_VALUE, totalPaisa(market, "now")];
  change();
  const after = totalPaisa(market, "now");
  if (after.eq(before)) return;
  const divisor = after.isZero() ? null : after.dividedBy(value).toSignificantDigits(24).toFixed();
  keep(exchange, "market", { ...market.record, divisor });
}
