"use client";

import { useQuery } from "@tanstack/react-query";
import { useLocale, useTranslations } from "next-intl";
import { useState } from "react";
import { z } from "zod";
import { addDays, addMonths, financialYearStart, formatDate } from "@/server/core/formats/time";
import type { Period } from "@/server/office/sheets/periods";
import { useApi } from "../api/client";
import { LOCALES } from "../messages/language";
import { Button } from "../ui/button";
import { Form, TextField } from "../ui/form";
import { Card, PageHeader } from "../ui/layout";
import { Empty, Loaded } from "../ui/states";
import { typedDate } from "../ui/typed";
import { useTypedForm } from "../ui/use-typed-form";
import type { SheetRequest } from "./sheet-request";
import { SheetView } from "./sheet-view";

export interface Preset extends Period {
  label: string;
}

const schema = z
  .object({ from: typedDate, to: typedDate })
  .refine(({ from, to }) => from <= to, { path: ["to"], error: "before-start" });

export function PeriodForm({
  period,
  presets,
  onChoose,
}: {
  period: Period;
  presets: Preset[];
  onChoose: (period: Period) => void;
}) {
  const t = useTranslations("sheet");
  // The months' Bengali names are too long for these boxes.
  const show = useLocale() === LOCALES.en ? formatDate : (date: string) => date.split("-").reverse().join("/");
  const typed = ({ from, to }: Period) => ({ from: show(from), to: show(to) });
  const { control, handleSubmit, reset } = useTypedForm(schema, typed(period));
  function choose({ from, to }: Period): void {
    reset(typed({ from, to }));
    onChoose({ from, to });
  }
  return (
    <Card className="print:hidden">
      <Form onSubmit={handleSubmit(choose)} className="flex flex-wrap items-start gap-x-2 gap-y-3">
        <TextField control={control} name="from" label={t("from")} className="w-27 sm:w-36" />
        <TextField control={control} name="to" label={t("to")} className="w-27 sm:w-36" />
        <Button type="submit" tone="primary" className="mt-5 max-sm:px-2.5">
          {t("show")}
        </Button>
        <div role="group" aria-label={t("periods")} className="flex flex-wrap gap-2 lg:mt-6 lg:ml-auto">
          {presets.map((preset) => (
            <Button key={preset.label} size="small" onClick={() => choose(preset)}>
              {preset.label}
            </Button>
          ))}
        </div>
      </Form>
    </Card>
  );
}

interface PeriodSheetProps {
  title: string;
  request: (period: Period) => SheetRequest;
  /** The periods to offer, from the last closed day. The first is shown at once. By default, months and financial years. */
  presets?: (lastDay: string) => Preset[];
  /** For a sheet that can run past the last closed day: the day to take in its place. */
  upTo?: string;
}

export function useUsualPresets(): (lastDay: string) => Preset[] {
  const t = useTranslations("sheet.presets");
  return (to) => {
    const [month, year] = [`${to.slice(0, 7)}-01`, financialYearStart(to)];
    return [
      { label: t("month"), from: month, to },
      { label: t("lastMonth"), from: addMonths(month, -1), to: addDays(month, -1) },
      { label: t("year"), from: year, to },
      { label: t("lastYear"), from: addMonths(year, -12), to: addDays(year, -1) },
    ];
  };
}

/** A sheet that is drawn up for whichever closed days its reader chooses. */
export function PeriodSheet({ title, request, presets, upTo }: PeriodSheetProps) {
  const t = useTranslations("sheet");
  const usual = useUsualPresets();
  const [chosen, setChosen] = useState<Period>();
  const query = useQuery(useApi().market.pastDays.queryOptions(undefined, { staleTime: 60_000 }));
  const lastDay = upTo ?? query.data?.[0];
  const offered = lastDay ? (presets ?? usual)(lastDay) : [];
  const shown = chosen ?? offered[0];
  if (!shown) {
    return (
      <>
        <PageHeader title={title} />
        <Loaded query={query}>{() => <Empty>{t("noClosedDay")}</Empty>}</Loaded>
      </>
    );
  }
  const period = { from: shown.from, to: shown.to };
  return (
    <SheetView
      title={title}
      request={request(period)}
      controls={<PeriodForm period={period} presets={offered} onChoose={setChosen} />}
    />
  );
}
