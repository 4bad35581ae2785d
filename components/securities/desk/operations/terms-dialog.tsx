"use client";

import { useTranslations } from "next-intl";
import { useWatch, type Control } from "react-hook-form";
import { z } from "zod";
import { reasonField, textField } from "@/server/core/formats/fields";
import { currencySchema, securityKindSchema, type SecurityTerms } from "@/server/core/securities/security.schema";
import { useApiClient } from "../../../api/client";
import { useRequest } from "../../../risk/use-request";
import { FormDialog } from "../../../ui/dialog";
import { CheckField, LongTextField, SelectField, TextField } from "../../../ui/form";
import { useTypedForm } from "../../../ui/use-typed-form";
import { termsAsTyped, typedTerms } from "./terms-form";

const listingSchema = z.object({ terms: typedTerms, reason: textField(0) });
const amendmentSchema = listingSchema.extend({ reason: reasonField });

interface Fields {
  control: Control<z.input<typeof listingSchema>, unknown, z.output<typeof listingSchema>>;
  /** Some terms stay as they were listed. */
  listed: boolean;
}

const asChoices = (values: readonly string[]) => values.map((value) => ({ value, label: value }));

function DebtFields({ control, listed: disabled }: Fields) {
  const t = useTranslations("securitiesDesk");
  const named = useTranslations("securityWords");
  const placeholder = useTranslations("ui")("datePlaceholder");
  const field = <Name extends keyof NonNullable<SecurityTerms["debt"]>>(name: Name) =>
    ({ control, disabled, name: `terms.debt.${name}` }) as const;
  return (
    <>
      <TextField {...field("faceValue")} label={named("terms.faceValue")} inputMode="decimal" />
      <TextField
        {...field("couponPercent")}
        label={named("terms.couponPercent")}
        hint={t("hints.coupon")}
        inputMode="decimal"
      />
      <SelectField
        {...field("couponsAYear")}
        label={named("terms.couponsAYear")}
        choices={asChoices(["1", "2", "4", "12"])}
      />
      <TextField {...field("issueDate")} label={named("terms.issueDate")} placeholder={placeholder} />
      <TextField
        {...field("maturityDate")}
        label={named("terms.maturityDate")}
        hint={t("hints.maturity")}
        placeholder={placeholder}
      />
      <div className="grid content-center gap-2">
        <CheckField {...field("baselIII")} label={named("terms.baselIII")} />
        <CheckField {...field("shariah")} label={named("terms.shariah")} />
      </div>
    </>
  );
}

function TermFields({ control, listed }: Fields) {
  const t = useTranslations("securitiesDesk");
  const named = useTranslations("securityWords");
  const placeholder = useTranslations("ui")("datePlaceholder");
  const isDebt = useWatch({ control, name: "terms.kind" }) === "debt";
  const kinds = securityKindSchema.options.map((value) => ({ value, label: named(`kinds.${value}`) }));
  const cycles = ["1", "2"].map((value) => ({ value, label: `T+${value}` }));
  const number = { control, inputMode: "decimal" } as const;
  return (
    <div className="grid gap-4 sm:grid-cols-3">
      <TextField control={control} name="terms.symbol" label={named("terms.symbol")} disabled={listed} />
      <TextField control={control} name="terms.name" label={named("terms.name")} className="sm:col-span-2" />
      <SelectField control={control} name="terms.kind" label={named("terms.kind")} choices={kinds} disabled={listed} />
      <TextField control={control} name="terms.sector" label={named("terms.sector")} optional />
      <SelectField
        control={control}
        name="terms.currency"
        label={named("terms.currency")}
        choices={asChoices(currencySchema.options)}
        disabled={listed}
      />
      <TextField {...number} name="terms.issuedLots" label={named("terms.issuedLots")} />
      <TextField
        {...number}
        name="terms.basePrice"
        label={named("terms.basePrice")}
        hint={isDebt && t("hints.debtPrice")}
        disabled={listed}
      />
      <TextField {...number} name="terms.tick" label={named("terms.tick")} hint={listed && t("hints.tick")} />
      <TextField
        {...number}
        name="terms.marketLot"
        label={named("terms.marketLot")}
        hint={listed && t("hints.marketLot")}
      />
      <TextField {...number} name="terms.maxOrderLots" label={named("terms.maxOrderLots")} />
      <SelectField
        control={control}
        name="terms.settlementDays"
        label={named("terms.settlementDays")}
        choices={cycles}
      />
      {isDebt && <DebtFields control={control} listed={listed} />}
      <TextField
        {...number}
        name="terms.foreignLimitPercent"
        label={named("terms.foreignLimitPercent")}
        hint={t("hints.foreignLimit")}
        optional
      />
      {!isDebt && (
        <>
          <TextField
            control={control}
            name="terms.spotPeriod.from"
            label={t("hints.spotFrom")}
            hint={t("hints.spot")}
            placeholder={placeholder}
            optional
          />
          <TextField
            control={control}
            name="terms.spotPeriod.to"
            label={t("hints.spotTo")}
            placeholder={placeholder}
            optional
          />
        </>
      )}
      <div className="col-span-full flex flex-wrap gap-x-8 gap-y-2">
        <CheckField control={control} name="terms.newIssue" label={named("terms.newIssue")} disabled={listed} />
        <CheckField control={control} name="terms.shortSaleEligible" label={named("terms.shortSaleEligible")} />
      </div>
    </div>
  );
}

/** With nothing `before`, it lists a security. */
export function TermsDialog({ before, onClose }: { before: SecurityTerms | null; onClose: () => void }) {
  const t = useTranslations("securitiesDesk");
  const asks = useTranslations("securitiesRequests");
  const ui = useTranslations("ui");
  const { requestListing } = useApiClient().securitiesDesk;
  const { control, handleSubmit } = useTypedForm(before ? amendmentSchema : listingSchema, {
    terms: termsAsTyped(before),
    reason: "",
  });
  function send({ terms, reason }: z.output<typeof listingSchema>, key: string) {
    if (!before) return requestListing.mutate({ command: { type: "securities.list", terms }, key });
    // The fixed terms must come back in the spelling that they were listed in.
    const amended = { ...terms, basePrice: before.basePrice, debt: before.debt };
    return requestListing.mutate({ command: { type: "securities.amend", terms: amended, reason }, before, key });
  }
  return (
    <FormDialog
      wide
      title={before ? asks("amend", { symbol: before.symbol }) : t("listings.list")}
      description={asks(before ? "amendEffect" : "listEffect")}
      {...useRequest(handleSubmit, send, onClose)}
    >
      <TermFields control={control} listed={before !== null} />
      {before && <LongTextField control={control} name="reason" label={ui("reason")} hint={t("announced")} rows={2} />}
    </FormDialog>
  );
}
