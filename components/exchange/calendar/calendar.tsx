"use client";

import { useQuery } from "@tanstack/react-query";
import { ChevronLeft, ChevronRight } from "lucide-react";
import { useFormatter, useTranslations } from "next-intl";
import { useState } from "react";
import { addMonths, instantOf } from "@/server/core/formats/time";
import { useApi } from "../../api/client";
import { Button } from "../../ui/button";
import { Card, PageHeader } from "../../ui/layout";
import { Loaded } from "../../ui/states";
import { MarketLoaded } from "../market-loaded";
import { DayPanel } from "./day-panel";
import { MonthGrid } from "./month-grid";

function Month({ businessDate }: { businessDate: string }) {
  const t = useTranslations("tradingCalendar");
  const format = useFormatter();
  const [chosen, choose] = useState(businessDate);
  const query = useQuery(useApi().published.calendar.queryOptions({ month: chosen.slice(0, 7) }));
  const paging = (
    <>
      <Button size="small" onClick={() => choose(businessDate)}>
        {t("businessDate")}
      </Button>
      <Button size="small" repeatable aria-label={t("previous")} onClick={() => choose(addMonths(chosen, -1))}>
        <ChevronLeft aria-hidden />
      </Button>
      <Button size="small" repeatable aria-label={t("next")} onClick={() => choose(addMonths(chosen, 1))}>
        <ChevronRight aria-hidden />
      </Button>
    </>
  );
  const day = query.data?.days.find(({ date }) => date === chosen);
  return (
    <div className="grid items-start gap-5 lg:grid-cols-[minmax(0,1fr)_20rem]">
      <Card flush title={format.dateTime(instantOf(chosen), { month: "long", year: "numeric" })} actions={paging}>
        <Loaded query={query}>{(month) => <MonthGrid {...month} chosen={chosen} onChoose={choose} />}</Loaded>
      </Card>
      {day && <DayPanel day={day} today={businessDate} />}
    </div>
  );
}

export function TradingCalendar() {
  const t = useTranslations();
  return (
    <>
      <PageHeader title={t("pages.calendar")} intro={t("tradingCalendar.intro")} />
      <MarketLoaded>{(market) => <Month businessDate={market.date} />}</MarketLoaded>
    </>
  );
}

export function PublicCalendar() {
  const t = useTranslations();
  return (
    <>
      <PageHeader title={t("publicCalendar.title")} intro={t("publicCalendar.intro")} />
      <MarketLoaded>{(market) => <Month businessDate={market.date} />}</MarketLoaded>
    </>
  );
}
