"use client";

import { zodResolver } from "@hookform/resolvers/zod";
import { useTranslations } from "next-intl";
import { useEffect, type KeyboardEvent } from "react";
import { useForm, useWatch, type Resolver } from "react-hook-form";
import type { Side } from "@/server/core/matching/book";
import { ORDER_TYPES } from "@/server/core/matching/order.schema";
import { AccountField, type AccountChoice } from "../accounts/account-field";
import { useMarketStore, useSymbols } from "../market/live-market";
import { SelectField, TextField } from "../ui/form";
import {
  kindSchema,
  steppedPrice,
  ticketFormSchema,
  ticketOf,
  touchPrice,
  typeOf,
  usualKind,
  type TicketOutput,
  type TicketValues,
} from "./ticket-form";
import { TicketFrame, useTicketSender } from "./ticket-frame";
import { TicketPreview } from "./ticket-preview";

export interface TicketStart {
  side: Side;
  symbol: string;
  /** By default the price that would trade at once. */
  price?: string;
  lots?: number;
  /** By default the last one dealt for. */
  client?: AccountChoice;
}

interface TicketProps extends TicketStart {
  account: AccountChoice | null;
  /** In risk reduction only immediate-or-cancel orders are taken, so the ticket starts as one. */
  immediate: boolean;
  onSymbol: (symbol: string) => void;
  onSent: (account: AccountChoice | null) => void;
  onClose: () => void;
}

const resolver: Resolver<TicketValues, unknown, TicketOutput> = (values, context, options) =>
  zodResolver(ticketFormSchema(values.kind, values.tif))(values, context, options);

function useTicketForm({ side, symbol, price, lots, account, immediate, onSymbol }: TicketProps, onEdit: () => void) {
  const store = useMarketStore();
  const blank = { trigger: "", until: "", disclosedLots: "", minFillLots: "" };
  const quote = store.state.quotes.get(symbol);
  const form = useForm<TicketValues, unknown, TicketOutput>({
    resolver,
    defaultValues: {
      ...blank,
      lots: lots?.toString() ?? "",
      account,
      symbol,
      kind: usualKind(quote?.session),
      tif: immediate ? "ioc" : "day",
      price: price ?? touchPrice(quote, side),
    },
  });
  const { subscribe, setValue, getValues } = form;
  useEffect(
    () =>
      subscribe({
        formState: { values: true },
        callback: ({ name, values, type }) => {
          if (type !== "change") return;
          onEdit();
          if (name === "kind" && !ORDER_TYPES[typeOf(values.kind)].tifs.includes(values.tif)) setValue("tif", "day");
          if (name !== "symbol") return;
          setValue("price", touchPrice(store.state.quotes.get(values.symbol), side));
          setValue("trigger", "");
          onSymbol(values.symbol);
        },
      }),
    [subscribe, setValue, store, side, onSymbol, onEdit],
  );
  /** The arrow keys move a price by a tick. */
  const stepping = (name: "price" | "trigger") => (event: KeyboardEvent) => {
    const stepped = steppedPrice(event.key, getValues(name), store.state.quotes.get(getValues("symbol"))?.tick);
    if (stepped === null) return;
    event.preventDefault();
    setValue(name, stepped);
    onEdit();
  };
  return { ...form, stepping, symbols: useSymbols((each) => !each.security) };
}

/** The order ticket: every type of order in one row, from the keyboard alone. */
export function Ticket(props: TicketProps) {
  const { side, account, onSent, onClose } = props;
  const t = useTranslations();
  const sender = useTicketSender(onSent);
  const { control, handleSubmit, getValues, stepping, symbols } = useTicketForm(
    props,
    () => sender.error && sender.reset(),
  );
  const values = useWatch({ control, compute: (all: TicketValues) => all });
  const { kind, tif } = values;
  const takes = ORDER_TYPES[typeOf(kind)];
  const parsed = ticketFormSchema(kind, tif).safeParse(values);
  const preview = <TicketPreview ticket={parsed.success ? ticketOf(side, parsed.data) : null} error={sender.error} />;
  const send = handleSubmit((output) => sender.send({ order: ticketOf(side, output), account: getValues("account") }));

  return (
    <TicketFrame {...{ side, preview, onClose }} pending={sender.pending} onSubmit={send}>
      <AccountField
        control={control}
        name="account"
        label={t("accounts.client")}
        className="w-48"
        autoFocus={!account}
        upward
      />
      <TextField
        control={control}
        name="lots"
        label={t("accounts.lots")}
        inputMode="numeric"
        className="w-20"
        autoFocus={Boolean(account)}
      />
      {takes.price && (
        <TextField
          control={control}
          name="price"
          label={t("accounts.price")}
          inputMode="decimal"
          className="w-24"
          onKeyDown={stepping("price")}
        />
      )}
      <SelectField
        control={control}
        name="kind"
        label={t("ticket.type")}
        className="w-36"
        choices={kindSchema.options.map((value) => ({ value, label: t(`orderTypes.${value}`) }))}
      />
      {takes.trigger && (
        <TextField
          control={control}
          name="trigger"
          label={t("ticket.trigger")}
          inputMode="decimal"
          className="w-24"
          onKeyDown={stepping("trigger")}
        />
      )}
      {kind === "iceberg" && (
        <TextField
          control={control}
          name="disclosedLots"
          label={t("ticket.disclosed")}
          inputMode="numeric"
          className="w-20"
        />
      )}
      <SelectField
        control={control}
        name="tif"
        label={t("ticket.validity")}
        className="w-40"
        choices={takes.tifs.map((value) => ({ value, label: t(`validities.${value}`) }))}
      />
      {(tif === "gtd" || tif === "gtt") && (
        <TextField
          control={control}
          name="until"
          label={t("ticket.until")}
          placeholder={tif === "gtd" ? t("ui.datePlaceholder") : "14:30"}
          className="w-26"
        />
      )}
      {tif !== "fok" && tif !== "opg" && (
        <TextField
          control={control}
          name="minFillLots"
          label={t("ticket.minFill")}
          inputMode="numeric"
          className="w-20"
        />
      )}
      <SelectField
        control={control}
        name="symbol"
        label={t("accounts.contract")}
        className="w-48"
        choices={symbols.map((value) => ({ value, label: value }))}
      />
    </TicketFrame>
  );
}
