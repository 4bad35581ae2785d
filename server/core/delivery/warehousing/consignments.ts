// Reg. 51(3): from a request to deposit, through the exchange's allotment, to the weighbridge.
import type { Exchange } from "../../exchange";
import { Exact } from "../../formats/decimals";
import { addDays } from "../../formats/time";
import type { Refusal } from "../../refusal";
import type { TermsOf } from "../command.schema";
import { keep, nextId, type Plan } from "../depot";
import { planFor } from "../holder";
import { checkCover } from "./cover";
import { toleranceOf } from "./grade.schema";
import type { Consignment, Warehouse } from "./records.schema";
import { centresOf } from "./standards";
import { checkAccredited, mayAssay } from "./standing";
import { awaitedLots, goodsPaisa, stockOf, storedBy, type Goods } from "./stock";

/** Space is kept for this many days after the one that was allotted. */
const DAYS_OF_GRACE = 3;

function useAuthority(exchange: Exchange, id: number | null, lots: number): void {
  if (id === null || lots === 0) return;
  const authority = exchange.depot.get("authority", id);
  keep(exchange, "authority", "set", { ...authority, usedLots: authority.usedLots + lots });
}

export function requestDeposit(exchange: Exchange, terms: TermsOf<"request-deposit">): Plan {
  const { depot, date: today } = exchange;
  const { account, commodity, centre, lots, date } = terms;
  return planFor(exchange, terms, () => {
    const depositor = depot.find("depositor", terms.depositor);
    const authorities = depot.all("authority", (one) => one.account === account && one.depositor === terms.depositor);
    if (!depositor || (depositor.account !== account && authorities.length === 0)) return { code: "unknown-depositor" };
    if (!depot.find("standard", commodity)) return { code: "no-standard", commodity };
    if (!centresOf(exchange, commodity).includes(centre)) return { code: "unknown-centre", centre };
    if (date < today) return { code: "date-past", date: today };
    const fitting = authorities.filter(
      (one) => one.commodity === commodity && depot.get("warehouse", one.warehouse).centre === centre,
    );
    const authority = depositor.account === account ? null : fitting.find((one) => one.lots - one.usedLots >= lots)?.id;
    if (authority === undefined) {
      return { code: "no-authority", lots: Math.max(0, ...fitting.map((one) => one.lots - one.usedLots)) };
    }
    return () => {
      useAuthority(exchange, authority, lots);
      keep(exchange, "consignment", "requested", {
        ...{ id: nextId(exchange), status: "requested", account, commodity, centre, lots, date, authority },
        ...{ depositor: depositor.id, provider: depositor.provider, requestedOn: today },
        ...{ receivedLots: 0, time: null, warehouse: null, note: "" },
      });
    };
  });
}

/** One that has partly arrived ends as received. */
export function endConsignment(exchange: Exchange, one: Consignment, status: Consignment["status"], note: string) {
  useAuthority(exchange, one.authority, one.receivedLots - one.lots);
  keep(exchange, "consignment", "ended", { ...one, status: one.receivedLots > 0 ? "received" : status, note });
}

export function cancelDeposit(exchange: Exchange, terms: TermsOf<"cancel-deposit">): Plan {
  return planFor(exchange, terms, (account) => {
    const consignment = exchange.depot.find("consignment", terms.id);
    if (consignment?.account !== account.id) return { code: "not-awaited" };
    return () => endConsignment(exchange, consignment, "cancelled", "");
  });
}

export function decline(exchange: Exchange, { id, reason }: TermsOf<"decline">): Plan {
  const consignment = exchange.depot.find("consignment", id);
  return consignment ? () => endConsignment(exchange, consignment, "declined", reason) : { code: "not-awaited" };
}

function checkIntake(exchange: Exchange, warehouse: Warehouse, added: Goods[]): Refusal | null {
  const provider = exchange.depot.get("provider", warehouse.provider);
  return (
    checkAccredited(exchange, provider) ??
    checkAccredited(exchange, warehouse) ??
    checkCover(exchange, provider, goodsPaisa(exchange, [...storedBy(exchange, provider.id), ...added]))
  );
}

/** Goods that have been allotted space count as if they had arrived. */
export function checkAllotment(exchange: Exchange, consignment: Consignment, warehouse: Warehouse): Refusal | null {
  const { depot } = exchange;
  const { commodity, authority, provider } = consignment;
  const { name } = warehouse;
  const standard = depot.get("standard", commodity);
  const named = authority === null ? warehouse.id : depot.get("authority", authority).warehouse;
  const fits = warehouse.provider === provider && warehouse.centre === consignment.centre && named === warehouse.id;
  if (!fits || !warehouse.commodities.includes(commodity)) return { code: "warehouse-misfit", name };
  if (standard.coldStorage && !warehouse.coldStorage) return { code: "needs-cold-storage", commodity };
  const assayers = depot.all("assayer", (assayer) => mayAssay(exchange, assayer, warehouse, commodity));
  if (assayers.length === 0) return { code: "no-assayer", name, commodity };
  const { freeTonnes: tonnes } = stockOf(exchange, warehouse);
  if (new Exact(standard.lotTonnes).times(consignment.lots).gt(tonnes)) return { code: "no-space", name, tonnes };
  const coming = depot.all("consignment", (one) => one.provider === provider);
  const added = coming.map((one) => ({
    commodity: one.commodity,
    quantity: new Exact(depot.get("standard", one.commodity).lotQuantity).times(
      one.id === consignment.id ? one.lots : awaitedLots(one),
    ),
  }));
  return checkIntake(exchange, warehouse, added);
}

export function allot(exchange: Exchange, { id, warehouse: code, date, time }: TermsOf<"allot">): Plan {
  const [consignment, warehouse] = [exchange.depot.find("consignment", id), exchange.depot.find("warehouse", code)];
  if (consignment?.status !== "requested") return { code: "not-awaited" };
  if (!warehouse) return { code: "unknown-record" };
  if (date < exchange.date) return { code: "date-past", date: exchange.date };
  const allotted: Consignment = { ...consignment, status: "allotted", warehouse: code, date, time };
  return (
    checkAllotment(exchange, consignment, warehouse) ?? (() => keep(exchange, "consignment", "allotted", allotted))
  );
}

/** A consignment may come in several loads. Each lot waits for its assay under the number that its receipt will have. */
export function weigh(exchange: Exchange, { provider, id, lots }: TermsOf<"weigh">): Plan {
  const { depot, date } = exchange;
  const consignment = depot.find("consignment", id);
  if (consignment?.provider !== provider || consignment.warehouse === null) return { code: "not-awaited" };
  if (date < consignment.date) return { code: "too-early", date: consignment.date };
  if (lots.length > awaitedLots(consignment)) return { code: "too-many-lots", lots: awaitedLots(consignment) };
  const { commodity, warehouse, depositor, account } = consignment;
  const standard = depot.get("standard", commodity);
  const { unit, lotTonnes: tonnes } = standard;
  const { low, high } = toleranceOf(standard);
  if (lots.some(({ quantity }) => new Exact(quantity).lt(low) || new Exact(quantity).gt(high))) {
    return { code: "off-weight", low, high, unit };
  }
  const added = lots.map(({ quantity }) => ({ commodity, quantity }));
  const refusal = checkIntake(exchange, depot.get("warehouse", warehouse), added);
  if (refusal) return refusal;
  return () => {
    for (const { quantity, stack } of lots) {
      keep(exchange, "receipt", "weighed", {
        ...{ id: nextId(exchange), status: "weighed", consignment: id, provider, warehouse, stack },
        ...{ commodity, unit, quantity, tonnes, depositor, beneficiary: account, owner: account },
        ...{ issue: 0, use: null, missing: false, assay: null, validUntil: null, endedOn: null, note: "" },
        ...{ depositedOn: date, rentPaidTo: date, finalExpiry: addDays(date, standard.lifeDays) },
      });
    }
    const receivedLots = consignment.receivedLots + lots.length;
    const status = receivedLots === consignment.lots ? "received" : "allotted";
    keep(exchange, "consignment", "weighed", { ...consignment, receivedLots, status });
  };
}

export function lapseConsignments(exchange: Exchange, next: string): void {
  const isLate = ({ status, date }: Consignment) => status === "allotted" && addDays(date, DAYS_OF_GRACE) < next;
  for (const consignment of exchange.depot.all("consignment", isLate))
    endConsignment(exchange, consignment, "lapsed", "");
}
