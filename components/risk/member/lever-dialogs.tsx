"use client";

// Margin calls and restrictions.
import { useTranslations } from "next-intl";
import { z } from "zod";
import { Exact } from "@/server/core/formats/decimals";
import { formatTaka } from "@/server/core/formats/money";
import { dateOf, MINUTE_MS, timeOf } from "@/server/core/formats/time";
import { marginCallSchema, restrictionSchema, RISK_MODES, type Restriction } from "@/server/core/risk/risk.schema";
import type { ClearerSummary } from "@/server/core/views/member-risk";
import { useApiClient } from "../../api/client";
import { ReasonDialog } from "../../ui/asking";
import { FormDialog } from "../../ui/dialog";
import { LongTextField, SelectField, TextField } from "../../ui/form";
import { typedDecimal, typedTime } from "../../ui/typed";
import { useTypedForm } from "../../ui/use-typed-form";
import { useRequest } from "../use-request";
import type { Call } from "./trouble";

interface LeverProps {
  member: ClearerSummary;
  onClose: () => void;
}

const callForm = z.object({
  amount: typedDecimal.pipe(marginCallSchema.shape.amount),
  dueTime: typedTime,
  reason: marginCallSchema.shape.reason,
});

/** An hour on, if the day still has one. */
function usualDueTime(now: number | null): string {
  if (now === null) return "";
  const due = now + 60 * MINUTE_MS;
  return dateOf(due) === dateOf(now) ? timeOf(due).slice(0, 5) : "";
}

export function CallDialog({ member, now, onClose }: LeverProps & { now: number | null }) {
  const t = useTranslations("riskMember.call");
  const ui = useTranslations("ui");
  const { callMargin } = useApiClient().risk;
  const called = Exact.sum(0, ...member.calls.map((call) => call.unpaid));
  const suggested = new Exact(member.cashToRecover).minus(called);
  const { control, handleSubmit } = useTypedForm(callForm, {
    amount: suggested.gt(0) ? suggested.toFixed() : "",
    dueTime: usualDueTime(now),
    reason: "",
  });
  const send = (call: z.output<typeof callForm>, key: string) => callMargin.mutate({ ...call, member: member.id, key });
  const request = useRequest(handleSubmit, send, onClose, t("done"));
  const figures = { amount: formatTaka(member.cashToRecover), called: formatTaka(called.toFixed()) };
  const hint = new Exact(member.cashToRecover).isZero()
    ? t("noNeed")
    : t(called.gt(0) ? "needBeyond" : "need", figures);
  return (
    <FormDialog {...request} title={t("title", { name: member.name })} description={t("effect")} action={t("send")}>
      <TextField control={control} name="amount" label={t("amount")} hint={hint} inputMode="decimal" />
      <TextField control={control} name="dueTime" label={t("due")} hint={t("dueHint")} />
      <LongTextField control={control} name="reason" label={ui("reason")} hint={t("reasonHint")} rows={2} />
    </FormDialog>
  );
}

export function WithdrawCallDialog({ member, call, onClose }: LeverProps & { call: Call }) {
  const t = useTranslations("riskMember.call");
  const { withdrawCall } = useApiClient().risk;
  return (
    <ReasonDialog
      title={t("withdrawTitle", { amount: formatTaka(call.amount) })}
      description={t("withdrawEffect", { name: member.name, amount: formatTaka(call.unpaid) })}
      action={t("withdraw")}
      done={t("withdrawn")}
      call={(reason, key) => withdrawCall.mutate({ member: member.id, callId: call.id, reason, key })}
      onClose={onClose}
    />
  );
}

const restrictionForm = restrictionSchema
  .omit({ member: true })
  .extend({ blocked: typedDecimal.pipe(restrictionSchema.shape.blocked) });

export function RestrictDialog(props: LeverProps & { current: Pick<Restriction, "mode" | "blocked"> }) {
  const { member, current, onClose } = props;
  const t = useTranslations("riskMember.restrict");
  const ui = useTranslations("ui");
  const { requestRestriction } = useApiClient().risk;
  const { control, handleSubmit } = useTypedForm(restrictionForm, { ...current, reason: "" });
  const request = useRequest(
    handleSubmit,
    (restriction, key) => requestRestriction.mutate({ ...restriction, member: member.id, key }),
    onClose,
  );
  const choices = RISK_MODES.map((value) => ({ value, label: t(`modes.${value}`) }));
  const hint = t("blockedHint", { amount: formatTaka(member.exposure) });
  return (
    <FormDialog {...request} title={t("title", { name: member.name })} description={t("effect")}>
      <SelectField control={control} name="mode" label={t("mode")} choices={choices} />
      <TextField control={control} name="blocked" label={t("blocked")} hint={hint} inputMode="decimal" />
      <LongTextField control={control} name="reason" label={ui("reason")} rows={2} />
    </FormDialog>
  );
}
