"use client";

import { useTranslations } from "next-intl";
import { z } from "zod";
import { instantOf, timeOf } from "@/server/core/formats/time";
import type { Market } from "@/server/core/views/market";
import { useApiClient } from "../../api/client";
import { useSend } from "../../api/use-send";
import { ConfirmDialog, useAct, useDialog } from "../../ui/asking";
import { Button, ButtonLink } from "../../ui/button";
import { FormDialog } from "../../ui/dialog";
import { TextField } from "../../ui/form";
import { Card } from "../../ui/layout";
import { SendError } from "../../ui/states";
import { Switch } from "../../ui/switch";
import { typedTime } from "../../ui/typed";
import { useTypedForm } from "../../ui/use-typed-form";
import { shortTime } from "../hours";
import { movesSecuritiesAlone, nextMove } from "./day-state";

const clockSchema = z.object({ time: typedTime });

function ClockDialog({ date, onClose }: { date: string; onClose: () => void }) {
  const t = useTranslations("mockControls");
  const { advanceClock } = useApiClient().operations;
  const { control, handleSubmit } = useTypedForm(clockSchema, { time: "" });
  const sender = useAct((to: number, key) => advanceClock.mutate({ to, key }), onClose, t("moved"));
  return (
    <FormDialog
      title={t("set")}
      description={t("forwardOnly")}
      action={t("move")}
      sender={sender}
      onSubmit={handleSubmit(({ time }) => sender.send(instantOf(date, time)))}
      onClose={onClose}
    >
      <TextField control={control} name="time" label={t("time")} placeholder="14:30" />
    </FormDialog>
  );
}

function TradersSwitch({ on }: { on: boolean }) {
  const t = useTranslations("mockControls");
  const { switchTraders } = useApiClient().operations;
  const sender = useSend((wanted: boolean) => switchTraders.mutate({ on: wanted }));
  return (
    <div className="grid gap-2 border-t pt-4">
      <Switch label={t("traders")} note={t(on ? "tradersOn" : "tradersOff")} on={on} onChange={sender.send} />
      <SendError error={sender.error} />
    </div>
  );
}

/** Steps a mock exchange through its sessions and days. */
export function MockControls({ market, tradersOn }: { market: Market; tradersOn: boolean }) {
  const t = useTranslations("mockControls");
  const names = useTranslations();
  const { advanceClock } = useApiClient().operations;
  const [dialog, show] = useDialog();
  const next = nextMove(market);
  const step = next && {
    to: next.at,
    time: shortTime(timeOf(next.at)),
    note: t("stepNote", {
      session: names(`sessions.${next.session}`),
      securities: String(movesSecuritiesAlone(market)),
      time: shortTime(timeOf(next.at)),
    }),
  };
  const askToStep = ({ to, time, note }: NonNullable<typeof step>) =>
    show((close) => (
      <ConfirmDialog
        title={t("stepTitle", { time })}
        description={`${note} ${t("forwardOnly")}`}
        action={t("move")}
        call={(key) => advanceClock.mutate({ to, key })}
        onClose={close}
      />
    ));
  return (
    <Card title={t("title")}>
      <p className="font-medium">{t("clock")}</p>
      <p className="text-xs text-muted">{step?.note ?? t("noStep")}</p>
      <div className="mt-3 mb-4 flex flex-wrap gap-2">
        {step ? (
          <Button tone="primary" onClick={() => askToStep(step)}>
            {t("step", { time: step.time })}
          </Button>
        ) : (
          <ButtonLink tone="primary" href="/exchange/end-of-day">
            {names("pages.endOfDay")}
          </ButtonLink>
        )}
        <Button onClick={() => show((close) => <ClockDialog date={market.date} onClose={close} />)}>{t("set")}</Button>
      </div>
      <TradersSwitch on={tradersOn} />
      {dialog}
    </Card>
  );
}
