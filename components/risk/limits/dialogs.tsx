"use client";

import { useQuery } from "@tanstack/react-query";
import { Plus, X } from "lucide-react";
import { useTranslations } from "next-intl";
import { useFieldArray } from "react-hook-form";
import { z } from "zod";
import { dateField } from "@/server/core/formats/fields";
import { formatDate } from "@/server/core/formats/time";
import { clubbingSchema, hedgeLimitSchema } from "@/server/core/risk/risk.schema";
import { AccountField, chosenAccount } from "../../accounts/account-field";
import { useApi, useApiClient } from "../../api/client";
import { Button } from "../../ui/button";
import { FormDialog } from "../../ui/dialog";
import { CheckField, LongTextField, SelectField, TextField } from "../../ui/form";
import { typedDate, typedWhole } from "../../ui/typed";
import { useTypedForm } from "../../ui/use-typed-form";
import { useRequest } from "../use-request";
import type { HedgeLimit } from "./hedgers";

const clubForm = clubbingSchema.extend({
  brokers: z.boolean(),
  accounts: z.array(z.object({ account: chosenAccount })).transform((rows) => rows.map(({ account }) => account)),
});
const NO_ACCOUNT = { account: null };

export function ClubDialog({ onClose }: { onClose: () => void }) {
  const t = useTranslations("positionLimits");
  const ui = useTranslations("ui");
  const { requestClubbing } = useApiClient().risk;
  const { control, handleSubmit } = useTypedForm(clubForm, {
    name: "",
    accounts: [NO_ACCOUNT, NO_ACCOUNT],
    brokers: false,
    reason: "",
  });
  const { fields, append, remove } = useFieldArray({ control, name: "accounts" });
  const request = useRequest(handleSubmit, (club, key) => requestClubbing.mutate({ ...club, key }), onClose);
  return (
    <FormDialog {...request} title={t("club")} description={t("clubEffect")}>
      <TextField control={control} name="name" label={t("clubName")} />
      {fields.map(({ id }, index) => (
        <div key={id} className="flex gap-2">
          <AccountField
            control={control}
            name={`accounts.${index}.account`}
            label={t("accountNumber", { number: index + 1 })}
            everyBroker
            className="flex-1"
          />
          {fields.length > 2 && (
            <Button tone="quiet" className="mt-5" aria-label={t("removeAccount")} onClick={() => remove(index)}>
              <X aria-hidden />
            </Button>
          )}
        </div>
      ))}
      <Button size="small" className="justify-self-start" onClick={() => append(NO_ACCOUNT)}>
        <Plus aria-hidden />
        {t("addAccount")}
      </Button>
      <CheckField control={control} name="brokers" label={t("clubBrokers")} />
      <LongTextField control={control} name="reason" label={ui("reason")} rows={2} />
    </FormDialog>
  );
}

const hedgeForm = hedgeLimitSchema.extend({
  account: chosenAccount,
  commodity: z.string().min(1, "required"),
  lots: typedWhole.pipe(hedgeLimitSchema.shape.lots),
  until: typedDate.pipe(dateField),
});

/** With `current`, a change to a limit that stands. */
export function HedgeDialog({ current, onClose }: { current?: HedgeLimit; onClose: () => void }) {
  const t = useTranslations("positionLimits");
  const names = useTranslations();
  const { requestHedgeLimit } = useApiClient().risk;
  const commodities = useQuery(useApi().risk.margins.queryOptions()).data?.commodities ?? [];
  const { control, handleSubmit } = useTypedForm(hedgeForm, {
    account: current?.account ?? null,
    commodity: current?.commodity ?? "",
    lots: current ? String(current.lots) : "",
    until: current ? formatDate(current.until) : "",
    reason: "",
  });
  const request = useRequest(handleSubmit, (grant, key) => requestHedgeLimit.mutate({ ...grant, key }), onClose);
  const choices = [
    { value: "", label: names("riskWords.choose") },
    ...commodities.map(({ code, name }) => ({ value: code, label: name })),
  ];
  const title = current
    ? t("changeHedge", { name: current.account.name, commodity: current.commodityName })
    : t("grant");
  return (
    <FormDialog {...request} title={title} description={t("grantEffect")}>
      {!current && <AccountField control={control} name="account" label={t("hedger")} everyBroker />}
      {!current && <SelectField control={control} name="commodity" label={t("commodity")} choices={choices} />}
      <div className="grid grid-cols-2 gap-4">
        <TextField control={control} name="lots" label={t("extraLots")} hint={t("zeroWithdraws")} inputMode="numeric" />
        <TextField control={control} name="until" label={t("until")} placeholder={names("ui.datePlaceholder")} />
      </div>
      <LongTextField control={control} name="reason" label={t("grounds")} hint={t("groundsHint")} rows={2} />
    </FormDialog>
  );
}
