// Reg. 36 to 38, 44, 45, 52 and 54: who may store and assay the exchange's goods.
import type { Exchange } from "../../exchange";
import { Exact } from "../../formats/decimals";
import { paisaToTaka, percentOfPaisa, takaToPaisa } from "../../formats/money";
import { addDays, addMonths } from "../../formats/time";
import type { Refusal } from "../../refusal";
import { most } from "../../risk/valuation";
import type { TermsOf, WarehouseTerms } from "../command.schema";
import { keep, type Plan } from "../depot";
import { endConsignment } from "./consignments";
import { positionOf } from "./cover";
import { applyMovement, checkMovement } from "./deposits";
import { chargeRent } from "./receipts";
import type { Provider } from "./records.schema";
import { centresOf } from "./standards";
import { checkAccredited, hasEnded } from "./standing";
import { storedBy, warehouseOf } from "./stock";

/** Renewal opens this long before an accreditation ends. */
const RENEWAL_MONTHS = 6;

type Finances = Pick<Provider, "paidUpCapital" | "netWorth">;

function lastDayOf({ settings }: Exchange, firstDay: string): string {
  return addDays(addMonths(firstDay, settings.accreditationMonths), -1);
}

function commoditiesOf({ depot }: Exchange, provider: string): string[] {
  const open = depot.all("warehouse", (warehouse) => warehouse.provider === provider && !hasEnded(warehouse));
  return open.flatMap(({ commodities }) => commodities);
}

export function checkFinances({ settings }: Exchange, finances: Finances, commodities: string[]): Refusal | null {
  const { paidUpCapital, netWorth } = finances;
  if (new Exact(paidUpCapital).lt(settings.providerCapital)) {
    return { code: "provider-capital", needed: settings.providerCapital, amount: paidUpCapital };
  }
  const neededPaisa = most(
    takaToPaisa(new Set(commodities).size > 1 ? settings.providerNetWorthMany : settings.providerNetWorth),
    percentOfPaisa(takaToPaisa(paidUpCapital), settings.netWorthCapitalPercent),
  );
  if (takaToPaisa(netWorth) >= neededPaisa) return null;
  return { code: "provider-net-worth", needed: paisaToTaka(neededPaisa), amount: netWorth };
}

function checkWarehouse(
  exchange: Exchange,
  { centre, distanceKm, commodities, coldStorage }: WarehouseTerms,
): Refusal | null {
  const km = exchange.settings.warehouseRadiusKm;
  if (distanceKm > km) return { code: "too-far", km };
  for (const commodity of commodities) {
    const standard = exchange.depot.find("standard", commodity);
    if (!standard) return { code: "no-standard", commodity };
    if (standard.coldStorage && !coldStorage) return { code: "needs-cold-storage", commodity };
    if (!centresOf(exchange, commodity).includes(centre)) return { code: "unknown-centre", centre };
  }
  return null;
}

function openWarehouse(exchange: Exchange, provider: string, terms: WarehouseTerms): void {
  const id = `${provider}-${exchange.depot.all("warehouse", (other) => other.provider === provider).length + 1}`;
  const standing = { standing: "accredited", reason: "", accreditedOn: exchange.date } as const;
  keep(exchange, "warehouse", "accredited", { id, provider, ...terms, ...standing, assayers: [], stock: null });
}

function checkApplicant({ depot, date, settings }: Exchange, bin: string): Refusal | null {
  for (const { name, endedOn, standing } of depot.all("provider", (provider) => provider.bin === bin)) {
    if (endedOn === null) return { code: "already-accredited", name };
    // Reg. 52(5) for a surrender, and reg. 37(3), which looks back as long as an accreditation lasts, for an expulsion.
    const months = standing === "surrendered" ? settings.surrenderBarMonths : settings.accreditationMonths;
    if (addMonths(endedOn, months) > date) return { code: "provider-barred", date: addMonths(endedOn, months) };
  }
  return null;
}

function checkFirstDeposit({ settings }: Exchange, { deposit }: TermsOf<"accredit-provider">): Refusal | null {
  const lodged = deposit.action === "lodge" ? { ...deposit.instrument, amount: deposit.instrument.value } : null;
  const given = deposit.action === "deposit-cash" ? deposit : lodged;
  const shortPaisa =
    takaToPaisa(settings.securityDeposit) - takaToPaisa(given?.pool === "security" ? given.amount : "0");
  return shortPaisa > 0n ? { code: "deposit-needed", amount: paisaToTaka(shortPaisa) } : null;
}

export function accreditProvider(exchange: Exchange, terms: TermsOf<"accredit-provider">): Plan {
  const { depot, date } = exchange;
  const { type, warehouses, deposit, ...particulars } = terms;
  const provider: Provider = {
    ...particulars,
    id: `W${depot.shelf("provider").size + 1}`,
    standing: "accredited",
    reason: "",
    accreditedOn: date,
    accreditedUntil: lastDayOf(exchange, date),
    shortSince: null,
    instruments: [],
    extraCover: "0",
    topUpBy: null,
    endedOn: null,
    heldBack: null,
    depositors: 0,
    mark: null,
  };
  const commodities = warehouses.flatMap((warehouse) => warehouse.commodities);
  const refusal =
    checkApplicant(exchange, terms.bin) ??
    checkFinances(exchange, terms, commodities) ??
    warehouses.map((warehouse) => checkWarehouse(exchange, warehouse)).find((found) => found !== null) ??
    checkFirstDeposit(exchange, terms) ??
    checkMovement(exchange, provider, deposit);
  if (refusal) return refusal;
  return () => {
    keep(exchange, "provider", "accredited", provider);
    for (const warehouse of warehouses) openWarehouse(exchange, provider.id, warehouse);
    applyMovement(exchange, provider, deposit);
  };
}

/** Reg. 38(1)(d): in its months of grace a provider may still add a warehouse for what it already stores. */
export function addWarehouse(exchange: Exchange, { provider: id, warehouse }: TermsOf<"add-warehouse">): Plan {
  const provider = exchange.depot.find("provider", id);
  if (!provider) return { code: "unknown-record" };
  const stored = commoditiesOf(exchange, id);
  const { shortSince } = provider;
  const inGrace = shortSince !== null && exchange.date <= addMonths(shortSince, exchange.settings.netWorthGraceMonths);
  const excused = inGrace && warehouse.commodities.every((commodity) => stored.includes(commodity));
  const refusal =
    checkAccredited(exchange, provider) ??
    checkWarehouse(exchange, warehouse) ??
    (excused ? null : checkFinances(exchange, provider, [...stored, ...warehouse.commodities]));
  return refusal ?? (() => openWarehouse(exchange, id, warehouse));
}

function planFor(exchange: Exchange, id: string, plan: (provider: Provider) => Plan): Plan {
  const provider = exchange.depot.find("provider", id);
  if (!provider) return { code: "unknown-record" };
  return hasEnded(provider) ? { code: "not-accredited", name: provider.name } : plan(provider);
}

export function renew(exchange: Exchange, { provider: id }: TermsOf<"renew">): Plan {
  return planFor(exchange, id, (provider) => {
    const opensOn = addMonths(provider.accreditedUntil, -RENEWAL_MONTHS);
    if (exchange.date < opensOn) return { code: "renewal-early", date: opensOn };
    const firstDay = provider.accreditedUntil < exchange.date ? exchange.date : addDays(provider.accreditedUntil, 1);
    const renewed = { ...provider, accreditedUntil: lastDayOf(exchange, firstDay) };
    const refusal = checkFinances(exchange, provider, commoditiesOf(exchange, id));
    return refusal ?? (() => keep(exchange, "provider", "renewed", renewed));
  });
}

/** A filing that falls short is taken all the same, and starts the months of grace. */
export function fileFinances(exchange: Exchange, { type, provider: id, ...finances }: TermsOf<"file-finances">): Plan {
  return planFor(exchange, id, (provider) => {
    if (finances.netWorthOn < provider.netWorthOn) return { code: "older-filing", date: provider.netWorthOn };
    const short = checkFinances(exchange, finances, commoditiesOf(exchange, id)) !== null;
    const shortSince = short ? (provider.shortSince ?? finances.netWorthOn) : null;
    return () => keep(exchange, "provider", "filed", { ...provider, ...finances, shortSince });
  });
}

export function fileInsurance(exchange: Exchange, { provider: id, insurance }: TermsOf<"file-insurance">): Plan {
  return planFor(exchange, id, (provider) => () => keep(exchange, "provider", "filed", { ...provider, insurance }));
}

/** Reg. 38(2)(b) keeps the whole security deposit for the months after, and reg. 52(4) a share of the other. */
function endAccreditation(
  exchange: Exchange,
  provider: Provider,
  standing: "cancelled" | "surrendered",
  reason: string,
) {
  const { depot, date, settings } = exchange;
  const { security, financial } = positionOf(exchange, provider);
  const heldBack = {
    security: security.counted,
    financial: paisaToTaka(percentOfPaisa(takaToPaisa(financial.counted), settings.holdBackPercent)),
    until: addMonths(date, settings.holdBackMonths),
  };
  const ended = { standing, reason, endedOn: date, heldBack, extraCover: "0", topUpBy: null };
  keep(exchange, "provider", "standing-changed", { ...provider, ...ended });
  for (const consignment of depot.all("consignment", (one) => one.provider === provider.id)) {
    endConsignment(exchange, consignment, "declined", reason);
  }
  for (const warehouse of depot.all("warehouse", (one) => one.provider === provider.id && !hasEnded(one))) {
    keep(exchange, "warehouse", "standing-changed", { ...warehouse, standing, reason });
  }
}

export function surrender(exchange: Exchange, { provider: id, reason }: TermsOf<"surrender">): Plan {
  return planFor(exchange, id, (provider) => {
    if (storedBy(exchange, id).length > 0) return { code: "holds-goods", name: provider.name };
    return () => endAccreditation(exchange, provider, "surrendered", reason);
  });
}

export function setStanding(exchange: Exchange, { of, id, standing, reason }: TermsOf<"set-standing">): Plan {
  const { depot } = exchange;
  const record = depot.find(of, id);
  if (!record) return { code: "unknown-record" };
  if (hasEnded(record)) return { code: "not-accredited", name: record.name };
  if (record.standing === standing) return { code: "same-status", name: record.name };
  const change = { standing, reason };
  return () => {
    if (of === "warehouse") keep(exchange, of, "standing-changed", { ...depot.get(of, id), ...change });
    else if (of === "assayer") keep(exchange, of, "standing-changed", { ...depot.get(of, id), ...change });
    else if (standing === "cancelled") endAccreditation(exchange, depot.get(of, id), standing, reason);
    else keep(exchange, of, "standing-changed", { ...depot.get(of, id), ...change });
  };
}

/** An assayer that applies again under the same BIN is renewed. */
export function accreditAssayer(exchange: Exchange, { type, ...terms }: TermsOf<"accredit-assayer">): Plan {
  const { depot, date } = exchange;
  const commodity = terms.commodities.find((code) => !depot.find("standard", code));
  if (commodity !== undefined) return { code: "no-standard", commodity };
  const [known] = depot.all("assayer", (assayer) => assayer.bin === terms.bin && !hasEnded(assayer));
  const first = { standing: "accredited", reason: "", accreditedOn: date } as const;
  const assayer = { id: `A${depot.shelf("assayer").size + 1}`, ...first, ...known, ...terms };
  const accreditedUntil = lastDayOf(exchange, date);
  return () => keep(exchange, "assayer", known ? "renewed" : "accredited", { ...assayer, accreditedUntil });
}

export function setAssayers(exchange: Exchange, { provider, warehouse: id, assayers }: TermsOf<"set-assayers">): Plan {
  const warehouse = warehouseOf(exchange, provider, id);
  const known = assayers.every((assayer) => exchange.depot.find("assayer", assayer));
  if (!warehouse || !known) return { code: "unknown-record" };
  return () => keep(exchange, "warehouse", "set", { ...warehouse, assayers });
}

/** Rent that has run so far is charged at the old rate. */
export function setWarehouseTerms(exchange: Exchange, terms: TermsOf<"set-warehouse-terms">): Plan {
  const { warehouse: id, rent, capacityTonnes } = terms;
  const warehouse = exchange.depot.find("warehouse", id);
  if (!warehouse) return { code: "unknown-record" };
  return () => {
    const stored = exchange.depot.all("receipt", (receipt) => receipt.warehouse === id);
    chargeRent(exchange, stored);
    keep(exchange, "warehouse", "set", { ...warehouse, rent, capacityTonnes });
  };
}
