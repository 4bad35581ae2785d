"use client";

import { useTranslations } from "next-intl";
import { useWatch } from "react-hook-form";
import { z } from "zod";
import { dateField, reasonField, requiredTextField } from "@/server/core/formats/fields";
import { formatDate } from "@/server/core/formats/time";
import { matterSchema, quorumOf, seatedOn, verdictSchema } from "@/server/office/committees/committee.schema";
import { longTextField } from "@/server/office/compliance/fines.schema";
import { useApiClient } from "../api/client";
import { useAct } from "../ui/asking";
import { FormDialog } from "../ui/dialog";
import { CheckField, LongTextField, SelectField, TextField } from "../ui/form";
import { Notice } from "../ui/states";
import { typedDate } from "../ui/typed";
import { useTypedForm } from "../ui/use-typed-form";
import type { Committee } from "./committee-dialogs";

export type Meeting = Committee["meetings"][number];

interface Props {
  committee: Committee;
  onClose: () => void;
}

const ticks = z.array(z.object({ id: z.number(), ticked: z.boolean() }));
const unticked = (people: { id: number }[]) => people.map(({ id }) => ({ id, ticked: false }));
const tickedIn = (people: z.infer<typeof ticks>) => people.flatMap(({ id, ticked }) => (ticked ? id : []));

const callForm = z.object({
  date: typedDate.pipe(dateField),
  agenda: longTextField,
  agendaPublic: z.boolean(),
  performanceReview: z.boolean(),
});

export function CallDialog({ committee: { id }, onClose }: Props) {
  const t = useTranslations();
  const { step } = useApiClient().committees;
  const { control, handleSubmit } = useTypedForm(callForm, {
    date: "",
    agenda: t("committees.usualAgenda"),
    agendaPublic: false,
    performanceReview: false,
  });
  const sender = useAct(
    (fields: z.output<typeof callForm>, key) => step.mutate({ id, step: "call", ...fields, key }),
    onClose,
    t("committees.called"),
  );
  const title = t("committees.call");
  return (
    <FormDialog
      {...{ title, sender, onClose }}
      wide
      action={title}
      onSubmit={handleSubmit((fields) => sender.send(fields))}
    >
      <TextField
        control={control}
        name="date"
        label={t("compliance.date")}
        placeholder={t("ui.datePlaceholder")}
        className="max-w-48"
      />
      <LongTextField control={control} name="agenda" label={t("committees.agenda")} rows={5} />
      <CheckField control={control} name="agendaPublic" label={t("committees.publishAgenda")} />
      <CheckField control={control} name="performanceReview" label={t("committees.isReview")} />
    </FormDialog>
  );
}

const minutesForm = z.object({ attendees: ticks, chair: z.string(), minutes: requiredTextField(20_000) });

export function MinutesDialog({ committee, meeting, onClose }: Props & { meeting: Meeting }) {
  const t = useTranslations();
  const { step } = useApiClient().committees;
  const seated = seatedOn(committee.members, meeting.date);
  const { control, handleSubmit } = useTypedForm(minutesForm, { attendees: unticked(seated), chair: "", minutes: "" });
  const present = tickedIn(useWatch({ control, name: "attendees" }));
  const { quorate, ...quorum } = quorumOf(seated, present, committee.quorumPercent);
  const chairs = seated
    .filter(({ id, sector }) => sector === "expert" && present.includes(id))
    .map(({ id, name }) => ({ value: String(id), label: name }));
  const sender = useAct(
    ({ attendees, chair, minutes }: z.output<typeof minutesForm>, key) => {
      const chosen = chairs.some(({ value }) => value === chair) ? Number(chair) : null;
      return step.mutate({
        id: committee.id,
        step: "minute",
        meeting: meeting.id,
        attendees: tickedIn(attendees),
        chair: chosen,
        minutes,
        key,
      });
    },
    onClose,
    t("committees.minuted"),
  );
  const title = t("committees.minute");
  return (
    <FormDialog
      {...{ title, sender, onClose }}
      wide
      action={title}
      description={t("committees.minuteIntro", { date: formatDate(meeting.date) })}
      onSubmit={handleSubmit((fields) => sender.send(fields))}
    >
      <fieldset className="grid gap-2 sm:grid-cols-2">
        <legend className="mb-2 text-xs font-medium text-muted">{t("committees.present")}</legend>
        {seated.map(({ id, name, sector }, place) => (
          <CheckField
            key={id}
            control={control}
            name={`attendees.${place}.ticked`}
            label={name}
            hint={t(`committees.sectors.${sector}`)}
          />
        ))}
      </fieldset>
      <Notice tint={quorate ? "good" : "warn"}>
        {t(quorate ? "committees.hasQuorum" : "committees.lacksQuorum", quorum)}
      </Notice>
      <SelectField
        control={control}
        name="chair"
        label={t("committees.chair")}
        hint={t("committees.chairHint")}
        choices={[{ value: "", label: t("forms.choose") }, ...chairs]}
      />
      <LongTextField control={control} name="minutes" label={t("committees.minutes")} rows={6} />
    </FormDialog>
  );
}

const recommendationForm = z.object({
  commodity: z.string(),
  matter: matterSchema,
  stance: z.enum(["favourable", "unfavourable"]),
  text: longTextField,
  recused: ticks,
});

export function RecommendationDialog({ committee, meeting, onClose }: Props & { meeting: Meeting }) {
  const t = useTranslations("committees");
  const { step } = useApiClient().committees;
  const present = committee.members.filter(({ id }) => meeting.attendees.includes(id));
  const start = {
    commodity: committee.commodities[0],
    matter: "futures",
    stance: "favourable",
    text: "",
    recused: unticked(present),
  } as const;
  const { control, handleSubmit } = useTypedForm(recommendationForm, start);
  const sender = useAct(
    ({ stance, recused, ...fields }: z.output<typeof recommendationForm>, key) =>
      step.mutate({
        id: committee.id,
        step: "recommend",
        meeting: meeting.id,
        ...fields,
        favourable: stance === "favourable",
        recused: tickedIn(recused),
        key,
      }),
    onClose,
    t("recommended"),
  );
  return (
    <FormDialog
      {...{ sender, onClose }}
      wide
      title={t("recommend")}
      action={t("keep")}
      description={t("recommendIntro")}
      onSubmit={handleSubmit((fields) => sender.send(fields))}
    >
      <div className="grid gap-4 sm:grid-cols-3">
        <SelectField
          control={control}
          name="commodity"
          label={t("commodity")}
          choices={committee.commodities.map((value) => ({ value, label: value }))}
        />
        <SelectField
          control={control}
          name="matter"
          label={t("matter")}
          choices={matterSchema.options.map((value) => ({ value, label: t(`matters.${value}`) }))}
        />
        <SelectField
          control={control}
          name="stance"
          label={t("stance")}
          choices={recommendationForm.shape.stance.options.map((value) => ({ value, label: t(value) }))}
        />
      </div>
      <LongTextField control={control} name="text" label={t("recommendation")} rows={4} />
      <fieldset className="grid gap-2 sm:grid-cols-2">
        <legend className="mb-2 text-xs font-medium text-muted">{t("recusedLegend")}</legend>
        {present.map(({ id, name }, place) => (
          <CheckField key={id} control={control} name={`recused.${place}.ticked`} label={name} />
        ))}
      </fieldset>
    </FormDialog>
  );
}

const rulingForm = z.object({
  decision: verdictSchema,
  reason: reasonField,
  commissionReference: requiredTextField(200),
});

export function RulingDialog({
  committee,
  recommendation,
  onClose,
}: Props & { recommendation: Meeting["recommendations"][number] }) {
  const t = useTranslations();
  const { step } = useApiClient().committees;
  const { control, handleSubmit } = useTypedForm(rulingForm, {
    decision: "accepted",
    reason: "",
    commissionReference: "",
  });
  const sender = useAct(
    (fields: z.output<typeof rulingForm>, key) =>
      step.mutate({ id: committee.id, step: "rule", recommendation: recommendation.id, ...fields, key }),
    onClose,
    t("committees.ruled"),
  );
  const title = t("committees.rule");
  return (
    <FormDialog
      {...{ title, sender, onClose }}
      action={title}
      description={recommendation.text}
      onSubmit={handleSubmit((fields) => sender.send(fields))}
    >
      <SelectField
        control={control}
        name="decision"
        label={t("committees.decision")}
        choices={verdictSchema.options.map((value) => ({ value, label: t(`committees.verdicts.${value}`) }))}
      />
      <LongTextField control={control} name="reason" label={t("ui.reason")} />
      <TextField
        control={control}
        name="commissionReference"
        label={t("committees.commissionReference")}
        hint={t("committees.commissionHint")}
      />
    </FormDialog>
  );
}
