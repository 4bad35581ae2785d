"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { z } from "zod";
import type { ClearingStanding } from "@/server/core/views/clearing";
import { useApi, useApiClient } from "../../api/client";
import { useSend } from "../../api/use-send";
import { useAct, useDialog } from "../../ui/asking";
import { Button } from "../../ui/button";
import { FormDialog } from "../../ui/dialog";
import { SelectField, TextField } from "../../ui/form";
import { Card } from "../../ui/layout";
import { SendError } from "../../ui/states";
import { Switch } from "../../ui/switch";
import { typedWhole } from "../../ui/typed";
import { useTypedForm } from "../../ui/use-typed-form";

const faultForm = z.object({ member: z.string(), percent: typedWhole.pipe(z.int().min(0).max(99)) });

function FaultDialog({ members, onClose }: { members: ClearingStanding[]; onClose: () => void }) {
  const t = useTranslations("simulatedBank");
  const { setBankFault } = useApiClient().clearing;
  const { control, handleSubmit } = useTypedForm(faultForm, { member: members[0]?.id ?? "", percent: "0" });
  const sender = useAct((fault: z.output<typeof faultForm>) => setBankFault.mutate(fault), onClose);
  const choices = members.map(({ id, name }) => ({ value: id, label: name }));
  return (
    <FormDialog
      title={t("fail")}
      description={t("failEffect")}
      action={t("failAction")}
      sender={sender}
      onSubmit={handleSubmit((fault) => sender.send(fault))}
      onClose={onClose}
    >
      <SelectField control={control} name="member" label={t("member")} choices={choices} />
      <TextField control={control} name="percent" label={t("percent")} inputMode="numeric" />
    </FormDialog>
  );
}

/** Only in a mock exchange. */
export function SimulatedBank({ members }: { members: ClearingStanding[] }) {
  const t = useTranslations("simulatedBank");
  const { switchBank, setBankFault } = useApiClient().clearing;
  const [dialog, show] = useDialog();
  const state = useQuery(useApi().clearing.simulatedBank.queryOptions()).data;
  const switching = useSend((on: boolean) => switchBank.mutate({ on }));
  const mending = useSend((member: string) => setBankFault.mutate({ member, percent: 100 }));
  if (!state) return null;
  const clearers = members.filter(({ clearer }) => clearer === null);
  return (
    <Card title={t("title")}>
      <div className="grid gap-3">
        <Switch label={t("answers")} note={t(state.on ? "on" : "off")} on={state.on} onChange={switching.send} />
        {state.faults.map(({ memberId, paidPercent }) => (
          <div key={memberId} className="flex items-center justify-between gap-3 border-t pt-3">
            <p>
              {t("fault", { name: members.find(({ id }) => id === memberId)?.name ?? memberId, percent: paidPercent })}
            </p>
            <Button size="small" onClick={() => mending.send(memberId)}>
              {t("mend")}
            </Button>
          </div>
        ))}
        <Button onClick={() => show((close) => <FaultDialog members={clearers} onClose={close} />)}>{t("fail")}</Button>
        <SendError error={switching.error ?? mending.error} />
      </div>
      {dialog}
    </Card>
  );
}
