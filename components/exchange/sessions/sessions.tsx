"use client";

import { useTranslations } from "next-intl";
import { useState } from "react";
import { isBefore, TIMED_SESSIONS } from "@/server/core/calendar/calendar.schema";
import { timeOf } from "@/server/core/formats/time";
import type { ContractQuote, Market } from "@/server/core/views/market";
import { PriceBand } from "../../contracts/price-band";
import { useMarket } from "../../market/live-market";
import { formatPrice, SessionBadge } from "../../market/prices";
import { useCan } from "../../shell/session";
import { useDialog, type ShowDialog } from "../../ui/asking";
import { Button } from "../../ui/button";
import { BLANK, formatNumber } from "../../ui/figures";
import { Card, PageHeader } from "../../ui/layout";
import { Segments } from "../../ui/segments";
import { Empty } from "../../ui/states";
import { Table, type Column } from "../../ui/table";
import { regularHours, shortTime } from "../hours";
import { MarketLoaded } from "../market-loaded";
import { everyQuote } from "../today/day-state";
import { HaltDialog, MoveDialog, ResumeDialog } from "./dialogs";

const KINDS = ["futures", "options", "securities"] as const;
type Kind = (typeof KINDS)[number];
const KIND_NAMES = {
  futures: "market.futures",
  options: "market.options",
  securities: "dealingWords.securities",
} as const;

function kindOf({ security, option }: ContractQuote): Kind {
  if (security) return "securities";
  return option ? "options" : "futures";
}

/** The buttons for one contract or, with no quote, for the whole market. */
function Controls({ market, quote, show }: { market: Market; quote?: ContractQuote; show: ShowDialog }) {
  const t = useTranslations("sessionControl");
  const symbol = quote?.symbol ?? null;
  const quotes = quote ? [quote] : everyQuote(market);
  const later = TIMED_SESSIONS.filter((to) => quotes.some(({ session }) => isBefore(session, to)));
  const halted = (quote ?? market).haltReason !== null;
  const Switching = halted ? ResumeDialog : HaltDialog;
  const act = halted ? "resume" : "halt";
  const size = quote ? "small" : "usual";
  return (
    <div className="flex justify-end gap-2">
      <Button
        size={size}
        disabled={later.length === 0}
        onClick={() => show((close) => <MoveDialog symbol={symbol} date={market.date} later={later} onClose={close} />)}
      >
        {t(quote ? "move" : "moveAll")}
      </Button>
      <Button
        size={size}
        tone={halted ? "primary" : quote ? "plain" : "danger"}
        className="min-w-17"
        onClick={() => show((close) => <Switching symbol={symbol} onClose={close} />)}
      >
        {t(quote ? act : `${act}All`)}
      </Button>
    </div>
  );
}

function SessionCell({ quote, marketHalted }: { quote: ContractQuote; marketHalted: boolean }) {
  const t = useTranslations("sessions");
  return (
    <>
      <SessionBadge quote={quote} />
      {(marketHalted || quote.haltReason !== null) && <span className="ml-2 text-xs">{t(quote.session)}</span>}
      {quote.haltReason !== null && <p className="mt-0.5 text-xs text-muted">{quote.haltReason}</p>}
    </>
  );
}

function Indicative({ quote: { indicative, session, tick, security } }: { quote: ContractQuote }) {
  const t = useTranslations("sessionControl");
  if (security?.bookHidden) return <span className="text-muted">{t("hidden")}</span>;
  if (!indicative) return <span className="text-muted">{session === "opening-auction" ? t("noCross") : BLANK}</span>;
  return (
    <>
      {t("indicative", { price: formatPrice(indicative.price, tick), lots: indicative.lots })}
      <p className="text-xs text-muted">{t("imbalance", { lots: formatNumber(indicative.imbalanceLots) })}</p>
    </>
  );
}

function SessionTable({ market, show }: { market: Market; show: ShowDialog | null }) {
  const t = useTranslations();
  const [chosen, setKind] = useState<Kind>("futures");
  const quotes = everyQuote(market);
  const present = KINDS.filter((each) => quotes.some((quote) => kindOf(quote) === each));
  const kind = present.includes(chosen) ? chosen : present[0];
  const rows = quotes.filter((quote) => kindOf(quote) === kind);
  if (kind === undefined) return <Empty>{t("market.noContracts")}</Empty>;
  const columns: Column<ContractQuote>[] = [
    {
      header: t(kind === "securities" ? "endOfDay.security" : "market.contract"),
      cell: (quote) => <span className="font-medium">{quote.symbol}</span>,
    },
    {
      header: t("market.session"),
      prose: true,
      cell: (quote) => <SessionCell quote={quote} marketHalted={market.haltReason !== null} />,
    },
    {
      header: t("sessionControl.next"),
      text: ({ nextSession: next }) =>
        next
          ? t("sessionControl.nextAt", { session: t(`sessions.${next.session}`), time: shortTime(timeOf(next.at)) })
          : BLANK,
    },
    {
      header: t("sessionControl.hours"),
      numeric: true,
      secondary: true,
      text: ({ hours }) =>
        hours ? t("sessionControl.hoursRange", regularHours(hours)) : t("sessionControl.closedToday"),
    },
    { header: t("market.last"), numeric: true, secondary: true, text: (quote) => formatPrice(quote.last, quote.tick) },
    { header: t("market.band"), numeric: true, secondary: true, cell: (quote) => <PriceBand quote={quote} /> },
  ];
  if (rows.some((quote) => quote.session === "opening-auction")) {
    columns.push({ header: t("market.indicative"), numeric: true, cell: (quote) => <Indicative quote={quote} /> });
  }
  if (show) {
    const cell = (quote: ContractQuote) => <Controls market={market} quote={quote} show={show} />;
    columns.push({ header: t("ui.actions"), hideHeader: true, cell });
  }
  const kinds = present.map((value) => ({ value, label: t(KIND_NAMES[value]) }));
  return (
    <>
      {kinds.length > 1 && (
        <div className="flex flex-wrap items-center gap-3 border-b px-4 py-2">
          <Segments label={t("market.contract")} choices={kinds} value={kind} onChange={setKind} />
          {kind !== "securities" && present.includes("options") && (
            <p className="text-xs text-muted">{t("sessionControl.optionsFollow")}</p>
          )}
        </div>
      )}
      <Table label={t("pages.sessions")} columns={columns} rows={rows} rowKey={(row) => row.symbol} />
    </>
  );
}

export function Sessions() {
  const t = useTranslations();
  const market = useMarket();
  const mayOperate = useCan("market.operate");
  const [dialog, show] = useDialog();
  return (
    <>
      <PageHeader
        title={t("pages.sessions")}
        intro={t("sessionControl.intro")}
        actions={mayOperate && market && <Controls market={market} show={show} />}
      />
      <Card flush>
        <MarketLoaded>{(loaded) => <SessionTable market={loaded} show={mayOperate ? show : null} />}</MarketLoaded>
      </Card>
      {dialog}
    </>
  );
}
