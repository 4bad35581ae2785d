"use client";

import { skipToken, useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { useController, useWatch } from "react-hook-form";
import { z } from "zod";
import { Exact } from "@/server/core/formats/decimals";
import { reasonField, takaAmountField } from "@/server/core/formats/fields";
import { formatTaka } from "@/server/core/formats/money";
import { listIn } from "@/server/office/forms/field-types.schema";
import { useApi } from "../../api/client";
import { OptionList } from "../../forms/option-list";
import { FormDialog } from "../../ui/dialog";
import { LongTextField, SelectField, TextField } from "../../ui/form";
import { Loaded } from "../../ui/states";
import { typedDecimal } from "../../ui/typed";
import { useTypedForm } from "../../ui/use-typed-form";
import { useCommand } from "./use-command";

const lossForm = z.object({
  account: z.string().min(1, "account"),
  receipts: z.string(),
  amount: typedDecimal.pipe(takaAmountField),
  reason: reasonField,
});

/** Reg. 53(2): pays an owner for a loss that has been established, and writes off the lots that are gone. */
export function LossDialog({ provider, onClose }: { provider: string; onClose: () => void }) {
  const t = useTranslations("warehousing.loss");
  const forms = useTranslations("forms");
  const api = useApi().warehousing;
  const { control, handleSubmit } = useTypedForm(lossForm, { account: "", receipts: "", amount: "", reason: "" });
  const account = useWatch({ control, name: "account" });
  const { field } = useController({ control, name: "receipts" });
  const owners = useQuery(api.owners.queryOptions({ provider }));
  const goods = useQuery(api.storedGoods.queryOptions(account === "" ? skipToken : { provider, account }));
  // A tick that was made for another owner is dropped.
  const lost = (goods.data ?? []).filter(({ id }) => listIn(field.value).includes(String(id)));
  const request = useCommand(
    handleSubmit,
    (loss) => ({ type: "delivery.compensate", provider, ...loss, receipts: lost.map(({ id }) => id) }),
    onClose,
  );
  const worth = formatTaka(Exact.sum(0, ...lost.map((receipt) => receipt.worth)).toFixed(2));
  return (
    <FormDialog {...request} wide tone="danger" title={t("title")} description={t("effect")}>
      <Loaded query={owners}>
        {(rows) => (
          <SelectField
            {...{ control, label: t("owner") }}
            name="account"
            choices={[
              { value: "", label: forms("choose") },
              ...rows.map(({ id, name }) => ({ value: id, label: `${name} (${id})` })),
            ]}
          />
        )}
      </Loaded>
      {account !== "" && (
        <Loaded query={goods}>
          {(receipts) => (
            <OptionList
              several
              stacked
              label={t("receipts")}
              hint={t(receipts.length === 0 ? "noReceipts" : "receiptsHint")}
              value={field.value}
              onChange={field.onChange}
              choices={receipts.map(({ id, worth: each, missing, ...lot }) => ({
                value: String(id),
                label: t("receipt", { ...lot, id: String(id), worth: formatTaka(each), missing: String(missing) }),
              }))}
            />
          )}
        </Loaded>
      )}
      <TextField
        control={control}
        name="amount"
        label={t("amount")}
        hint={lost.length > 0 && t("worth", { worth })}
        inputMode="decimal"
      />
      <LongTextField control={control} name="reason" label={t("grounds")} rows={2} />
    </FormDialog>
  );
}
