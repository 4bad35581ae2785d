"use client";

import { useQuery } from "@tanstack/react-query";
import clsx from "clsx";
import { useTranslations } from "next-intl";
import Link from "next/link";
import { addDays, daysBetween } from "@/server/core/formats/time";
import { useApi } from "../../api/client";
import { useDates } from "../../messages/dates";
import { SLOW } from "../../risk/pace";
import { Badge } from "../../ui/badge";
import { Card, PageHeader } from "../../ui/layout";
import { Empty, Loaded } from "../../ui/states";
import type { DeliveredContract } from "./tender-dialogs";

/** A longer tender period shows its last days. */
const MOST_DAYS = 28;

function Days({ contract, today }: { contract: DeliveredContract; today: string }) {
  const t = useTranslations("deliveryCalendar");
  const { formatDate } = useDates();
  const { intentions, allocations, expiry, allocation } = contract;
  const last = allocations.at(-1)?.settleOn ?? expiry;
  const first = intentions.first > today ? intentions.first : today;
  const count = Math.min(daysBetween(first, last) + 1, MOST_DAYS);
  const days = Array.from({ length: count }, (_, place) => addDays(last, place + 1 - count));
  const marksOn = (date: string) => [
    ...(date === expiry
      ? (["expiry"] as const)
      : allocations.some((day) => day.date === date)
        ? (["tender"] as const)
        : []),
    ...(allocation === "at-expiry" && date === intentions.first ? (["opens"] as const) : []),
    ...(date === intentions.last && (allocation === "at-expiry" || date !== expiry) ? (["closes"] as const) : []),
    ...(allocations.some(({ settleOn }) => settleOn === date) ? (["settles"] as const) : []),
  ];
  const tints = { expiry: "bad", tender: "warn", opens: "info", closes: "info", settles: "good" } as const;
  return (
    <ol aria-label={contract.symbol} className="grid grid-cols-[repeat(auto-fill,minmax(6rem,1fr))] gap-2">
      {days.map((date) => (
        <li
          key={date}
          className={clsx(
            "flex min-h-16 flex-col items-start gap-1 rounded-md border p-2",
            date === today && "border-brand",
            marksOn(date).length === 0 && "bg-sunken/60 max-sm:hidden",
          )}
        >
          <span className="text-xs font-medium">{date === today ? t("today") : formatDate(date).slice(0, -5)}</span>
          {marksOn(date).map((mark) => (
            <Badge key={mark} tint={tints[mark]}>
              {t(`marks.${mark}`)}
            </Badge>
          ))}
        </li>
      ))}
    </ol>
  );
}

/** With `near`, only each commodity's next contract to be delivered. */
export function CalendarCards({ near = false }: { near?: boolean }) {
  const t = useTranslations();
  const query = useQuery(useApi().goods.calendar.queryOptions(undefined, SLOW));
  return (
    <Loaded query={query}>
      {({ date, contracts, payInTime }) => {
        const shown = contracts.filter((contract) => !near || contract.nearMonth || contract.open);
        if (shown.length === 0) return <Empty>{t("deliveryCalendar.empty")}</Empty>;
        return shown.map((contract) => {
          const { symbol, open, intentions, mode, centres, marginPercent, lotsPerReceipt } = contract;
          const time = intentions.time.slice(0, 5);
          const actions = (
            <>
              {open && <Badge tint="good">{t("deliveryCalendar.open", { time })}</Badge>}
              <Link href={`/contracts/${symbol}`} prefetch={false} className="link text-xs">
                {t("deliveryCalendar.specification")}
              </Link>
            </>
          );
          return (
            <Card key={symbol} title={symbol} actions={actions}>
              <p className="mb-3 text-muted">
                {t("deliveryCalendar.terms", {
                  mode: t(`specification.modes.${mode}`),
                  centres: centres.map(({ name }) => name).join(", "),
                  lots: lotsPerReceipt,
                  percent: marginPercent,
                  time,
                  payInTime: payInTime.slice(0, 5),
                })}
              </p>
              <Days contract={contract} today={date} />
            </Card>
          );
        });
      }}
    </Loaded>
  );
}

export function DeliveryCalendar() {
  const t = useTranslations("deliveryCalendar");
  return (
    <>
      <PageHeader title={t("title")} intro={t("intro")} />
      <CalendarCards />
    </>
  );
}
