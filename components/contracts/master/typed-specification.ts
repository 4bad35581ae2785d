// From a specification to what its form shows, and from what was typed back to a specification.
import { z } from "zod";
import { DEFAULT_HOURS } from "@/server/core/calendar/calendar.schema";
import {
  contractFieldsSchema,
  contractSpecSchema,
  DEFAULT_BANDS,
  USUAL_INTENTIONS,
  type ContractSpec,
} from "@/server/core/contracts/contract.schema";
import { codeField, percentField, positiveDecimalField } from "@/server/core/formats/fields";
import { TAKA } from "@/server/core/formats/money";
import { formatDate } from "@/server/core/formats/time";
import type { Draft } from "@/server/office/contracts/draft.schema";
import { hoursAsTyped, typedHours } from "../../exchange/hours";
import { blankAsNull, typedDate, typedDecimal, typedLots, typedTime, typedWhole } from "../../ui/typed";

export const NEW_CENTRE = { name: "", premium: "0" };

export const BLANK_DRAFT: Draft = {
  symbol: "",
  commodity: "",
  commodityName: "",
  category: "non-agri",
  description: "",
  listing: "",
  launchDate: "",
  expiryDate: "",
  tradingDays: [0, 1, 2, 3, 4],
  hours: hoursAsTyped(DEFAULT_HOURS),
  unit: "",
  contractSize: "",
  quotationBase: "",
  maxOrderLots: "",
  tick: "",
  basePrice: "",
  referenceMarket: "",
  clientLimitLots: "",
  memberLimitLots: "",
  band: { on: true, ...DEFAULT_BANDS["non-agri"], minimum: "" },
  initialMarginPercent: "",
  extremeLossPercent: "",
  otherMargins: "",
  delivery: {
    on: false,
    mode: "compulsory",
    tenderStartDate: "",
    deliveryDate: "",
    procedure: "",
    costs: "",
    centres: [NEW_CENTRE],
    staggered: "",
    ...USUAL_INTENTIONS,
    intentionsEndDays: "0",
  },
  cycle: { on: false, prefix: "", months: "3", day: "31" },
  cropSeason: "",
  dueDateRate: "",
  grade: "",
  option: {
    on: false,
    underlying: "",
    right: "call",
    strike: "",
    strikeInterval: "",
    premiumTerms: "",
    settlement: "futures",
  },
  furtherRegulations: "",
  otherParameters: "",
};

function optionAsTyped(option: ContractSpec["option"]): Draft["option"] {
  if (!option) return BLANK_DRAFT.option;
  const { style, ...terms } = option;
  return { on: true, ...terms };
}

export function asTyped({ currency, band, delivery, cycle, ...spec }: ContractSpec): Draft {
  return {
    ...spec,
    launchDate: formatDate(spec.launchDate),
    expiryDate: formatDate(spec.expiryDate),
    hours: hoursAsTyped(spec.hours),
    maxOrderLots: String(spec.maxOrderLots),
    clientLimitLots: String(spec.clientLimitLots ?? ""),
    memberLimitLots: String(spec.memberLimitLots ?? ""),
    band: { on: band !== null, ...(band ?? DEFAULT_BANDS[spec.category]), minimum: band?.minimum ?? "" },
    delivery: delivery
      ? {
          on: true,
          ...delivery,
          tenderStartDate: formatDate(delivery.tenderStartDate),
          deliveryDate: formatDate(delivery.deliveryDate),
          intentionsEndDays: String(delivery.intentionsEndDays),
        }
      : BLANK_DRAFT.delivery,
    cycle: cycle
      ? { on: true, prefix: cycle.prefix, months: String(cycle.months), day: String(cycle.day) }
      : BLANK_DRAFT.cycle,
    option: optionAsTyped(spec.option),
  };
}

/**
 * A copy is another contract, so it takes none of the original's dates. Its first band stands on its base price, so
 * that is where the original last closed, if it still trades, and not where it was launched.
 */
export function copyOf(spec: ContractSpec, lastClose = ""): Draft {
  const draft = asTyped(spec);
  const delivery = { ...draft.delivery, tenderStartDate: "", deliveryDate: "" };
  return { ...draft, symbol: "", launchDate: "", expiryDate: "", basePrice: lastClose, delivery };
}

export const typedPositive = typedDecimal.pipe(positiveDecimalField);
export const typedPercent = typedDecimal.pipe(percentField);
const typedCode = z.string().trim().min(1, "required").pipe(codeField);

const { shape } = contractFieldsSchema;
const cycleTerms = shape.cycle.unwrap().shape;
const deliveryTerms = shape.delivery.unwrap();

/** Reads every field in one pass, so that all their problems show at once. */
const typedFieldsSchema = contractFieldsSchema.extend({
  symbol: typedCode,
  commodity: typedCode,
  launchDate: typedDate,
  expiryDate: typedDate,
  cycle: z
    .object({
      prefix: typedCode.pipe(cycleTerms.prefix),
      months: typedWhole.pipe(cycleTerms.months),
      day: typedWhole.pipe(cycleTerms.day),
    })
    .nullable(),
  hours: typedHours,
  contractSize: typedPositive,
  quotationBase: typedPositive,
  maxOrderLots: typedLots,
  tick: typedPositive,
  basePrice: typedDecimal,
  clientLimitLots: blankAsNull(typedLots),
  memberLimitLots: blankAsNull(typedLots),
  band: z
    .object({ initialPercent: typedPercent, enhancedPercent: typedPercent, minimum: blankAsNull(typedPositive) })
    .nullable(),
  initialMarginPercent: typedPercent,
  extremeLossPercent: typedPercent,
  delivery: deliveryTerms
    .extend({
      tenderStartDate: typedDate,
      deliveryDate: typedDate,
      intentionCutOff: typedTime,
      intentionsEndDays: typedWhole.pipe(deliveryTerms.shape.intentionsEndDays),
      centres: z.array(deliveryTerms.shape.centres.element.extend({ premium: typedDecimal })),
    })
    .nullable(),
  option: shape.option
    .unwrap()
    .extend({ underlying: typedCode, strike: typedDecimal, strikeInterval: typedPositive })
    .nullable(),
});

function ifOn<Group extends { on: boolean }>({ on, ...terms }: Group) {
  return on ? terms : null;
}

export const typedSpecificationSchema = z
  .custom<Draft>()
  .transform((draft): z.input<typeof typedFieldsSchema> => ({
    ...draft,
    currency: TAKA,
    cycle: ifOn(draft.cycle),
    band: ifOn(draft.band),
    delivery: ifOn(draft.delivery),
    option: ifOn({ ...draft.option, style: "european" as const }),
  }))
  .pipe(typedFieldsSchema)
  .pipe(contractSpecSchema);
