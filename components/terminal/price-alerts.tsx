"use client";

import { useQuery } from "@tanstack/react-query";
import { Trash2 } from "lucide-react";
import { useTranslations } from "next-intl";
import { useEffect, useRef } from "react";
import { useWatch } from "react-hook-form";
import { toast } from "sonner";
import { z } from "zod";
import { Exact } from "@/server/core/formats/decimals";
import { decimalField, textField } from "@/server/core/formats/fields";
import { readDecimal } from "@/server/core/formats/spellings";
import { formatInstant } from "@/server/core/formats/time";
import { directionSchema, type PriceAlert } from "@/server/office/terminal/terminal.schema";
import { useApi, useApiClient } from "../api/client";
import { STEADY } from "../api/use-refresh";
import { useSend } from "../api/use-send";
import { useQuote } from "../market/live-market";
import { formatPrice, Price } from "../market/prices";
import { Badge } from "../ui/badge";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { Form, SelectField, TextField } from "../ui/form";
import { Empty, Loaded, SendError } from "../ui/states";
import { Table } from "../ui/table";
import { typedDecimal } from "../ui/typed";
import { useTypedForm } from "../ui/use-typed-form";
import { SymbolField, useListedSymbol } from "./symbol-field";

const REFRESH_MS = 2000;
const SHOWN_MS = 30_000;

function useAlerts() {
  return useQuery(
    useApi().terminal.alerts.queryOptions(undefined, {
      meta: STEADY,
      refetchInterval: ({ state }) => state.data?.some(({ fired }) => !fired) === true && REFRESH_MS,
    }),
  );
}

/** Tells of each alert that fires while the tab is open. The inbox has them all. */
export function FiringAlerts() {
  const t = useTranslations("priceAlerts");
  const { data: alerts } = useAlerts();
  const told = useRef<Set<string>>(null);
  useEffect(() => {
    if (!alerts) return;
    for (const { id, symbol, note, fired } of alerts) {
      if (fired && told.current?.has(id) === false)
        toast.warning(t("fired", { symbol, price: formatPrice(fired.price) }), {
          description: note,
          duration: SHOWN_MS,
          closeButton: true,
        });
    }
    told.current = new Set(alerts.flatMap(({ id, fired }) => (fired ? id : [])));
  }, [alerts, t]);
  return null;
}

function NewAlert({ symbol }: { symbol: string }) {
  const t = useTranslations();
  const client = useApiClient();
  const schema = z.object({
    symbol: useListedSymbol(),
    direction: directionSchema,
    price: typedDecimal.pipe(decimalField),
    note: textField(100),
  });
  const { control, handleSubmit, setValue, resetField } = useTypedForm(schema, {
    symbol,
    direction: "above",
    price: "",
    note: "",
  });
  const [typedSymbol, typedPrice] = useWatch({ control, name: ["symbol", "price"] });
  const quote = useQuote(typedSymbol.trim().toUpperCase());
  const now = quote?.last ?? quote?.previousClose;
  const sender = useSend((alert: PriceAlert, key) => client.terminal.setAlert.mutate({ ...alert, key }), {
    onDone: () => (["price", "note"] as const).forEach((name) => resetField(name)),
  });
  // The direction follows the price as it is typed, and can then be changed.
  const followed = useRef(typedPrice);
  useEffect(() => {
    const price = followed.current === typedPrice ? null : readDecimal(typedPrice);
    followed.current = typedPrice;
    if (price !== null && now !== undefined) setValue("direction", new Exact(price).lt(now) ? "below" : "above");
  }, [typedPrice, now, setValue]);
  const directions = directionSchema.options.map((value) => ({ value, label: t(`priceAlerts.directions.${value}`) }));
  return (
    <Form onSubmit={handleSubmit((alert) => sender.send(alert))} className="mb-4 grid gap-2">
      <div className="flex flex-wrap items-start gap-2">
        <SymbolField control={control} name="symbol" label={t("accounts.contract")} className="w-40" />
        <TextField
          control={control}
          name="price"
          label={t("accounts.price")}
          hint={now && t("priceAlerts.now", { price: formatPrice(now, quote?.tick) })}
          inputMode="decimal"
          className="w-28"
          autoFocus
        />
        <SelectField
          control={control}
          name="direction"
          label={t("priceAlerts.when")}
          choices={directions}
          className="w-36"
        />
        <TextField control={control} name="note" label={t("priceAlerts.note")} optional className="min-w-32 flex-1" />
        <Button type="submit" tone="primary" className="mt-5" pending={sender.pending}>
          {t("priceAlerts.set")}
        </Button>
      </div>
      <SendError error={sender.error} />
    </Form>
  );
}

export function AlertsDialog({ symbol, onClose }: { symbol: string; onClose: () => void }) {
  const t = useTranslations();
  const client = useApiClient();
  const deleting = useSend((id: string) => client.terminal.deleteAlert.mutate({ id }));
  return (
    <Dialog wide title={t("priceAlerts.title")} description={t("priceAlerts.intro")} onClose={onClose}>
      <NewAlert symbol={symbol} />
      <SendError error={deleting.error} />
      <Loaded query={useAlerts()}>
        {(alerts) =>
          alerts.length === 0 ? (
            <Empty>{t("priceAlerts.none")}</Empty>
          ) : (
            <Table
              label={t("priceAlerts.title")}
              className="max-h-[45dvh] rounded-md border"
              rows={alerts}
              rowKey={({ id }) => id}
              columns={[
                { header: t("accounts.contract"), text: (alert) => alert.symbol },
                { header: t("priceAlerts.when"), text: ({ direction }) => t(`priceAlerts.directions.${direction}`) },
                { header: t("accounts.price"), numeric: true, cell: (alert) => <Price {...alert} /> },
                { header: t("priceAlerts.note"), prose: true, text: ({ note }) => note },
                {
                  header: t("orders.status"),
                  cell: ({ fired }) => (
                    <Badge tint={fired ? "warn" : "info"} title={fired ? formatInstant(fired.at) : undefined}>
                      {fired ? t("priceAlerts.firedAt", { price: formatPrice(fired.price) }) : t("priceAlerts.waiting")}
                    </Badge>
                  ),
                },
                {
                  header: t("ui.actions"),
                  hideHeader: true,
                  numeric: true,
                  cell: ({ id, symbol, price }) => (
                    <Button
                      tone="quiet"
                      size="tiny"
                      aria-label={t("priceAlerts.delete", { symbol, price })}
                      onClick={() => deleting.send(id)}
                    >
                      <Trash2 aria-hidden />
                    </Button>
                  ),
                },
              ]}
            />
          )
        }
      </Loaded>
    </Dialog>
  );
}
