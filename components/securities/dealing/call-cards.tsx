"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { formatInstant } from "@/server/core/formats/time";
import { formatPrice } from "../../market/prices";
import { Badge } from "../../ui/badge";
import { Button } from "../../ui/button";
import { Empty } from "../../ui/states";
import { useSecurity, useUnit } from "../quotes";
import { useBoard, type BoardProps, type Call } from "./board";

export const answeringSide = ({ side }: Call): Call["side"] => (side === "buy" ? "sell" : "buy");

function CallCard({ call, children }: { call: Call; children: ReactNode }) {
  const t = useTranslations("dealerBoards");
  const market = useTranslations("market");
  const { board, symbol, side, closesAt } = call;
  const [tick, unit] = [useSecurity(symbol)?.tick, useUnit(symbol)];
  const book = useBoard(board).data?.books.find(({ security }) => security === symbol);
  const best = book?.quote[side === "buy" ? "ask" : "bid"];
  const price = (value: string | undefined) => formatPrice(value, tick);
  const facts = [
    board === "block"
      ? { label: t("limit", { side }), value: price(call.price) }
      : { label: t("band"), value: market("range", { low: price(call.low), high: price(call.high) }) },
    { label: t("mainPrice"), value: price(book?.mainPrice) },
    { label: t("best"), value: best ? price(best.price) : t("noAnswer") },
    ...(closesAt === null ? [] : [{ label: t("closes"), value: formatInstant(closesAt) }]),
  ];
  const title = t(`call.${board}`, { symbol });
  return (
    <section aria-label={title} className="grid content-start gap-2 rounded-lg border p-3">
      <div>
        <h3 className="text-sm font-semibold">{title}</h3>
        <p className={side === "buy" ? "text-up" : "text-down"}>
          {t("calling", { side, count: unit.count(call.lots) })}
        </p>
      </div>
      <dl className="grid grid-cols-[auto_1fr] gap-x-4 gap-y-1">
        {facts.map(({ label, value }) => (
          <div key={label} className="contents">
            <dt className="text-muted">{label}</dt>
            <dd className="text-right font-medium tabular-nums">{value}</dd>
          </div>
        ))}
      </dl>
      <div className="flex flex-wrap items-center gap-2">
        {children}
        {call.account && <Badge>{t("own", { name: call.account.name })}</Badge>}
        {call.status === "notified" && <Badge tint="warn">{t("notYet")}</Badge>}
        {call.answered && <Badge tint="good">{t("answered")}</Badge>}
        {call.barred && <Badge tint="warn">{t("barred")}</Badge>}
        {call.extensionAsked && <Badge>{t("extensionAsked")}</Badge>}
        {call.extended.length > 0 && <Badge tint="info">{t("extended")}</Badge>}
      </div>
    </section>
  );
}

export function CallCards({
  board,
  calls,
  actions,
}: {
  board: Call["board"];
  calls: Call[];
  actions: (call: Call) => ReactNode;
}) {
  const t = useTranslations("dealerBoards");
  const shown = calls.filter((call) => call.board === board);
  if (shown.length === 0) return <Empty>{t(`noCalls.${board}`)}</Empty>;
  return (
    <div className="grid grid-cols-[repeat(auto-fill,minmax(18rem,1fr))] gap-3 overflow-auto p-3">
      {shown.map((call) => (
        <CallCard key={call.id} call={call}>
          {actions(call)}
        </CallCard>
      ))}
    </div>
  );
}

/** Opens a ticket on the other side of an auction or a buy-in. */
export function AnswerButton({ call, onTicket }: BoardProps & { call: Call }) {
  const t = useTranslations("dealerBoards");
  const { symbol: security, board, price, lots } = call;
  const side = answeringSide(call);
  if (call.barred) return null;
  return (
    <Button size="small" tone={side} onClick={() => onTicket({ security, board, side, price, lots })}>
      {t(`answer.${side}`)}
    </Button>
  );
}
