"use client";

import { useTranslations } from "next-intl";
import { useEffect, useState, useSyncExternalStore } from "react";
import { MOST_BASKET_ORDERS } from "@/server/office/terminal/terminal.schema";
import type { AccountChoice } from "../../accounts/account-field";
import { useApiClient } from "../../api/client";
import { useErrorText } from "../../api/use-error-text";
import { newKey } from "../../api/use-send";
import { useBusinessDate, useMarketStore } from "../../market/live-market";
import { useSession } from "../../shell/session";
import { Button } from "../../ui/button";
import { Dialog } from "../../ui/dialog";
import { Segments } from "../../ui/segments";
import { Empty, Loaded, Notice, SendError } from "../../ui/states";
import { BasketImport } from "./basket-import";
import { BasketLine } from "./basket-line";
import { BasketRows } from "./basket-rows";
import { BasketStore, isPlaced, isUnknown, type BasketRow } from "./basket-store";
import { BasketTotals } from "./basket-totals";
import { useBasketPreview } from "./use-basket-preview";

interface BasketProps {
  account: AccountChoice | null;
  symbol: string;
  onClose: () => void;
}

function DaysBasket({ shelf, account, symbol, onClose }: BasketProps & { shelf: string }) {
  const t = useTranslations("basket");
  const [client, errorText, market] = [useApiClient(), useErrorText(), useMarketStore()];
  const [store] = useState(() => new BasketStore(shelf));
  const { rows, sending, error } = useSyncExternalStore(store.subscribe, () => store.state);
  useEffect(() => () => store.stop(), [store]);
  const [way, setWay] = useState<"typed" | "file">("typed");
  const [editing, setEditing] = useState<BasketRow>();
  const [clearing, setClearing] = useState(false);
  const busy = sending !== null;
  const waiting = rows.filter((row) => !isPlaced(row));
  const preview = useBasketPreview(busy ? [] : waiting.map(({ ticket }) => ticket));
  const full = rows.length >= MOST_BASKET_ORDERS && !editing;

  function setRows(next: BasketRow[]): void {
    store.setRows(next);
    setEditing(undefined);
    setClearing(false);
  }
  function enter(line: Pick<BasketRow, "accountName" | "ticket">): void {
    const entered = { ...line, key: editing?.key ?? newKey(), outcome: null };
    setRows(editing ? rows.map((row) => (row.key === editing.key ? entered : row)) : [...rows, entered]);
  }
  function edit(row: BasketRow): void {
    setWay("typed");
    setEditing(row);
  }
  const send = () => store.send(({ ticket, key }) => client.orders.place.mutate({ ...ticket, key }), errorText);
  const ways = (["typed", "file"] as const).map((value) => ({ value, label: t(`ways.${value}`) }));
  const example = [
    account?.id ?? "",
    symbol,
    "Buy",
    "1",
    market.state.quotes.get(symbol)?.previousClose ?? "",
    "Limit",
    "Day",
  ];

  return (
    <Dialog wide="very" title={t("title")} description={t("intro")} onClose={() => (busy ? store.stop() : onClose())}>
      <div data-dense className="grid grid-cols-1 gap-3 text-xs">
        <div>
          <Segments label={t("way")} choices={ways} value={way} onChange={setWay} />
        </div>
        {way === "typed" ? (
          <BasketLine
            key={editing?.key}
            {...{ account, symbol }}
            row={editing}
            disabled={busy || full}
            onEnter={enter}
          />
        ) : (
          <BasketImport store={store} example={example} />
        )}
        {full && <Notice>{t("full", { most: MOST_BASKET_ORDERS })}</Notice>}
        <div className="h-[34dvh] overflow-hidden rounded-md border">
          {rows.length === 0 ? (
            <Empty>{t("empty")}</Empty>
          ) : (
            <BasketRows
              {...{ rows, sending }}
              foreseen={(row) => preview.data?.rows[waiting.indexOf(row)]}
              onEdit={edit}
              onRemove={(gone) => setRows(rows.filter((row) => row !== gone))}
            />
          )}
        </div>
        <div className="min-h-15">
          {waiting.length > 0 && !busy && (
            <Loaded query={preview}>{(figures) => <BasketTotals preview={figures} />}</Loaded>
          )}
        </div>
        <SendError error={error} />
        {clearing && <Notice tint="warn">{t(rows.some(isUnknown) ? "clearUnknown" : "clearUnsent")}</Notice>}
        <div className="flex flex-wrap items-center gap-2 text-sm">
          <Button
            tone={clearing ? "danger" : "plain"}
            disabled={busy || rows.length === 0}
            onClick={() => (clearing || waiting.length === 0 ? setRows([]) : setClearing(true))}
          >
            {t("clear")}
          </Button>
          {rows.length > 0 && waiting.length === 0 && (
            <Button onClick={() => setRows(rows.map((row) => ({ ...row, key: newKey(), outcome: null })))}>
              {t("again")}
            </Button>
          )}
          <p role="status" className="mx-2 flex-1 text-right text-muted">
            {waiting.length < rows.length &&
              t("progress", { placed: rows.length - waiting.length, count: rows.length })}
          </p>
          {busy && <Button onClick={() => store.stop()}>{t("stop")}</Button>}
          <Button
            tone="primary"
            pending={busy}
            disabled={!busy && (!preview.data || editing !== undefined)}
            onClick={() => void send()}
          >
            {t("send", { count: waiting.length })}
          </Button>
        </div>
      </div>
    </Dialog>
  );
}

/** A key protects an order for one business day, so a basket lasts no longer. */
export function BasketDialog(props: BasketProps) {
  const shelf = `basket ${useSession().viewer?.userId} ${useBusinessDate()}`;
  return <DaysBasket key={shelf} shelf={shelf} {...props} />;
}
