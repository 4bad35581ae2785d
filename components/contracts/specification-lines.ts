// Every term of reg. 18(1) in words. The sheet, the approval's before and after, and the audit log all read these.
import { useTranslations } from "next-intl";
import { TIMED_SESSIONS } from "@/server/core/calendar/calendar.schema";
import type { ContractSpec } from "@/server/core/contracts/contract.schema";
import { formatTaka } from "@/server/core/formats/money";
import type { DateFormats } from "@/server/core/formats/time";
import type { Line } from "../approvals/lines";
import { shortTime } from "../exchange/hours";
import { useWeekdaysText } from "../exchange/weekdays";
import type { Messages } from "../messages/catalogue";
import { useDates } from "../messages/dates";
import { formatNumber } from "../ui/figures";
import { tickValue } from "./lot-figures";

export type TermName = keyof Messages["specification"]["terms"];
export type SectionName = keyof Messages["specification"]["sections"];
type Term = [name: TermName, value: string];
type Translate = ReturnType<typeof useTranslations<"specification">>;

const percent = (rate: string) => `${formatNumber(rate)}%`;

function identityTerms(t: Translate, spec: ContractSpec): Term[] {
  return [
    ["symbol", spec.symbol],
    ["description", spec.description],
    ["commodityName", spec.commodityName],
    ["commodity", spec.commodity],
    ["category", t(`categories.${spec.category}`)],
    ["grade", spec.grade],
  ];
}

function sizeTerms(t: Translate, spec: ContractSpec): Term[] {
  const quantity = (amount: string) => `${formatNumber(amount)} ${spec.unit}`;
  return [
    ["contractSize", quantity(spec.contractSize)],
    ["quotationBase", t("quotedFor", { quantity: quantity(spec.quotationBase) })],
    ["currency", t("taka")],
    ["tick", t("tickWorth", { tick: formatNumber(spec.tick), value: formatTaka(tickValue(spec)) })],
    ["basePrice", formatNumber(spec.basePrice)],
    ["maxOrderLots", t("lots", { lots: spec.maxOrderLots })],
  ];
}

function riskTerms(t: Translate, { band, ...spec }: ContractSpec): Term[] {
  const limit = (lots: number | null) => (lots === null ? t("noLimit") : t("lots", { lots }));
  const slabs = band && { initial: percent(band.initialPercent), enhanced: percent(band.enhancedPercent) };
  return [
    ["band", slabs ? t("bandSlabs", slabs) : t("noLimit")],
    ["bandMinimum", band?.minimum ? formatNumber(band.minimum) : ""],
    ["clientLimitLots", limit(spec.clientLimitLots)],
    ["memberLimitLots", limit(spec.memberLimitLots)],
    ["initialMarginPercent", percent(spec.initialMarginPercent)],
    ["extremeLossPercent", percent(spec.extremeLossPercent)],
    ["otherMargins", spec.otherMargins],
  ];
}

function settlementTerms(
  t: Translate,
  { delivery, referenceMarket, dueDateRate, cropSeason }: ContractSpec,
  formatDate: DateFormats["formatDate"],
): Term[] {
  const terms: Term[] = [
    ["delivery", t(delivery ? "delivered" : "cashSettled")],
    ["referenceMarket", referenceMarket],
    ["cropSeason", cropSeason],
    ["dueDateRate", dueDateRate],
  ];
  if (!delivery) return terms;
  const centres = delivery.centres.map(({ name, premium }) =>
    t("centre", { name, sign: String(Math.sign(Number(premium))), amount: formatNumber(premium.replace("-", "")) }),
  );
  return [
    ...terms,
    ["mode", t(`modes.${delivery.mode}`)],
    ["tenderStartDate", formatDate(delivery.tenderStartDate)],
    ["deliveryDate", formatDate(delivery.deliveryDate)],
    ["allocation", t(`allocations.${delivery.allocation}`)],
    ["intentionCutOff", delivery.intentionCutOff.slice(0, 5)],
    ["intentionsEndDays", String(delivery.intentionsEndDays)],
    ["centres", centres.join("\n")],
    ["procedure", delivery.procedure],
    ["staggered", delivery.staggered],
    ["costs", delivery.costs],
  ];
}

function optionTerms(t: Translate, { option }: ContractSpec): Term[] {
  if (!option) return [];
  return [
    ["underlying", option.underlying],
    ["right", t(`rights.${option.right}`)],
    ["style", t("european")],
    ["strike", formatNumber(option.strike)],
    ["strikeInterval", formatNumber(option.strikeInterval)],
    ["settlement", t(`settlements.${option.settlement}`)],
    ["premiumTerms", option.premiumTerms],
  ];
}

/** Terms that are blank are left out, and so is a section that has none. */
export function useSpecificationSections(): (spec: ContractSpec) => { title: string; lines: Line[] }[] {
  const t = useTranslations("specification");
  const { formatDate } = useDates();
  const sessionName = useTranslations("sessions");
  const weekdaysText = useWeekdaysText();
  return (spec) => {
    const hours = TIMED_SESSIONS.map((session) => `${shortTime(spec.hours[session])} ${sessionName(session)}`);
    const calendarTerms: Term[] = [
      ["launchDate", formatDate(spec.launchDate)],
      ["expiryDate", formatDate(spec.expiryDate)],
      ["listing", spec.listing],
      ["cycle", spec.cycle ? t("cycled", spec.cycle) : ""],
      ["tradingDays", weekdaysText(spec.tradingDays)],
      ["hours", hours.join("\n")],
    ];
    const otherTerms: Term[] = [
      ["furtherRegulations", spec.furtherRegulations],
      ["otherParameters", spec.otherParameters],
    ];
    const sections: [SectionName, Term[]][] = [
      ["identity", identityTerms(t, spec)],
      ["size", sizeTerms(t, spec)],
      ["calendar", calendarTerms],
      ["risk", riskTerms(t, spec)],
      ["settlement", settlementTerms(t, spec, formatDate)],
      ["option", optionTerms(t, spec)],
      ["other", otherTerms],
    ];
    return sections
      .map(([section, terms]) => ({
        title: t(`sections.${section}`),
        lines: terms.filter(([, value]) => value !== "").map(([name, value]) => ({ label: t(`terms.${name}`), value })),
      }))
      .filter(({ lines }) => lines.length > 0);
  };
}

export function useSpecificationLines(): (spec: ContractSpec) => Line[] {
  const sectionsOf = useSpecificationSections();
  return (spec) => sectionsOf(spec).flatMap((section) => section.lines);
}
