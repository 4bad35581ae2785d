"use client";

import { useTranslations } from "next-intl";
import { z } from "zod";
import { positiveDecimalField } from "@/server/core/formats/fields";
import { formatDate } from "@/server/core/formats/time";
import { useApiClient, type ApiOutputs } from "../../api/client";
import { FormDialog } from "../../ui/dialog";
import { formatNumber } from "../../ui/figures";
import { TextField } from "../../ui/form";
import { blankOr, typedDecimal } from "../../ui/typed";
import { useTypedForm } from "../../ui/use-typed-form";
import { useRequest } from "../use-request";

const pricesForm = z
  .object({
    prices: z.array(z.object({ issuer: z.string(), price: blankOr(typedDecimal.pipe(positiveDecimalField)) })),
  })
  .transform(({ prices }) => prices.flatMap(({ issuer, price }) => (price === undefined ? [] : { issuer, price })))
  .refine((prices) => prices.length > 0, { path: ["prices", 0, "price"], error: "one-price" });

interface PricesDialogProps {
  securities: ApiOutputs["risk"]["securities"];
  onClose: () => void;
}

/** Reg. 22(4), note (i). The fields start empty, so that yesterday's price is never passed off as today's. */
export function PricesDialog({ securities, onClose }: PricesDialogProps) {
  const t = useTranslations("collateralDesk");
  const { requestPrices } = useApiClient().risk;
  const { control, handleSubmit } = useTypedForm(pricesForm, {
    prices: securities.map(({ issuer }) => ({ issuer, price: "" })),
  });
  const request = useRequest(handleSubmit, (prices, key) => requestPrices.mutate({ prices, key }), onClose);
  return (
    <FormDialog {...request} title={t("enterPrices")} description={t("pricesEffect")}>
      {securities.map(({ issuer, price, valuedOn }, index) => (
        <TextField
          key={issuer}
          control={control}
          name={`prices.${index}.price`}
          label={issuer}
          hint={t("lastPriced", { price: formatNumber(price, { decimals: 2 }), date: formatDate(valuedOn) })}
          inputMode="decimal"
        />
      ))}
    </FormDialog>
  );
}
