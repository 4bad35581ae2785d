"use client";

import { useQuery } from "@tanstack/react-query";
import { ChevronLeft, ChevronRight } from "lucide-react";
import { useFormatter, useTranslations } from "next-intl";
import { useState } from "react";
import { addMonths, instantOf } from "@/server/core/formats/time";
import { useApi } from "../api/client";
import { Schemes, Tariffs } from "../clearing/fees/rates";
import { shortTime } from "../exchange/hours";
import { useDates } from "../messages/dates";
import { Badge } from "../ui/badge";
import { Button } from "../ui/button";
import { Card, PageHeader } from "../ui/layout";
import { Loaded } from "../ui/states";
import { Table } from "../ui/table";

const MOST_SYMBOLS = 3;

function Month({ today }: { today: string }) {
  const t = useTranslations("settlementCalendar");
  const { formatDate } = useDates();
  const paging = useTranslations("tradingCalendar");
  const format = useFormatter();
  const [chosen, choose] = useState(today);
  const query = useQuery(useApi().clearing.calendar.queryOptions({ month: chosen.slice(0, 7) }));
  const title = format.dateTime(instantOf(chosen), { month: "long", year: "numeric" });
  const actions = (
    <>
      <Button size="small" repeatable aria-label={paging("previous")} onClick={() => choose(addMonths(chosen, -1))}>
        <ChevronLeft aria-hidden />
      </Button>
      <Button size="small" repeatable aria-label={paging("next")} onClick={() => choose(addMonths(chosen, 1))}>
        <ChevronRight aria-hidden />
      </Button>
    </>
  );
  const expiring = (symbols: string[]) =>
    t("symbols", {
      symbols: symbols.slice(0, MOST_SYMBOLS).join(", "),
      more: Math.max(symbols.length - MOST_SYMBOLS, 0),
    });
  return (
    <Card flush title={title} actions={actions}>
      <Loaded query={query}>
        {({ days, payInTime, payOutTime }) => (
          <>
            <p className="border-b px-4 py-2 text-muted">
              {t("times", { payIn: shortTime(payInTime), payOut: shortTime(payOutTime) })}
            </p>
            <Table
              label={title}
              rows={days}
              rowKey={(day) => day.date}
              columns={[
                {
                  header: t("tradingDay"),
                  cell: ({ date }) => (
                    <>
                      {formatDate(date)} {date === today && <Badge tint="info">{t("today")}</Badge>}
                    </>
                  ),
                },
                { header: t("settles"), text: ({ settles }) => settles && formatDate(settles) },
                { header: t("expiries"), prose: true, secondary: true, text: ({ expiries }) => expiring(expiries) },
              ]}
            />
          </>
        )}
      </Loaded>
    </Card>
  );
}

export function SettlementCalendar() {
  const t = useTranslations("settlementCalendar");
  const query = useQuery(useApi().clearing.rates.queryOptions());
  return (
    <>
      <PageHeader title={t("title")} intro={t("intro")} />
      <Loaded query={query}>
        {(rates) => (
          <div className="grid items-start gap-5 lg:grid-cols-2">
            <Month today={rates.date} />
            <div className="grid grid-cols-1 gap-5">
              <Tariffs rates={rates} />
              {rates.schemes.length > 0 && <Schemes rates={rates} />}
            </div>
          </div>
        )}
      </Loaded>
    </>
  );
}
