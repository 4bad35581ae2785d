"use client";

import { zodResolver } from "@hookform/resolvers/zod";
import { useTranslations } from "next-intl";
import { useState } from "react";
import { useForm } from "react-hook-form";
import { toast } from "sonner";
import { z } from "zod";
import type { MassQuote, Quote } from "@/server/core/matching/order.schema";
import { AccountField, chosenAccount } from "../accounts/account-field";
import { useApiClient } from "../api/client";
import { useSend } from "../api/use-send";
import { useMarketState, useQuote } from "../market/live-market";
import { formatPrice } from "../market/prices";
import { Button } from "../ui/button";
import { FormDialog } from "../ui/dialog";
import { TextField } from "../ui/form";
import { Notice } from "../ui/states";
import { Table } from "../ui/table";
import { blankOr, typedDecimal, typedLots } from "../ui/typed";

/** A side is given whole or not at all. */
const sideSchema = z
  .object({ price: blankOr(typedDecimal), lots: blankOr(typedLots) })
  .transform(({ price, lots }, context) => {
    if (price !== undefined && lots !== undefined) return { price, lots };
    if (price !== undefined || lots !== undefined)
      context.addIssue({ code: "custom", path: [price === undefined ? "price" : "lots"], message: "required" });
    return undefined;
  });

const schema = z.object({
  account: chosenAccount,
  rows: z.array(z.object({ symbol: z.string(), bid: sideSchema, ask: sideSchema })),
});
export type QuoteSheet = z.input<typeof schema>;

const CELLS = [
  ["bid.lots", "bidLots"],
  ["bid.price", "bid"],
  ["ask.price", "ask"],
  ["ask.lots", "askLots"],
] as const;

function Touch({ symbol }: { symbol: string }) {
  const quote = useQuote(symbol);
  return (
    <span className="text-muted">{`${formatPrice(quote?.bid?.price, quote?.tick)} / ${formatPrice(quote?.ask?.price, quote?.tick)}`}</span>
  );
}

interface QuoteDialogProps {
  /** The sheet as it was last sent, to change rather than type again. */
  last: QuoteSheet | null;
  onSent: (sheet: QuoteSheet | null) => void;
  onClose: () => void;
}

/** One filled row is a quote, and several are a mass quote. */
export function QuoteDialog({ last, onSent, onClose }: QuoteDialogProps) {
  const t = useTranslations("quotes");
  const client = useApiClient();
  const contracts = useMarketState((state) => state.market?.contracts) ?? [];
  const quotes = new Map(contracts.map((quote) => [quote.symbol, quote]));
  const blank = { price: "", lots: "" };
  const [rows] = useState(() =>
    [...quotes.keys()].map(
      (symbol) => last?.rows.find((row) => row.symbol === symbol) ?? { symbol, bid: blank, ask: blank },
    ),
  );
  const [empty, setEmpty] = useState(false);
  const { control, handleSubmit, getValues, trigger } = useForm({
    resolver: zodResolver(schema),
    defaultValues: { account: last?.account ?? null, rows },
  });
  const sender = useSend((massQuote: MassQuote, key) => client.orders.quote.mutate({ ...massQuote, key }), {
    once: true,
    onDone: ({ orderIds }, sent) => {
      toast(orderIds.length > 0 ? t("sent", { count: sent.quotes.length }) : t("withdrawn"));
      onSent(orderIds.length > 0 ? getValues() : null);
    },
  });
  const submit = handleSubmit(({ account, rows: typed }) => {
    // A row that was quoted last time and has been emptied withdraws its quote.
    const wasQuoted = ({ symbol }: Quote) =>
      last?.account?.id === account &&
      last.rows.some((row) => row.symbol === symbol && (row.bid.price || row.ask.price));
    const filled = typed.filter((row) => row.bid ?? row.ask ?? wasQuoted(row));
    setEmpty(filled.length === 0);
    if (filled.length > 0) sender.send({ account, quotes: filled });
  });
  async function withdrawAll(): Promise<void> {
    const account = (await trigger("account")) && getValues("account");
    if (account) sender.send({ account: account.id, quotes: [...quotes.keys()].map((symbol) => ({ symbol })) });
  }
  return (
    <FormDialog
      wide
      title={t("title")}
      description={t("intro")}
      action={t("send")}
      sender={sender}
      onSubmit={submit}
      onClose={onClose}
    >
      <div data-dense className="grid gap-3 text-xs">
        <div className="flex items-start justify-between gap-3">
          <AccountField control={control} name="account" label={t("account")} className="w-72" />
          <Button size="small" className="mt-4" onClick={() => void withdrawAll()}>
            {t("withdraw")}
          </Button>
        </div>
        <Table
          label={t("title")}
          className="max-h-[55dvh] rounded-md border"
          rows={rows.map(({ symbol }, index) => ({ symbol, index }))}
          rowKey={({ symbol }) => symbol}
          columns={[
            { header: t("contract"), text: ({ symbol }) => symbol },
            { header: t("touch"), numeric: true, cell: ({ symbol }) => <Touch symbol={symbol} /> },
            ...CELLS.map(([field, header]) => ({
              header: t(header),
              numeric: true,
              cell: ({ symbol, index }: { symbol: string; index: number }) => (
                <TextField
                  control={control}
                  name={`rows.${index}.${field}`}
                  label={`${symbol} ${t(header)}`}
                  hideLabel
                  inputMode="decimal"
                  className="ml-auto w-24 whitespace-normal"
                />
              ),
            })),
          ]}
        />
      </div>
      {empty && <Notice tint="bad">{t("empty")}</Notice>}
    </FormDialog>
  );
}
