"use client";

import { useTranslations } from "next-intl";
import { useWatch } from "react-hook-form";
import { z } from "zod";
import { EXCHANGE_INPUTS } from "@/server/core/securities/command.schema";
import { AccountField, chosenAccount } from "../../../accounts/account-field";
import { useApiClient } from "../../../api/client";
import { formatPrice } from "../../../market/prices";
import { useRequest } from "../../../risk/use-request";
import { FormDialog } from "../../../ui/dialog";
import { SelectField, TextField } from "../../../ui/form";
import { typedDecimal, typedWhole } from "../../../ui/typed";
import { useTypedForm } from "../../../ui/use-typed-form";
import { choicesOf, type Listed } from "../market-queries";

const fields = EXCHANGE_INPUTS["open-auction"].shape;
const schema = z.object({
  ...{ symbol: fields.symbol, side: fields.side, account: chosenAccount },
  ...{ lots: typedWhole.pipe(fields.lots), minutes: typedWhole.pipe(fields.minutes) },
  ...{ price: typedDecimal.pipe(fields.price), bandPercent: typedDecimal.pipe(fields.bandPercent) },
});

export function AuctionDialog({ listed, onClose }: { listed: Listed[]; onClose: () => void }) {
  const t = useTranslations("securitiesDesk");
  const asks = useTranslations("securitiesRequests");
  const { requestTrading } = useApiClient().securitiesDesk;
  const { control, handleSubmit } = useTypedForm(schema, {
    ...{ symbol: listed[0]?.terms.symbol, side: "buy", account: null },
    ...{ lots: "", price: "", bandPercent: "5", minutes: "60" },
  });
  const symbol = useWatch({ control, name: "symbol" });
  const chosen = listed.find(({ terms }) => terms.symbol === symbol);
  const dialog = useRequest(
    handleSubmit,
    (auction, key) => requestTrading.mutate({ command: { type: "securities.open-auction", ...auction }, key }),
    onClose,
  );
  const sides = fields.side.options.map((value) => ({ value, label: t(`calls.sides.${value}`) }));
  const last = chosen && t("calls.lastPrice", { price: formatPrice(chosen.price, chosen.terms.tick) });
  return (
    <FormDialog title={t("calls.enter")} description={asks("auctionEffect")} {...dialog}>
      <SelectField control={control} name="symbol" label={t("columns.security")} choices={choicesOf(listed)} />
      <AccountField control={control} name="account" label={t("columns.defaulter")} everyBroker />
      <SelectField control={control} name="side" label={t("calls.side")} choices={sides} />
      <div className="grid grid-cols-2 gap-4">
        <TextField control={control} name="lots" label={t("columns.quantity")} inputMode="numeric" />
        <TextField control={control} name="price" label={t("columns.price")} hint={last} inputMode="decimal" />
        <TextField control={control} name="bandPercent" label={t("calls.band")} inputMode="decimal" />
        <TextField control={control} name="minutes" label={t("calls.minutes")} inputMode="numeric" />
      </div>
    </FormDialog>
  );
}
