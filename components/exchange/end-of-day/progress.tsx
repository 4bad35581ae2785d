"use client";

import clsx from "clsx";
import { Circle, CircleCheck, CircleX, LoaderCircle } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { formatDate } from "@/server/core/formats/time";
import { isUnanswered } from "../../api/client";
import { useRefusalText } from "../../api/use-error-text";
import type { Sender } from "../../api/use-send";
import { Button, ButtonLink } from "../../ui/button";
import { Card } from "../../ui/layout";
import { Notice, SendError } from "../../ui/states";
import { Checks } from "./checks";
import type { Closing } from "./use-closing";

const STAGES: Closing["stage"][] = ["checking", "settling", "verifying", "finished"];

const LOOKS = {
  waiting: { Icon: Circle, tone: "text-edge" },
  running: { Icon: LoaderCircle, tone: "animate-spin text-info" },
  done: { Icon: CircleCheck, tone: "text-up" },
  failed: { Icon: CircleX, tone: "text-down" },
};
type StepState = keyof typeof LOOKS;

function Step({ title, state, children }: { title: string; state: StepState; children?: ReactNode }) {
  const t = useTranslations("endOfDay.states");
  const { Icon, tone } = LOOKS[state];
  return (
    <li className="flex gap-3">
      <Icon className={clsx("size-5 shrink-0", tone)} aria-hidden />
      <div className="min-w-0 flex-1">
        <p className="font-medium">
          {title} <span className="ml-1 text-xs font-normal text-muted">{t(state)}</span>
        </p>
        <div className="text-muted">{children}</div>
      </div>
    </li>
  );
}

function Ending({ date, verification }: Required<Pick<Closing, "date" | "verification">>) {
  const t = useTranslations("endOfDay");
  const report = (
    <ButtonLink size="small" href={`/exchange/end-of-day/${date}`} className="text-ink">
      {t("report")}
    </ButtonLink>
  );
  return (
    <Notice tint={verification.holds ? "good" : "bad"} action={report}>
      {t(verification.holds ? "finished" : "unbalanced", { date: formatDate(date) })}
    </Notice>
  );
}

export function Progress({ closing, sender }: { closing: Closing; sender: Sender<string> }) {
  const t = useTranslations("endOfDay");
  const ui = useTranslations("ui");
  const refusalText = useRefusalText();
  const { date, refusal, settlement, verification } = closing;
  function stateOf(stage: Closing["stage"]): StepState {
    if (stage !== closing.stage) return STAGES.indexOf(stage) < STAGES.indexOf(closing.stage) ? "done" : "waiting";
    return refusal || sender.error ? "failed" : "running";
  }
  const retry = sender.error && isUnanswered(sender.error) && (
    <Button size="small" onClick={() => sender.send(date)}>
      {ui("retry")}
    </Button>
  );
  return (
    <Card title={t("progress", { date: formatDate(date) })} actions={retry}>
      <div className="grid gap-4">
        <ol aria-live="polite" className="grid gap-3">
          <Step title={t("steps.check")} state={stateOf("checking")} />
          <Step title={t("steps.sessions")} state={stateOf("settling")}>
            {settlement && t("sessionsClosed", { count: settlement.sessionsClosed })}
          </Step>
          <Step title={t("steps.settle")} state={stateOf("settling")}>
            {settlement === null && t("alreadyClosed")}
            {settlement &&
              t("settled", { contracts: settlement.contractsSettled, date: formatDate(settlement.nextDate) })}
          </Step>
          <Step title={t("steps.verify")} state={verification?.holds === false ? "failed" : stateOf("verifying")}>
            {verification && (
              <div className="mt-2">
                <Checks verification={verification} />
              </div>
            )}
          </Step>
        </ol>
        {refusal && <Notice tint="bad">{refusalText(refusal)}</Notice>}
        <SendError error={sender.error} />
        {verification && <Ending date={date} verification={verification} />}
      </div>
    </Card>
  );
}
