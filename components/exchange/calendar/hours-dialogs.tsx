"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { useEffect } from "react";
import { useWatch } from "react-hook-form";
import { z } from "zod";
import { DEFAULT_HOURS } from "@/server/core/calendar/calendar.schema";
import { reasonField } from "@/server/core/formats/fields";
import { useApi, useApiClient } from "../../api/client";
import { useDates } from "../../messages/dates";
import { ReasonDialog, useAct } from "../../ui/asking";
import { FormDialog } from "../../ui/dialog";
import { LongTextField, SelectField } from "../../ui/form";
import { Loaded, Notice } from "../../ui/states";
import { useTypedForm } from "../../ui/use-typed-form";
import { hoursAsTyped, typedHours } from "../hours";
import { HoursFields } from "../hours-fields";
import type { Day } from "./month-grid";

const changeSchema = z.object({
  symbol: z.string().transform((symbol) => symbol || null),
  hours: typedHours,
  reason: reasonField,
});

interface Asked {
  isToday: boolean;
  onClose: () => void;
}

export function HoursDialog({ day: { date, changedHours }, isToday, onClose }: Asked & { day: Day }) {
  const t = useTranslations();
  const { formatDate } = useDates();
  const { changeHours } = useApiClient().operations;
  const contracts = useQuery(useApi().market.specifications.queryOptions());
  const { control, handleSubmit, setValue } = useTypedForm(changeSchema, {
    symbol: "",
    hours: hoursAsTyped(DEFAULT_HOURS),
    reason: "",
  });
  const sender = useAct(
    (change: z.output<typeof changeSchema>, key) => changeHours.mutate({ date, ...change, key }),
    onClose,
  );

  // The times start from those that the chosen contract has on that day.
  const chosen = useWatch({ control, name: "symbol" });
  const changed = (symbol: string | null) => changedHours.find((change) => change.symbol === symbol)?.hours;
  const usual = contracts.data?.find(({ spec }) => chosen === "" || spec.symbol === chosen)?.spec.hours;
  const hours = changed(chosen) ?? changed(null) ?? usual;
  useEffect(() => {
    if (hours) setValue("hours", hoursAsTyped(hours));
  }, [hours, setValue]);

  return (
    <FormDialog
      wide
      title={t("tradingCalendar.hoursTitle", { date: formatDate(date) })}
      description={t("tradingCalendar.hoursText")}
      action={t("tradingCalendar.changeHours")}
      sender={sender}
      onSubmit={handleSubmit((change) => sender.send(change))}
      onClose={onClose}
    >
      <Loaded query={contracts}>
        {(listed) => (
          <>
            <SelectField
              control={control}
              name="symbol"
              label={t("market.contract")}
              hint={chosen === "" && t("tradingCalendar.allHint")}
              choices={[
                { value: "", label: t("tradingCalendar.allContracts") },
                ...listed.map(({ spec }) => ({ value: spec.symbol, label: spec.symbol })),
              ]}
            />
            <HoursFields control={control} nameOf={(session) => `hours.${session}`} />
            <LongTextField
              control={control}
              name="reason"
              label={t("ui.reason")}
              hint={t("sessionControl.announced")}
              rows={2}
            />
          </>
        )}
      </Loaded>
      {isToday && <Notice tint="warn">{t("tradingCalendar.hoursToday")}</Notice>}
    </FormDialog>
  );
}

export function UsualHoursDialog({ date, symbol, isToday, onClose }: Asked & { date: string; symbol: string | null }) {
  const t = useTranslations("tradingCalendar");
  const { formatDate } = useDates();
  const hints = useTranslations("sessionControl");
  const { changeHours } = useApiClient().operations;
  return (
    <ReasonDialog
      title={t("undoHoursTitle", { date: formatDate(date) })}
      description={t("undoHoursText", { what: symbol ?? t("allContracts") })}
      hint={hints("announced")}
      action={t("undoHoursAction")}
      call={(reason, key) => changeHours.mutate({ date, symbol, hours: null, reason, key })}
      onClose={onClose}
    >
      {isToday && <Notice tint="warn">{t("hoursToday")}</Notice>}
    </ReasonDialog>
  );
}
