"use client";

import { useTranslations } from "next-intl";
import { z } from "zod";
import { takaOrZeroField } from "@/server/core/formats/fields";
import { formatTaka } from "@/server/core/formats/money";
import { useApiClient, type ApiOutputs } from "../../api/client";
import { FormDialog } from "../../ui/dialog";
import { TextField } from "../../ui/form";
import { blankAsNull, typedDecimal } from "../../ui/typed";
import { useTypedForm } from "../../ui/use-typed-form";
import { useRequest } from "../use-request";

export type Dealer = ApiOutputs["brokerRisk"]["dealers"][number];

const typedLimit = blankAsNull(typedDecimal.pipe(takaOrZeroField));
const marginForm = z.object({ margin: typedLimit });
const dealerForm = z.object({ orderValue: typedLimit, dayValue: typedLimit });

interface MarginLimitProps {
  holder: { of: "broker"; broker: string } | { of: "account"; account: string };
  name: string;
  used: string;
  current: string | null;
  onClose: () => void;
}

export function MarginLimitDialog({ holder, name, used, current, onClose }: MarginLimitProps) {
  const t = useTranslations("subLimits");
  const { requestSubLimit } = useApiClient().brokerRisk;
  const { control, handleSubmit } = useTypedForm(marginForm, { margin: current ?? "" });
  const request = useRequest(
    handleSubmit,
    ({ margin }, key) => requestSubLimit.mutate({ limit: { ...holder, margin }, key }),
    onClose,
  );
  const hint = t("marginHint", { amount: formatTaka(used) });
  return (
    <FormDialog {...request} title={t("title", { name })} description={t("effect")}>
      <TextField control={control} name="margin" label={t("margin")} hint={hint} inputMode="decimal" />
    </FormDialog>
  );
}

export function DealerLimitDialog({ dealer, onClose }: { dealer: Dealer; onClose: () => void }) {
  const t = useTranslations("subLimits");
  const { requestSubLimit } = useApiClient().brokerRisk;
  const { userId, name, orderValue, dayValue } = dealer;
  const { control, handleSubmit } = useTypedForm(dealerForm, {
    orderValue: orderValue ?? "",
    dayValue: dayValue ?? "",
  });
  const request = useRequest(
    handleSubmit,
    (values, key) => requestSubLimit.mutate({ limit: { of: "dealer", userId, ...values }, key }),
    onClose,
  );
  return (
    <FormDialog {...request} title={t("title", { name })} description={t("effect")}>
      <TextField
        control={control}
        name="orderValue"
        label={t("orderValue")}
        hint={t("orderHint")}
        inputMode="decimal"
      />
      <TextField control={control} name="dayValue" label={t("dayValue")} hint={t("dayHint")} inputMode="decimal" />
    </FormDialog>
  );
}
