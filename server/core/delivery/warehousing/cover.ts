// Reg. 38 and 46: what stands behind a provider's goods.
import type { Place } from "../../clearing/ledger";
import type { Exchange } from "../../exchange";
import { paisaToTaka, percentOfPaisa, takaToPaisa } from "../../formats/money";
import { addDays } from "../../formats/time";
import type { Refusal } from "../../refusal";
import { most } from "../../risk/valuation";
import type { DeliverySettings } from "../delivery-settings.schema";
import { keep } from "../depot";
import type { Cover, DepositPool, Provider } from "./records.schema";
import { goodsPaisa, storedBy } from "./stock";

export function placeOf(provider: string, pool: DepositPool): Place {
  return [pool === "security" ? "provider-deposit" : "provider-cover", provider];
}

export function slabPaisa(settings: DeliverySettings, valuePaisa: bigint): bigint {
  if (valuePaisa <= takaToPaisa(settings.lowCoverUpTo)) return percentOfPaisa(valuePaisa, settings.lowCoverPercent);
  const middle = valuePaisa <= takaToPaisa(settings.middleCoverUpTo);
  return percentOfPaisa(valuePaisa, middle ? settings.middleCoverPercent : settings.highCoverPercent);
}

function instrumentsPaisa({ date, settings }: Exchange, { instruments }: Provider, pool: DepositPool): bigint {
  const good = instruments.filter((one) => one.pool === pool && (one.maturityDate ?? date) >= date);
  return good.reduce((sum, { kind, value }) => {
    const haircut = kind === "government-security" ? settings.coverSecurityHaircut : "0";
    return sum + takaToPaisa(value) - percentOfPaisa(takaToPaisa(value), haircut);
  }, 0n);
}

function requiredPaisa(exchange: Exchange, provider: Provider, pool: DepositPool, valuePaisa: bigint): bigint {
  const { settings, date } = exchange;
  const { heldBack, extraCover, id } = provider;
  const forGoods = pool === "financial" ? slabPaisa(settings, valuePaisa) + takaToPaisa(extraCover) : 0n;
  if (!heldBack) return pool === "security" ? takaToPaisa(settings.securityDeposit) : forGoods;
  const released = date > heldBack.until && storedBy(exchange, id).length === 0;
  return most(forGoods, released ? 0n : takaToPaisa(heldBack[pool]));
}

/** `valuePaisa` is that of the goods. `cashChange` tries a withdrawal before it is made. */
export function coverOf(
  exchange: Exchange,
  provider: Provider,
  pool: DepositPool,
  valuePaisa: bigint,
  cashChange = 0n,
): Cover {
  const required = requiredPaisa(exchange, provider, pool, valuePaisa);
  const cash = exchange.ledger.paisaOf(...placeOf(provider.id, pool)) + cashChange;
  const counted = cash + instrumentsPaisa(exchange, provider, pool);
  const leastCash = pool === "financial" ? percentOfPaisa(required, exchange.settings.coverCashPercent) : 0n;
  const short = most(most(required - counted, leastCash - cash), 0n);
  return {
    required: paisaToTaka(required),
    cash: paisaToTaka(cash),
    counted: paisaToTaka(counted),
    short: paisaToTaka(short),
  };
}

function uninsuredPaisa({ date }: Exchange, { insurance }: Provider, valuePaisa: bigint): bigint {
  return most(valuePaisa - (insurance.until >= date ? takaToPaisa(insurance.sum) : 0n), 0n);
}

export function goodsLimitPaisa({ settings }: Exchange, { netWorth }: Provider): bigint {
  return takaToPaisa(netWorth) * BigInt(settings.goodsTimesNetWorth);
}

/** Whether the provider may hold goods of this value in all. */
export function checkCover(exchange: Exchange, provider: Provider, valuePaisa: bigint): Refusal | null {
  const { name } = provider;
  const limitPaisa = goodsLimitPaisa(exchange, provider);
  if (valuePaisa > limitPaisa) {
    const times = exchange.settings.goodsTimesNetWorth;
    return { code: "past-net-worth", name, amount: paisaToTaka(valuePaisa), most: paisaToTaka(limitPaisa), times };
  }
  for (const pool of ["security", "financial"] as const) {
    const { short } = coverOf(exchange, provider, pool, valuePaisa);
    if (takaToPaisa(short) > 0n) return { code: "cover-short", name, amount: short };
  }
  const uninsured = uninsuredPaisa(exchange, provider, valuePaisa);
  return uninsured > 0n ? { code: "uninsured", name, amount: paisaToTaka(uninsured) } : null;
}

export function positionOf(exchange: Exchange, provider: Provider) {
  const valuePaisa = goodsPaisa(exchange, storedBy(exchange, provider.id));
  return {
    goods: paisaToTaka(valuePaisa),
    security: coverOf(exchange, provider, "security", valuePaisa),
    financial: coverOf(exchange, provider, "financial", valuePaisa),
    uninsured: paisaToTaka(uninsuredPaisa(exchange, provider, valuePaisa)),
  };
}

/** Starts the days in which to top up a deposit that is short, or ends them. */
export function reviewDeposits(exchange: Exchange, id: string): void {
  const provider = exchange.depot.get("provider", id);
  const { security, financial } = positionOf(exchange, provider);
  const short = provider.endedOn === null && takaToPaisa(security.short) + takaToPaisa(financial.short) > 0n;
  if (short === (provider.topUpBy !== null)) return;
  const topUpBy = short ? addDays(exchange.date, exchange.settings.topUpDays) : null;
  keep(exchange, "provider", short ? "deposit-short" : "deposit-moved", { ...provider, topUpBy });
}

/** Reg. 38(3)(c)-(d). A provider that has not topped up by its last day is suspended. */
export function markProviders(exchange: Exchange, next: string): void {
  const { depot, date } = exchange;
  for (const { id, endedOn } of depot.all("provider")) {
    if (endedOn !== null && storedBy(exchange, id).length === 0) continue;
    reviewDeposits(exchange, id);
    const before = depot.get("provider", id);
    const { goods, financial, uninsured } = positionOf(exchange, before);
    const provider = { ...before, mark: { date, goods, financial, uninsured } };
    keep(exchange, "provider", "marked", provider);
    if (provider.standing !== "accredited" || (provider.topUpBy ?? next) >= next) continue;
    const reason = "Its deposit was not topped up in time";
    keep(exchange, "provider", "standing-changed", { ...provider, standing: "suspended", reason });
  }
}
