"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { useState } from "react";
import { formatMoney } from "@/server/core/formats/money";
import { boardSymbol } from "@/server/core/securities/security.schema";
import type { Interval } from "@/server/office/market/candle.schema";
import { useApi, type ApiOutputs } from "../../api/client";
import { Lines } from "../../approvals/lines";
import { useQuote } from "../../market/live-market";
import { IntervalChoice, PriceChart } from "../../market/price-chart";
import { Change, formatPrice, SessionBadge } from "../../market/prices";
import { useDates } from "../../messages/dates";
import { BLANK, formatNumber } from "../../ui/figures";
import { Card, PageHeader, Stat, Stats } from "../../ui/layout";
import { Loaded, Notice } from "../../ui/states";
import { Table } from "../../ui/table";
import { useColumns } from "../desk/columns";
import { PUBLIC_MS } from "../desk/market-queries";
import { foreignRoomOf } from "./foreign-room";
import { PerpetualTrades } from "./notices-page";
import { Marks } from "./security-name";
import { useTermLines } from "./term-lines";

type Security = ApiOutputs["securitiesPublic"]["security"];

function Figures({ security }: { security: Security }) {
  const t = useTranslations("securitiesDesk.columns");
  const { formatDate } = useDates();
  const words = useTranslations("securitiesPublic");
  const { terms, quote, price, capitalisation, accruedInterest, settlesOn } = security;
  const room = foreignRoomOf(security);
  const last = terms.debt?.maturityDate === null ? price : (quote.last ?? price);
  return (
    <Stats>
      <Stat label={t("last")} note={quote.last !== null && <Change quote={quote} />}>
        {formatPrice(last, terms.tick)}
      </Stat>
      <Stat label={t("previousClose")}>{formatPrice(quote.previousClose, terms.tick)}</Stat>
      {capitalisation !== null && (
        <Stat label={t("capitalisation")}>
          <span className="wrap-anywhere max-sm:text-xs">{formatMoney(capitalisation, terms.currency)}</span>
        </Stat>
      )}
      {terms.debt && <Stat label={t("yield")}>{security.yield ?? BLANK}</Stat>}
      {accruedInterest !== null && (
        <Stat
          label={words(terms.debt?.shariah ? "accruedProfit" : "accruedInterest")}
          note={words("accruedNote", { date: formatDate(settlesOn) })}
        >
          {accruedInterest}
        </Stat>
      )}
      {room && (
        <Stat label={words("foreignRoom")} note={words("foreignNote", { lots: room.limitLots })}>
          {formatNumber(room.roomLots)}
        </Stat>
      )}
    </Stats>
  );
}

function Boards({ security: { boards, terms } }: { security: Security }) {
  const t = useTranslations();
  type Board = (typeof boards)[number];
  const column = useColumns<Board>();
  const price = (heading: "bid" | "ask" | "last" | "high" | "low", read: (board: Board) => string | null | undefined) =>
    column.text(heading, (board) => formatPrice(read(board), terms.tick), {
      numeric: true,
      secondary: heading !== "last",
    });
  return (
    <Card flush title={t("securitiesPublic.boardsToday")}>
      <Table
        label={t("securitiesPublic.boardsToday")}
        rows={boards}
        rowKey={({ board }) => board}
        columns={[
          column.text("board", ({ board }) => t(`securityWords.boards.${board}`)),
          price("bid", ({ bid }) => bid?.price),
          price("ask", ({ ask }) => ask?.price),
          price("last", ({ last }) => last),
          price("high", ({ high }) => high),
          price("low", ({ low }) => low),
          column.count("trades", ({ tradeCount }) => tradeCount, { secondary: true }),
          column.count("volume", ({ volumeLots }) => volumeLots, { secondary: true }),
          column.money(
            "turnover",
            ({ turnover }) => turnover,
            () => terms.currency,
          ),
          column.date("settles", ({ settlesOn }) => settlesOn, { secondary: true }),
        ]}
      />
      <p className="border-t px-4 py-2 text-xs text-muted">{t("securitiesPublic.boardsNote")}</p>
    </Card>
  );
}

function SecuritySheet({ given }: { given: Security }) {
  const t = useTranslations("securitiesPublic");
  const [interval, setChosen] = useState<Interval>("1d");
  const termLines = useTermLines();
  const { terms } = given;
  const quote = useQuote(terms.symbol) ?? given.quote;
  const security = { ...given, quote };
  const intro = (
    <span className="flex flex-wrap items-center gap-2">
      {terms.symbol} <Marks terms={terms} /> <SessionBadge quote={quote} />
    </span>
  );
  return (
    <>
      <PageHeader title={terms.name} intro={intro} />
      {quote.haltReason !== null && <Notice tint="bad">{t("halted", { reason: quote.haltReason })}</Notice>}
      <Figures security={security} />
      {terms.debt?.maturityDate === null ? (
        <PerpetualTrades symbol={terms.symbol} />
      ) : (
        <Card title={t("chart")} actions={<IntervalChoice value={interval} onChange={setChosen} />}>
          <div className="h-72">
            <PriceChart symbol={boardSymbol(terms.symbol, "book")} tick={terms.tick} interval={interval} />
          </div>
        </Card>
      )}
      <Boards security={security} />
      <Card title={t("terms")}>
        <Lines lines={termLines(terms)} />
      </Card>
    </>
  );
}

export function SecurityPage({ symbol }: { symbol: string }) {
  const query = useQuery(useApi().securitiesPublic.security.queryOptions({ symbol }, { refetchInterval: PUBLIC_MS }));
  return <Loaded query={query}>{(security) => <SecuritySheet given={security} />}</Loaded>;
}
