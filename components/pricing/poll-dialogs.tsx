"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { z } from "zod";
import { reasonField } from "@/server/core/formats/fields";
import { useApi, useApiClient, type ApiOutputs } from "../api/client";
import { useRequest } from "../risk/use-request";
import { useAct } from "../ui/asking";
import { FormDialog } from "../ui/dialog";
import { LongTextField, SelectField, TextField } from "../ui/form";
import { useTypedForm } from "../ui/use-typed-form";
import { BLANK_BENCHMARK, typedBenchmark, useBenchmarkFields } from "./benchmark-fields";

export type Poll = ApiOutputs["prices"]["polls"]["polls"][number];

const benchmarkForm = z.object({ basis: typedBenchmark });

export function BenchmarkDialog({ poll, date, onClose }: { poll: Poll; date: string; onClose: () => void }) {
  const t = useTranslations("pricing");
  const { requestBenchmark } = useApiClient().prices;
  const fields = useBenchmarkFields(poll.unit);
  const { control, handleSubmit } = useTypedForm(benchmarkForm, { basis: { method: "benchmark", ...BLANK_BENCHMARK } });
  const request = useRequest(
    handleSubmit,
    ({ basis }, key) => requestBenchmark.mutate({ commodity: poll.code, date, basis, key }),
    onClose,
  );
  return (
    <FormDialog {...request} title={t("benchmark.title", { name: poll.name })} description={t("benchmark.effect")}>
      <div className="grid grid-cols-2 gap-4">
        {fields.map((field) => (
          <TextField key={field.name} control={control} {...field} />
        ))}
      </div>
    </FormDialog>
  );
}

const seatForm = z.object({ userId: z.string().min(1, "required"), reason: reasonField });

export function SeatDialog({ poll, onClose }: { poll: Poll; onClose: () => void }) {
  const t = useTranslations();
  const { setSeat } = useApiClient().prices;
  const panellists = useQuery(useApi().prices.panellists.queryOptions()).data ?? [];
  const others = panellists.filter(({ id }) => !poll.panel.some(({ userId, active }) => active && userId === id));
  const { control, handleSubmit } = useTypedForm(seatForm, { userId: "", reason: "" });
  const sender = useAct(
    (seat: z.output<typeof seatForm>) => setSeat.mutate({ ...seat, commodity: poll.code, active: true }),
    onClose,
    t("pricing.polls.added"),
  );
  const choices = [
    { value: "", label: t(others.length === 0 ? "pricing.polls.allSeated" : "riskWords.choose") },
    ...others.map(({ id, name }) => ({ value: id, label: name })),
  ];
  return (
    <FormDialog
      title={t("pricing.polls.addTitle", { name: poll.name })}
      action={t("pricing.polls.add")}
      onSubmit={handleSubmit((seat) => sender.send(seat))}
      {...{ sender, onClose }}
    >
      <SelectField control={control} name="userId" label={t("pricing.polls.panellist")} choices={choices} />
      <LongTextField control={control} name="reason" label={t("ui.reason")} rows={2} />
    </FormDialog>
  );
}
