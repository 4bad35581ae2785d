"use client";

// Squares a position off, or rolls it into a later expiry.
import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { useEffect, useState } from "react";
import { useWatch } from "react-hook-form";
import { z } from "zod";
import { formatTaka } from "@/server/core/formats/money";
import type { Side } from "@/server/core/matching/book";
import type { Ticket } from "@/server/core/matching/order.schema";
import type { Rolled } from "@/server/office/terminal/closing";
import type { PositionRow } from "../accounts/position-list";
import { useApi, useApiClient } from "../api/client";
import { useRefusalText } from "../api/use-error-text";
import { useSend } from "../api/use-send";
import { useMarketStore, useQuote } from "../market/live-market";
import type { MarketState } from "../market/market-store";
import { formatPrice } from "../market/prices";
import { SideMark } from "../orders/side-mark";
import { Button } from "../ui/button";
import { Dialog, FormDialog } from "../ui/dialog";
import { SelectField, TextField } from "../ui/form";
import { Notice } from "../ui/states";
import { typedDecimal, typedLots } from "../ui/typed";
import { useTypedForm } from "../ui/use-typed-form";
import { useBasketPreview } from "./basket/use-basket-preview";
import { touchPrice, unused } from "./ticket-form";

/** Nearest first. An option has none. */
export function laterExpiries({ quotes }: MarketState, symbol: string): string[] {
  const near = quotes.get(symbol);
  if (!near || near.option) return [];
  return [...quotes.values()]
    .filter(({ option, commodity, expiry }) => !option && commodity === near.commodity && expiry > near.expiry)
    .toSorted((a, b) => a.expiry.localeCompare(b.expiry))
    .map((quote) => quote.symbol);
}

interface ClosingProps {
  position: PositionRow;
  rolling: boolean;
  onClose: () => void;
}

interface Outcome extends Rolled {
  lots: number;
  into: string;
}

function ClosingOutcome({ position, rolling, onClose, outcome }: ClosingProps & { outcome: Outcome }) {
  const t = useTranslations("closing");
  const close = useTranslations("ui")("close");
  const refusalText = useRefusalText();
  const { lots, into, closedLots, openedLots, refusal } = outcome;
  const names = { symbol: position.symbol, into };
  const unopened = rolling ? closedLots - openedLots : 0;
  return (
    <Dialog
      title={t(rolling ? "rollTitle" : "squareTitle", names)}
      description={position.accountName}
      onClose={onClose}
    >
      <div className="grid gap-2">
        {closedLots === 0 ? (
          <Notice tint="warn">{t(rolling ? "nothingRolled" : "nothing")}</Notice>
        ) : (
          <Notice tint={closedLots === lots && unopened === 0 ? "good" : "info"}>
            {t("closed", { ...names, lots: closedLots })}{" "}
            {openedLots > 0 && t("opened", { ...names, lots: openedLots })}
          </Notice>
        )}
        {closedLots > 0 && closedLots < lots && (
          <Notice tint="warn">{t("unclosed", { ...names, lots: lots - closedLots })}</Notice>
        )}
        {unopened > 0 && (
          <Notice tint="bad">
            {t("unopened", { ...names, lots: unopened, side: position.netLots > 0 ? "buy" : "sell" })}{" "}
            {refusal && refusalText(refusal)}
          </Notice>
        )}
        <Button className="mt-2 justify-self-end" onClick={onClose}>
          {close}
        </Button>
      </div>
    </Dialog>
  );
}

function Leg({ side, symbol }: { side: Side; symbol: string }) {
  const t = useTranslations("closing");
  const quote = useQuote(symbol);
  const level = side === "buy" ? quote?.ask : quote?.bid;
  return (
    <p>
      <SideMark side={side} /> <span className="font-medium">{symbol}</span>
      <span className="block text-xs text-muted tabular-nums">
        {level
          ? t("touch", { side, lots: level.lots, price: formatPrice(level.price, quote?.tick) })
          : t("nobody", { side })}
      </span>
    </p>
  );
}

/** What the dealer should know before sending: refusals, the new leg's margin, and orders that would also close it. */
function Warnings({
  position: { account, symbol },
  side,
  tickets,
}: {
  position: PositionRow;
  side: Side;
  tickets: Ticket[];
}) {
  const t = useTranslations("closing");
  const refusalText = useRefusalText();
  const { data: preview } = useBasketPreview(tickets);
  const { data: live } = useQuery(useApi().orders.list.queryOptions({ account, symbol, pageSize: 500 }));
  const resting = live?.rows.filter((order) => order.side === side).length ?? 0;
  return (
    <>
      {preview && tickets.length > 1 && <p>{t("margin", { amount: formatTaka(preview.margin) })}</p>}
      {preview?.rows.map(
        ({ refusal }, leg) =>
          refusal && (
            <Notice key={leg} tint="warn">
              {t("foreseen", { symbol: tickets[leg]?.symbol ?? symbol, refusal: refusalText(refusal) })}
            </Notice>
          ),
      )}
      {resting > 0 && <Notice tint="warn">{t("resting", { count: resting, side })}</Notice>}
    </>
  );
}

function ClosingForm({ position, rolling, onClose, onDone }: ClosingProps & { onDone: (outcome: Outcome) => void }) {
  const t = useTranslations("closing");
  const [client, store] = [useApiClient(), useMarketStore()];
  const { account, accountName, symbol, netLots } = position;
  const [side, opening] = netLots > 0 ? (["sell", "buy"] as const) : (["buy", "sell"] as const);
  const later = laterExpiries(store.state, symbol);
  const schema = z.object({
    lots: typedLots.pipe(z.number().max(Math.abs(netLots))),
    price: typedDecimal,
    into: z.string(),
    intoPrice: rolling ? typedDecimal : unused,
  });
  const { control, handleSubmit, setValue } = useTypedForm(schema, {
    lots: String(Math.abs(netLots)),
    price: touchPrice(store.state.quotes.get(symbol), side),
    into: later[0] ?? "",
    intoPrice: "",
  });
  const values = useWatch({ control, compute: (all: z.input<typeof schema>) => all });
  useEffect(
    () => setValue("intoPrice", touchPrice(store.state.quotes.get(values.into), opening)),
    [values.into, opening, setValue, store],
  );
  const sender = useSend(
    async ({ lots, price, into, intoPrice }: z.output<typeof schema>, key): Promise<Rolled> => {
      const order = { account, symbol, side, lots, price, key };
      if (intoPrice !== undefined)
        return client.terminal.rollOver.mutate({ ...order, into: { symbol: into, price: intoPrice } });
      return { ...(await client.terminal.squareOff.mutate(order)), openedLots: 0, refusal: null };
    },
    { once: true, onDone: (rolled, { lots, into }) => onDone({ ...rolled, lots, into }) },
  );
  const typed = schema.safeParse(values).data;
  const first: Ticket | undefined = typed && {
    account,
    symbol,
    side,
    type: "limit",
    tif: "ioc",
    lots: typed.lots,
    price: typed.price,
  };
  const second = first && rolling && { ...first, symbol: values.into, side: opening, price: typed?.intoPrice };
  return (
    <FormDialog
      title={t(rolling ? "rollTitle" : "squareTitle", { symbol })}
      description={t("holds", { name: accountName, account, lots: Math.abs(netLots), side: opening })}
      action={t(rolling ? "rollOver" : "squareOff")}
      sender={sender}
      onSubmit={handleSubmit((fields) => sender.send(fields))}
      onClose={onClose}
    >
      <div className="grid grid-cols-2 items-start gap-3">
        <TextField control={control} name="lots" label={t("lots")} inputMode="numeric" />
        {rolling && (
          <SelectField
            control={control}
            name="into"
            label={t("into")}
            choices={later.map((value) => ({ value, label: value }))}
          />
        )}
      </div>
      <div className="grid grid-cols-2 items-end gap-3 rounded-md border p-3">
        <Leg side={side} symbol={symbol} />
        <TextField control={control} name="price" label={t("limit", { side })} inputMode="decimal" />
        {rolling && (
          <>
            <Leg side={opening} symbol={values.into} />
            <TextField control={control} name="intoPrice" label={t("limit", { side: opening })} inputMode="decimal" />
          </>
        )}
      </div>
      <p className="text-muted">{t(rolling ? "rollRules" : "squareRules", { symbol, into: values.into })}</p>
      <Warnings position={position} side={side} tickets={[first, second].flatMap((ticket) => ticket || [])} />
    </FormDialog>
  );
}

export function ClosingDialog(props: ClosingProps) {
  const [outcome, setOutcome] = useState<Outcome | null>(null);
  return outcome ? <ClosingOutcome {...props} outcome={outcome} /> : <ClosingForm {...props} onDone={setOutcome} />;
}
