// A security's terms as a form holds them, and back.
import { z } from "zod";
import { formatDate } from "@/server/core/formats/time";
import { securitySchema, type SecurityTerms } from "@/server/core/securities/security.schema";
import { blankAsNull, typedDate, typedDecimal, typedWhole } from "../../../ui/typed";

const dateAsTyped = (date: string | null | undefined) => (date ? formatDate(date) : "");

/** With no terms, a new listing. */
export function termsAsTyped(terms: SecurityTerms | null) {
  const { debt, spotPeriod } = terms ?? {};
  return {
    ...{ symbol: terms?.symbol ?? "", name: terms?.name ?? "", sector: terms?.sector ?? "" },
    ...{ kind: String(terms?.kind ?? "share"), currency: String(terms?.currency ?? "BDT") },
    ...{ issuedLots: String(terms?.issuedLots ?? ""), marketLot: String(terms?.marketLot ?? 1) },
    ...{ tick: terms?.tick ?? "0.1", basePrice: terms?.basePrice ?? "", newIssue: terms?.newIssue ?? false },
    ...{ maxOrderLots: String(terms?.maxOrderLots ?? 1_000_000), settlementDays: String(terms?.settlementDays ?? 2) },
    ...{ foreignLimitPercent: terms?.foreignLimitPercent ?? "", shortSaleEligible: terms?.shortSaleEligible ?? false },
    spotPeriod: { from: dateAsTyped(spotPeriod?.from), to: dateAsTyped(spotPeriod?.to) },
    debt: {
      ...{ faceValue: debt?.faceValue ?? "", couponPercent: debt?.couponPercent ?? "" },
      ...{
        couponsAYear: String(debt?.couponsAYear ?? 2),
        baselIII: debt?.baselIII ?? false,
        shariah: debt?.shariah ?? false,
      },
      ...{ issueDate: dateAsTyped(debt?.issueDate), maturityDate: dateAsTyped(debt?.maturityDate) },
    },
  };
}

const readSchema = z.looseObject({
  ...{ symbol: z.string().trim(), issuedLots: typedWhole, marketLot: typedWhole, maxOrderLots: typedWhole },
  ...{ tick: typedDecimal, basePrice: typedDecimal, settlementDays: typedWhole },
  foreignLimitPercent: blankAsNull(typedDecimal),
  spotPeriod: z.object({ from: typedDate, to: typedDate }).nullable(),
  debt: z
    .looseObject({
      ...{ faceValue: typedDecimal, couponPercent: typedDecimal, couponsAYear: typedWhole },
      ...{ issueDate: typedDate, maturityDate: blankAsNull(typedDate) },
    })
    .nullable(),
});

export const typedTerms = z
  .custom<ReturnType<typeof termsAsTyped>>()
  .transform(({ debt, spotPeriod, ...terms }): unknown => ({
    ...terms,
    debt: terms.kind === "debt" ? debt : null,
    spotPeriod: terms.kind === "debt" || (spotPeriod.from + spotPeriod.to).trim() === "" ? null : spotPeriod,
  }))
  .pipe(readSchema)
  .transform((read): unknown => read)
  .pipe(securitySchema);
