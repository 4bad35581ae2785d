// Delivery as it stands: the contracts' calendars, the positions that will be marked, and what waits at each desk.
import type { Contract } from "../contracts/contract";
import type { DeliveryTerms } from "../contracts/contract.schema";
import { lastTradingDay } from "../contracts/expiry";
import { draw } from "../delivery/settlement/draw";
import { intentionsIn } from "../delivery/settlement/intentions";
import { deliveryMarginPercent } from "../delivery/settlement/margin";
import { partyOf } from "../delivery/settlement/parties";
import type { DrawTerms } from "../delivery/settlement/records.schema";
import {
  allocationDayOf,
  checkIntentionTime,
  intentionDays,
  settlementDayFor,
} from "../delivery/settlement/tender-period";
import { awaitingAssay } from "../delivery/warehousing/assay";
import { checkAllotment } from "../delivery/warehousing/consignments";
import { rentDuePaisa, wayOut } from "../delivery/warehousing/receipts";
import { centresOf, lotsPerReceipt } from "../delivery/warehousing/standards";
import { hasEnded } from "../delivery/warehousing/standing";
import { isValid, stockOf } from "../delivery/warehousing/stock";
import type { Exchange } from "../exchange";
import { paisaToTaka } from "../formats/money";
import { addMonths } from "../formats/time";

function deliveredContracts(exchange: Exchange): [Contract, DeliveryTerms][] {
  const futures = exchange.liveContracts().filter(({ underlying }) => underlying === null);
  futures.sort((a, b) => (a.spec.expiryDate < b.spec.expiryDate ? -1 : 1));
  return futures.flatMap((future): [Contract, DeliveryTerms][] =>
    future.spec.delivery ? [[future, future.spec.delivery]] : [],
  );
}

export function deliveryCalendarView(exchange: Exchange) {
  const { date, calendar, settings } = exchange;
  const contracts = deliveredContracts(exchange).map(([{ spec, symbol, day, risk }, terms]) => {
    const [expiry, intentions] = [lastTradingDay(exchange, spec), intentionDays(exchange, spec, terms)];
    const tenderDays: { date: string; settleOn: string }[] = [];
    const first = intentions.first > date ? intentions.first : date;
    for (
      let tenderDay = first;
      tenderDay < expiry && tenderDay <= intentions.last;
      tenderDay = calendar.nextTradingDay(tenderDay)
    ) {
      const allocated = terms.allocation === "staggered" && calendar.isTradingDay(tenderDay);
      if (allocated) tenderDays.push({ date: tenderDay, settleOn: settlementDayFor(exchange, spec, tenderDay) });
    }
    return {
      symbol,
      commodity: spec.commodity,
      commodityName: spec.commodityName,
      mode: terms.mode,
      allocation: terms.allocation,
      centres: terms.centres,
      expiry,
      intentions,
      open: checkIntentionTime(exchange, spec, terms) === null,
      nearMonth: risk.nearMonth,
      /** Each day that is still to allocate, with its pay-in and pay-out. The last is the expiry. */
      allocations: [...tenderDays, { date: expiry, settleOn: settlementDayFor(exchange, spec, expiry) }],
      /** The day up to which a receipt that is tendered now must be valid. */
      validThrough: settlementDayFor(exchange, spec, allocationDayOf(exchange, spec, terms)),
      lotsPerReceipt: lotsPerReceipt(exchange, spec),
      openInterestLots: day.openInterestLots,
      marginPercent: deliveryMarginPercent(exchange, spec.commodity),
    };
  });
  return { date, payInTime: settings.deliveryTime, contracts };
}

/** In each commodity's near month, and in any contract that takes intentions. With no member, everyone's. */
export function deliveryPositionsView(exchange: Exchange, { member }: { member: string | null }) {
  return deliveredContracts(exchange).flatMap(([future, terms]) => {
    if (!future.risk.nearMonth && terms.tenderStartDate > exchange.date) return [];
    const size = lotsPerReceipt(exchange, future.spec);
    const intentions = intentionsIn(exchange, future.symbol);
    const through = settlementDayFor(exchange, future.spec, lastTradingDay(exchange, future.spec));
    const stock = exchange.depot.all(
      "receipt",
      (one) => one.commodity === future.spec.commodity && isValid(one, through),
    );
    const held = [...future.positions].filter(
      ({ netLots, account }) => netLots !== 0 && (member ?? account.member.id) === account.member.id,
    );
    held.sort((a, b) => (a.account.id < b.account.id ? -1 : 1));
    return held.map(({ account, netLots, paidInLots }) => ({
      symbol: future.symbol,
      account: account.id,
      name: account.name,
      memberName: account.member.name,
      farmers: partyOf(exchange, account.id).farmers,
      netLots,
      deliveryLots: Math.floor(Math.abs(netLots) / size),
      oddLots: Math.abs(netLots) % size,
      intendedLots: intentions.reduce((sum, one) => sum + (one.account === account.id ? one.lots : 0), 0),
      paidInLots: paidInLots / size,
      /** Receipts that will still be valid at expiry, and are free or set aside for this contract. */
      receipts: stock.filter(
        ({ owner, use }) => owner === account.id && (use === null || ("symbol" in use && use.symbol === future.symbol)),
      ).length,
    }));
  });
}

export function repeatDrawView(_: Exchange, terms: DrawTerms) {
  return draw(terms);
}

export function rentDueView(exchange: Exchange, { ids }: { ids: number[] }): Record<string, string> {
  const receipts = ids.flatMap((id) => exchange.depot.find("receipt", id) ?? []);
  return Object.fromEntries(receipts.map((receipt) => [receipt.id, paisaToTaka(rentDuePaisa(exchange, receipt))]));
}

/** Who can deposit for an account, and what and where. */
export function depositChoicesView(exchange: Exchange, { account }: { account: string }) {
  const { depot } = exchange;
  const authorities = depot.all("authority", (one) => one.account === account && one.usedLots < one.lots);
  const depositors = depot.all(
    "depositor",
    (one) => one.account === account || authorities.some(({ depositor }) => depositor === one.id),
  );
  return depositors.flatMap(({ id, name, provider, account: own }) =>
    depot
      .all("warehouse", (warehouse) => warehouse.provider === provider && warehouse.standing === "accredited")
      .flatMap(({ id: warehouse, centre, commodities }) =>
        commodities
          .filter((commodity) => centresOf(exchange, commodity).includes(centre))
          .filter(
            (commodity) =>
              own === account ||
              authorities.some(
                (one) => one.depositor === id && one.warehouse === warehouse && one.commodity === commodity,
              ),
          )
          .map((commodity) => {
            const { lotQuantity, unit } = depot.get("standard", commodity);
            return {
              depositor: id,
              name,
              provider: depot.get("provider", provider).name,
              commodity,
              centre,
              lotQuantity,
              unit,
            };
          }),
      ),
  );
}

/** The provider's warehouses at the centre asked for, each with what would stop it from taking the goods. */
export function allotmentChoicesView(exchange: Exchange, { id }: { id: number }) {
  const consignment = exchange.depot.find("consignment", id);
  if (!consignment) return [];
  const { provider, centre } = consignment;
  return exchange.depot
    .all("warehouse", (one) => one.provider === provider && one.centre === centre && !hasEnded(one))
    .map((warehouse) => ({
      id: warehouse.id,
      name: warehouse.name,
      freeTonnes: stockOf(exchange, warehouse).freeTonnes,
      refusal: checkAllotment(exchange, consignment, warehouse),
    }));
}

/** With no provider, every warehouse that is in use. */
export function stocksView(exchange: Exchange, { provider }: { provider: string | null }) {
  const warehouses = exchange.depot.all("warehouse", (one) => (provider ?? one.provider) === one.provider);
  return warehouses
    .map((warehouse) => ({ ...warehouse, stock: stockOf(exchange, warehouse) }))
    .filter((warehouse) => !hasEnded(warehouse) || warehouse.stock.usedTonnes !== "0");
}

/** The lots that may leave. Those past their final expiry date must have left by `removeBy`. */
export function departuresView(exchange: Exchange, { provider }: { provider: string | null }) {
  return exchange.depot
    .all("receipt", (one) => (provider ?? one.provider) === one.provider)
    .flatMap((receipt) => {
      const way = wayOut(exchange, receipt);
      const removeBy = way === "removed" ? addMonths(receipt.finalExpiry, exchange.settings.removalMonths) : null;
      return way ? [{ receipt, way, removeBy }] : [];
    });
}

export function assayQueueView(exchange: Exchange, { assayer }: { assayer: string }) {
  return awaitingAssay(exchange, assayer);
}
