"use client";

import { useTranslations } from "next-intl";
import Link from "next/link";
import { TIMED_SESSIONS } from "@/server/core/calendar/calendar.schema";
import { useApiClient } from "../../api/client";
import { useDates } from "../../messages/dates";
import { useCan } from "../../shell/session";
import { ReasonDialog, useDialog } from "../../ui/asking";
import { Badge } from "../../ui/badge";
import { Button } from "../../ui/button";
import { Card } from "../../ui/layout";
import { shortTime } from "../hours";
import { HoursDialog, UsualHoursDialog } from "./hours-dialogs";
import type { Day } from "./month-grid";

/** The one change that each kind of day can take. */
const KINDS = {
  trading: { tint: "good", becomes: "holiday", action: "holiday" },
  weekend: { tint: "neutral", becomes: "open", action: "open" },
  holiday: { tint: "bad", becomes: "usual", action: "undoHoliday" },
  open: { tint: "good", becomes: "usual", action: "undoOpen" },
} as const;

function DayDialog({ day: { date, kind }, onClose }: { day: Day; onClose: () => void }) {
  const t = useTranslations();
  const { formatDate } = useDates();
  const { setDay } = useApiClient().operations;
  const { becomes, action } = KINDS[kind];
  return (
    <ReasonDialog
      title={t(`tradingCalendar.${becomes}Title`, { date: formatDate(date) })}
      description={t(`tradingCalendar.${becomes}Text`)}
      hint={t("sessionControl.announced")}
      action={t(`tradingCalendar.${action}`)}
      call={(reason, key) => setDay.mutate({ date, kind: becomes, reason, key })}
      onClose={onClose}
    />
  );
}

function ChangedHours({ change, onUndo }: { change: Day["changedHours"][number]; onUndo: (() => void) | null }) {
  const t = useTranslations();
  const what = change.symbol ?? t("tradingCalendar.allContracts");
  return (
    <div role="group" aria-label={what} className="rounded-md border p-3">
      <div className="flex items-center justify-between gap-2">
        <h3 className="font-medium">{t("tradingCalendar.hoursOf", { what })}</h3>
        {onUndo && (
          <Button size="small" onClick={onUndo}>
            {t("tradingCalendar.undoHours")}
          </Button>
        )}
      </div>
      <p className="mb-2 text-xs wrap-anywhere text-muted">{change.reason}</p>
      <dl className="text-xs">
        {TIMED_SESSIONS.map((session) => (
          <div key={session} className="flex justify-between py-0.5">
            <dt className="text-muted">{t(`sessions.${session}`)}</dt>
            <dd className="tabular-nums">{shortTime(change.hours[session])}</dd>
          </div>
        ))}
      </dl>
    </div>
  );
}

export function DayPanel({ day, today }: { day: Day; today: string }) {
  const t = useTranslations("tradingCalendar");
  const { formatDate } = useDates();
  const [mayOperate, overseeing] = [useCan("market.operate"), useCan("market.oversee")];
  const [dialog, show] = useDialog();
  const { date, kind } = day;
  const trades = kind === "trading" || kind === "open" || date === today;
  const hoursMayChange = mayOperate && trades && date >= today;
  const undoHours = (symbol: string | null) => () =>
    show((close) => <UsualHoursDialog date={date} symbol={symbol} isToday={date === today} onClose={close} />);
  return (
    <Card title={formatDate(date)} actions={<Badge tint={KINDS[kind].tint}>{t(`kinds.${kind}`)}</Badge>}>
      <div className="grid gap-4">
        <p className="wrap-anywhere">{day.reason ?? t(trades ? "usualTrading" : "usualWeekend")}</p>
        {day.expiries.length > 0 && (
          <div className="grid justify-items-start gap-1">
            <h3 className="text-xs font-medium text-muted">{t("expiring")}</h3>
            {day.expiries.map((symbol) => (
              <Link
                key={symbol}
                href={`${overseeing ? "/exchange" : ""}/contracts/${symbol}`}
                prefetch={false}
                className="link"
              >
                {symbol}
              </Link>
            ))}
          </div>
        )}
        {day.changedHours.map((change) => (
          <ChangedHours key={change.symbol} change={change} onUndo={hoursMayChange ? undoHours(change.symbol) : null} />
        ))}
        {mayOperate && date <= today && <p className="text-xs text-muted">{t(date < today ? "past" : "begun")}</p>}
        <div className="flex flex-wrap gap-2 empty:hidden">
          {mayOperate && date > today && (
            <Button onClick={() => show((close) => <DayDialog day={day} onClose={close} />)}>
              {t(KINDS[kind].action)}
            </Button>
          )}
          {hoursMayChange && (
            <Button onClick={() => show((close) => <HoursDialog day={day} isToday={date === today} onClose={close} />)}>
              {t("changeHours")}
            </Button>
          )}
        </div>
      </div>
      {dialog}
    </Card>
  );
}
