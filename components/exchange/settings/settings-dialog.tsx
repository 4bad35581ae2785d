"use client";

import { useTranslations } from "next-intl";
import { Controller } from "react-hook-form";
import { z } from "zod";
import { reasonField } from "@/server/core/formats/fields";
import { marketSettingsSchema, type MarketSettings } from "@/server/core/settings.schema";
import { useApiClient } from "../../api/client";
import { useAct } from "../../ui/asking";
import { FormDialog } from "../../ui/dialog";
import { CheckField, LongTextField, SelectField, TextField } from "../../ui/form";
import { blankAsNull, typedDecimal, typedWhole } from "../../ui/typed";
import { useTypedForm } from "../../ui/use-typed-form";
import { WeekdayChoice } from "../weekdays";
import { SETTING_NAMES } from "./setting-lines";

const figuresSchema = z.object({
  marketProtection: blankAsNull(typedDecimal),
  minDisclosedPercent: typedWhole,
  maxOrderDays: blankAsNull(typedWhole),
  maxTickDecimals: typedWhole,
  coolOffMinutes: typedWhole,
  closingWindowMinutes: typedWhole,
  closingTrades: typedWhole,
  maxTenureMonths: typedWhole,
  closeToMoneyStrikes: typedWhole,
  devolvementGraceDays: typedWhole,
  pollQuorum: typedWhole,
  pollTrimPercent: typedWhole,
  outlierPercent: typedDecimal,
  outlierPolls: typedWhole,
});
const FIGURES = figuresSchema.keyof().options;

const proposalSchema = z.object({
  settings: marketSettingsSchema.extend(figuresSchema.shape).pipe(marketSettingsSchema),
  reason: reasonField,
});

export function SettingsDialog({ current, onClose }: { current: MarketSettings; onClose: () => void }) {
  const t = useTranslations("marketSettings");
  const names = useTranslations();
  const { requestChange } = useApiClient().settings;
  const { followTimetable, weekend, auctionRemainder, marketOrdersInAuction } = current;
  const figures = Object.fromEntries(FIGURES.map((name) => [name, String(current[name] ?? "")]));
  const { control, handleSubmit } = useTypedForm(proposalSchema, {
    settings: { followTimetable, weekend, auctionRemainder, marketOrdersInAuction, ...figures },
    reason: "",
  });

  // Only what this person changed is sent, so a change approved while the form was open is not undone.
  function propose({ settings, reason }: z.output<typeof proposalSchema>, key: string) {
    const changed = SETTING_NAMES.filter((name) => String(settings[name]) !== String(current[name]));
    const change = marketSettingsSchema
      .partial()
      .parse(Object.fromEntries(changed.map((name) => [name, settings[name]])));
    return requestChange.mutate({ change, reason, key });
  }
  const sender = useAct(propose, onClose, names("ui.sentForApproval"));
  const bound = <Name extends keyof MarketSettings>(name: Name) => {
    const setting: keyof MarketSettings = name;
    const words = { label: t(`fields.${setting}.label`), hint: t(`fields.${setting}.hint`) };
    return { control, name: `settings.${name}` as const, ...words };
  };

  return (
    <FormDialog
      wide
      title={t("propose")}
      action={names("approvals.send")}
      sender={sender}
      onSubmit={handleSubmit((proposal) => sender.send(proposal))}
      onClose={onClose}
    >
      <div className="grid gap-4 sm:grid-cols-2">
        <CheckField {...bound("followTimetable")} />
        <CheckField {...bound("marketOrdersInAuction")} />
        <Controller
          control={control}
          name="settings.weekend"
          render={({ field: { value, onChange }, fieldState: { error } }) => (
            <WeekdayChoice label={t("fields.weekend.label")} {...{ value, onChange }} problem={error?.message} />
          )}
        />
        <SelectField
          {...bound("auctionRemainder")}
          className="col-span-full"
          choices={marketSettingsSchema.shape.auctionRemainder.options.map((value) => {
            return { value, label: t("fields.auctionRemainder.value", { value }) };
          })}
        />
        {FIGURES.map((name) => (
          <TextField
            key={name}
            {...bound(name)}
            inputMode="decimal"
            placeholder={marketSettingsSchema.shape[name] instanceof z.ZodNullable ? t("noLimit") : undefined}
          />
        ))}
      </div>
      <LongTextField control={control} name="reason" label={names("ui.reason")} rows={2} />
    </FormDialog>
  );
}
