// What a member's collateral counts for (reg. 21(2), 22(2) and 22(4)). Everything here rounds down.
import type { LedgerBook } from "../clearing/ledger";
import type { Exchange } from "../exchange";
import { Exact } from "../formats/decimals";
import { takaToPaisa } from "../formats/money";
import type { Member } from "../members/member";
import { brokersClearedBy } from "../members/membership";
import type { Settings } from "../settings.schema";
import { marginKindSchema, type CollateralKind, type Pledge, type Pool } from "./collateral.schema";
import type { Collateral, Thresholds } from "./member-risk";

export const POOL_BOOKS: Record<Pool, LedgerBook> = {
  own: "margin-deposit",
  clients: "client-margin-deposit",
  base: "base-deposit",
};

/** What a member has with the exchange, as it is or as a withdrawal would leave it. */
export interface Holdings {
  cashPaisa: Record<Pool, bigint>;
  collateral: readonly Collateral[];
}

export function holdingsOf({ ledger }: Exchange, member: Member): Holdings {
  const cash = (pool: Pool) => ledger.paisaOf(POOL_BOOKS[pool], member.id);
  return {
    cashPaisa: { own: cash("own"), clients: cash("clients"), base: cash("base") },
    collateral: member.risk.collateral,
  };
}

export const least = (a: bigint, b: bigint) => (a < b ? a : b);
export const most = (a: bigint, b: bigint) => (a > b ? a : b);
const total = (amounts: bigint[]) => amounts.reduce((sum, paisa) => sum + paisa, 0n);

function shareOf(paisa: bigint, percent: Exact | string | number): bigint {
  return BigInt(new Exact(paisa.toString()).times(percent).dividedBy(100).floor().toFixed());
}

export function marketValuePaisa({ quantity, price }: Pledge): bigint {
  return BigInt(new Exact(price).times(quantity).times(100).floor().toFixed());
}

export function haircutPercentOf(settings: Settings, kind: CollateralKind): string {
  if (kind !== "exchange-share") return settings.haircutPercent[kind];
  return new Exact(100).minus(settings.exchangeSharePercent).toFixed();
}

export function afterHaircutPaisa(settings: Settings, item: Collateral): bigint {
  if (item.status !== "held") return 0n;
  const paisa = shareOf(marketValuePaisa(item), new Exact(100).minus(haircutPercentOf(settings, item.kind)));
  if (item.kind !== "exchange-share") return paisa;
  return most(paisa, takaToPaisa(settings.exchangeShareFaceValue) * BigInt(item.quantity));
}

export interface Liquid {
  cashPaisa: bigint;
  /** Other collateral after haircuts; what the concentration limits leave of that; and what the cash rule then leaves. */
  otherPaisa: bigint;
  withinLimitsPaisa: bigint;
  countedPaisa: bigint;
  /** Before anything blocked is taken off. */
  exposurePaisa: bigint;
}

export function liquidAssets(settings: Settings, holdings: Holdings, pools: readonly Pool[]): Liquid {
  const cashPaisa = total(pools.map((pool) => holdings.cashPaisa[pool]));
  const roomPaisa = (cashPaisa * BigInt(100 - settings.cashPercent)) / BigInt(settings.cashPercent);
  const items = holdings.collateral.filter((item) => pools.includes(item.pool));
  const issuerRoom = new Map(
    items.map((item) => [item.issuer.toLowerCase(), shareOf(roomPaisa, settings.issuerConcentrationPercent)]),
  );
  const byKind = marginKindSchema.options.map((kind) => {
    let kindRoomPaisa = shareOf(roomPaisa, settings.concentrationPercent[kind]);
    const counted = items
      .filter((item) => item.kind === kind)
      .map((item) => {
        const issuer = item.issuer.toLowerCase();
        const paisa = least(least(afterHaircutPaisa(settings, item), kindRoomPaisa), issuerRoom.get(issuer) ?? 0n);
        kindRoomPaisa -= paisa;
        issuerRoom.set(issuer, (issuerRoom.get(issuer) ?? 0n) - paisa);
        return paisa;
      });
    return total(counted);
  });
  const withinLimitsPaisa = total(byKind);
  const countedPaisa = least(withinLimitsPaisa, roomPaisa);
  const otherPaisa = total(items.map((item) => afterHaircutPaisa(settings, item)));
  return {
    cashPaisa,
    otherPaisa,
    withinLimitsPaisa,
    countedPaisa,
    exposurePaisa: shareOf(cashPaisa + countedPaisa, settings.exposurePercent),
  };
}

function requiredBasePaisa(exchange: Exchange, member: Member): bigint {
  const { settings } = exchange;
  if (!settings.baseDeposits || member.category === "clearing-participant") return 0n;
  if (member.membership.surrenderedOn !== null) return 0n;
  if (member.category === "trading") return takaToPaisa(settings.tradingBaseDeposit);
  if (member.category === "self-clearing") return takaToPaisa(settings.selfClearingBaseDeposit);
  const brokers = brokersClearedBy(exchange, member).length;
  return (
    takaToPaisa(settings.fullClearingBaseDeposit) + BigInt(brokers) * takaToPaisa(settings.baseDepositPerTradingBroker)
  );
}

/** Reg. 22(2): it stands apart from margin and gives no exposure. */
export function baseDeposit(exchange: Exchange, member: Member, holdings: Holdings) {
  const { settings } = exchange;
  const requiredPaisa = requiredBasePaisa(exchange, member);
  const items = holdings.collateral.filter((item) => item.pool === "base");
  const worth = (some: Collateral[]) => total(some.map((item) => afterHaircutPaisa(settings, item)));
  const [otherPaisa, sharesPaisa] = [worth(items), worth(items.filter(({ kind }) => kind === "exchange-share"))];
  const roomPaisa = shareOf(requiredPaisa, 100 - settings.baseCashPercent);
  const excessPaisa = most(sharesPaisa - shareOf(roomPaisa, settings.exchangeShareRoomPercent), 0n);
  const countedPaisa = least(otherPaisa - excessPaisa, roomPaisa);
  const cashPaisa = holdings.cashPaisa.base;
  return {
    requiredPaisa,
    cashPaisa,
    otherPaisa,
    countedPaisa,
    shortPaisa: most(requiredPaisa - cashPaisa - countedPaisa, 0n),
  };
}

/** What a risk officer has blocked, today's dues, a shortfall, and the penal deposit of reg. 22(10)(b). */
export function blockedPaisa({ risk: { state }, clearing }: Member): bigint {
  const penalPaisa = clearing.measure?.depositPaisa ?? 0n;
  return BigInt(state.blockedPaisa + Math.max(state.duesPaisa, 0)) + clearing.shortfallPaisa + penalPaisa;
}

/** The least amount that is this share of a limit. Nothing used never reaches even a limit of nothing. */
export function reaching(limitPaisa: bigint, percent: number): bigint {
  return most((limitPaisa * BigInt(percent) + 99n) / 100n, 1n);
}

export function thresholdsOf(exchange: Exchange, member: Member, holdings = holdingsOf(exchange, member)): Thresholds {
  const { settings } = exchange;
  const all = liquidAssets(settings, holdings, ["own", "clients"]);
  const exposurePaisa = most(all.exposurePaisa - blockedPaisa(member), 0n);
  // Reg. 22(16)(d)(ii).
  const cashPaisa = most(all.cashPaisa - member.clearing.shortfallPaisa, 0n);
  const normalPaisa = reaching(exposurePaisa, Math.min(settings.normalPercent, settings.riskReductionPercent));
  const marginAlertsPaisa = settings.marginAlertPercents.map((percent) => reaching(exposurePaisa, percent));
  const lossAlertsPaisa = settings.lossAlertPercents.map((percent) => reaching(cashPaisa, percent));
  return {
    exposurePaisa,
    ownExposurePaisa: most(liquidAssets(settings, holdings, ["own"]).exposurePaisa - blockedPaisa(member), 0n),
    cashPaisa,
    riskReductionPaisa: reaching(exposurePaisa, settings.riskReductionPercent),
    normalPaisa,
    marginAlertsPaisa,
    lossAlertsPaisa,
    watchedUsedPaisa: marginAlertsPaisa.reduce((a, b) => least(a, b), least(normalPaisa, exposurePaisa)),
    watchedResultPaisa: -lossAlertsPaisa.reduce((a, b) => least(a, b), least(normalPaisa, cashPaisa)),
    baseShortPaisa: baseDeposit(exchange, member, holdings).shortPaisa,
  };
}
