"use client";

import { useTranslations } from "next-intl";
import { useWatch } from "react-hook-form";
import { z } from "zod";
import { timedSessionSchema, type TimedSession } from "@/server/core/calendar/calendar.schema";
import { useApiClient } from "../../api/client";
import { ReasonDialog, useAct } from "../../ui/asking";
import { FormDialog } from "../../ui/dialog";
import { SelectField } from "../../ui/form";
import { useTypedForm } from "../../ui/use-typed-form";

interface Aimed {
  /** Null for the whole market. */
  symbol: string | null;
  onClose: () => void;
}

const moveSchema = z.object({ to: timedSessionSchema });

export function MoveDialog({ symbol, date, later, onClose }: Aimed & { date: string; later: TimedSession[] }) {
  const t = useTranslations("sessionControl");
  const sessionName = useTranslations("sessions");
  const { advanceSession } = useApiClient().operations;
  const { control, handleSubmit } = useTypedForm(moveSchema, { to: later[0] });
  const chosen = useWatch({ control, name: "to" });
  const sender = useAct(
    (to: TimedSession, key) => advanceSession.mutate({ symbol, date, to, key }),
    onClose,
    t("moved"),
  );
  return (
    <FormDialog
      title={symbol === null ? t("moveAllTitle") : t("moveTitle", { symbol })}
      description={t("moveText")}
      action={t("moveAction")}
      sender={sender}
      onSubmit={handleSubmit(({ to }) => sender.send(to))}
      onClose={onClose}
    >
      <SelectField
        control={control}
        name="to"
        label={t("moveTo")}
        hint={t(`effects.${chosen}`)}
        choices={later.map((value) => ({ value, label: sessionName(value) }))}
      />
    </FormDialog>
  );
}

export function HaltDialog({ symbol, onClose }: Aimed) {
  const t = useTranslations("sessionControl");
  const { halt } = useApiClient().operations;
  return (
    <ReasonDialog
      title={symbol === null ? t("haltAllTitle") : t("haltTitle", { symbol })}
      description={t("haltText")}
      hint={t("announced")}
      action={t(symbol === null ? "haltAll" : "halt")}
      tone="danger"
      call={(reason, key) => halt.mutate({ symbol, reason, key })}
      onClose={onClose}
    />
  );
}

export function ResumeDialog({ symbol, onClose }: Aimed) {
  const t = useTranslations("sessionControl");
  const { resume } = useApiClient().operations;
  return (
    <ReasonDialog
      title={symbol === null ? t("resumeAllTitle") : t("resumeTitle", { symbol })}
      description={t(symbol === null ? "resumeAllText" : "resumeText")}
      hint={t("recorded")}
      action={t(symbol === null ? "resumeAll" : "resume")}
      call={(reason, key) => resume.mutate({ symbol, reason, key })}
      onClose={onClose}
    />
  );
}
