"use client";

import { zodResolver } from "@hookform/resolvers/zod";
import { useTranslations } from "next-intl";
import { useForm, useWatch } from "react-hook-form";
import { z } from "zod";
import { decimalField } from "@/server/core/formats/fields";
import { sideSchema, ticketTypeSchema, timeInForceSchema } from "@/server/core/matching/order.schema";
import { BASKET_TYPES, BASKET_VALIDITIES } from "@/server/office/terminal/terminal.schema";
import { AccountField, chosenAccount, type AccountChoice } from "../../accounts/account-field";
import { Button } from "../../ui/button";
import { Form, SelectField, TextField } from "../../ui/form";
import { typedDecimal, typedLots } from "../../ui/typed";
import { SymbolField, useListedSymbol } from "../symbol-field";
import { unused } from "../ticket-form";
import type { BasketRow } from "./basket-store";

const schemaFor = (symbol: ReturnType<typeof useListedSymbol>, type: string) =>
  z.object({
    account: chosenAccount,
    symbol,
    side: sideSchema,
    lots: typedLots,
    price: type === "limit" ? typedDecimal.pipe(decimalField) : unused,
    type: ticketTypeSchema,
    tif: timeInForceSchema,
  });
type Schema = ReturnType<typeof schemaFor>;

interface BasketLineProps {
  account: AccountChoice | null;
  symbol: string;
  /** The row that is being changed, if any. */
  row: BasketRow | undefined;
  disabled: boolean;
  onEnter: (row: Pick<BasketRow, "accountName" | "ticket">) => void;
}

/** Enter adds the line to the basket. It sends nothing. */
export function BasketLine({ account, symbol, row, disabled, onEnter }: BasketLineProps) {
  const t = useTranslations();
  const listed = useListedSymbol();
  const { control, handleSubmit, getValues, setValue, setFocus } = useForm<z.input<Schema>, unknown, z.output<Schema>>({
    resolver: (values, context, options) => zodResolver(schemaFor(listed, values.type))(values, context, options),
    reValidateMode: "onSubmit",
    defaultValues: {
      ...{ symbol, side: "buy", type: "limit", tif: "day" },
      ...row?.ticket,
      account: row ? { id: row.ticket.account, name: row.accountName } : account,
      lots: row?.ticket.lots.toString() ?? "",
      price: row?.ticket.price ?? "",
    },
  });
  const priced = useWatch({ control, name: "type" }) === "limit";
  const enter = handleSubmit((ticket) => {
    if (disabled || getValues("lots") === "") return;
    onEnter({ accountName: getValues("account")?.name ?? ticket.account, ticket });
    setValue("lots", "");
    setValue("price", "");
    setFocus("symbol", { shouldSelect: true });
  });
  return (
    <Form aria-label={t("basket.line")} onSubmit={enter} className="flex flex-wrap items-start gap-2">
      <AccountField control={control} name="account" label={t("accounts.client")} className="min-w-44 flex-1" />
      <SymbolField control={control} name="symbol" label={t("accounts.contract")} className="w-40" />
      <SelectField
        control={control}
        name="side"
        label={t("accounts.side")}
        className="w-20"
        choices={sideSchema.options.map((value) => ({ value, label: t(`sides.${value}`) }))}
      />
      <TextField
        control={control}
        name="lots"
        label={t("dealingWords.quantity")}
        inputMode="numeric"
        className="w-20"
        autoFocus={row !== undefined}
      />
      <TextField
        control={control}
        name="price"
        label={t("accounts.price")}
        inputMode="decimal"
        className="w-26"
        disabled={!priced}
      />
      <SelectField
        control={control}
        name="type"
        label={t("ticket.type")}
        className="w-24"
        choices={BASKET_TYPES.map((value) => ({ value, label: t(`orderTypes.${value}`) }))}
      />
      <SelectField
        control={control}
        name="tif"
        label={t("ticket.validity")}
        className="w-20"
        choices={BASKET_VALIDITIES.map((value) => ({ value, label: t(`shortValidities.${value}`) }))}
      />
      <Button type="submit" size="small" className="mt-4.5 w-20" disabled={disabled}>
        {t(row ? "basket.change" : "basket.add")}
      </Button>
    </Form>
  );
}
