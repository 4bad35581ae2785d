"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { useState } from "react";
import { z } from "zod";
import { Exact } from "@/server/core/formats/decimals";
import { shockField } from "@/server/office/risk/what-if.schema";
import { useApi, type ApiOutputs } from "../api/client";
import { useRefresh } from "../api/use-refresh";
import { Button } from "../ui/button";
import { Form, SelectField, TextField } from "../ui/form";
import { Card, PageHeader } from "../ui/layout";
import { Loaded, Notice } from "../ui/states";
import { blankOr, typedDecimal } from "../ui/typed";
import { useTypedForm } from "../ui/use-typed-form";
import { StressResults } from "./stress-results";

type Commodity = ApiOutputs["risk"]["margins"]["commodities"][number];

const SCANS = ["-1", "0", "1", "2", "3"] as const;

const stressForm = z.object({
  shocks: z.array(
    z.object({
      commodity: z.string(),
      percent: blankOr(typedDecimal.pipe(shockField)).transform((percent) => percent ?? "0"),
    }),
  ),
  volatilityScans: z.enum(SCANS).transform(Number),
});

/** A multiple of the nearest future's initial margin rate. */
const marginTimes = (times: number) => (commodity: Commodity) => {
  const [nearest] = commodity.futures;
  return new Exact(nearest?.lot.initialPercent ?? nearest?.floorPercent ?? 0).times(times).clamp(-500, 500).toFixed(2);
};

const PRESETS = [
  { name: "fall", move: () => "-10", scans: "1" },
  { name: "rise", move: () => "10", scans: "1" },
  { name: "marginsDown", move: marginTimes(-2), scans: "2" },
  { name: "marginsUp", move: marginTimes(2), scans: "2" },
  { name: "crash", move: () => "-40", scans: "3" },
] as const;

function Test({ commodities }: { commodities: Commodity[] }) {
  const t = useTranslations("stressTest");
  const refresh = useRefresh();
  const valuesOf = ({ move, scans }: (typeof PRESETS)[number]) => ({
    shocks: commodities.map((commodity) => ({ commodity: commodity.code, percent: move(commodity) })),
    volatilityScans: scans,
  });
  const { control, handleSubmit, reset, getValues, formState } = useTypedForm(stressForm, valuesOf(PRESETS[0]));
  const [asked, setAsked] = useState(() => stressForm.parse(valuesOf(PRESETS[0])));
  const query = useQuery(useApi().risk.stress.queryOptions(asked, { refetchOnWindowFocus: false }));
  const run = handleSubmit((shocks) => {
    reset(getValues());
    setAsked(shocks);
    refresh();
  });
  function choose(preset: (typeof PRESETS)[number]): void {
    reset(valuesOf(preset));
    setAsked(stressForm.parse(valuesOf(preset)));
  }
  const presets = PRESETS.map((preset) => (
    <Button key={preset.name} size="small" onClick={() => choose(preset)}>
      {t(`presets.${preset.name}`)}
    </Button>
  ));
  return (
    <>
      <Card title={t("shocks")} actions={presets}>
        <Form onSubmit={run} className="grid grid-cols-[repeat(auto-fill,minmax(10rem,1fr))] gap-4">
          {asked.shocks.map(({ commodity }, index) => (
            <TextField
              key={commodity}
              control={control}
              name={`shocks.${index}.percent`}
              label={t("move", { name: commodities.find(({ code }) => code === commodity)?.name ?? commodity })}
              inputMode="decimal"
            />
          ))}
          <SelectField
            control={control}
            name="volatilityScans"
            label={t("volatility")}
            choices={SCANS.map((value) => ({ value, label: t("scans", { place: Number(value) + 1, count: value }) }))}
          />
          <Button type="submit" tone="primary" className="mt-5">
            {t("run")}
          </Button>
        </Form>
      </Card>
      {formState.isDirty && <Notice>{t("stale")}</Notice>}
      <Loaded query={query}>{(result) => <StressResults result={result} />}</Loaded>
    </>
  );
}

/** Who would fail if prices jumped, and by how much. */
export function StressTest() {
  const t = useTranslations();
  const query = useQuery(useApi().risk.margins.queryOptions());
  return (
    <>
      <PageHeader title={t("pages.stress")} intro={t("stressTest.intro")} />
      <Loaded query={query}>{({ commodities }) => <Test commodities={commodities} />}</Loaded>
    </>
  );
}
