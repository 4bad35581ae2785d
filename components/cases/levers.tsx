"use client";

import { useTranslations } from "next-intl";
import type { ComponentType } from "react";
import { useApiClient } from "../api/client";
import { ReasonDialog, useDialog } from "../ui/asking";
import { Button } from "../ui/button";
import { Card } from "../ui/layout";
import { ClubDialog, FineDialog, HaltDialog, SuspendDialog } from "./action-dialogs";
import type { Case } from "./case-list";
import {
  AddAccountDialog,
  AssignDialog,
  CloseDialog,
  EscalateDialog,
  QueryDialog,
  type CaseDialogProps,
} from "./step-dialogs";

const DIALOGS = {
  query: QueryDialog,
  assign: AssignDialog,
  addAccount: AddAccountDialog,
  escalate: EscalateDialog,
  close: CloseDialog,
  fine: FineDialog,
  club: ClubDialog,
  halt: HaltDialog,
  suspend: SuspendDialog,
} satisfies Record<string, ComponentType<CaseDialogProps>>;

export function Levers({ file }: { file: Case }) {
  const t = useTranslations("cases");
  const client = useApiClient();
  const [dialog, show] = useDialog();
  const { id, status, brokers, parties, halted, suspended } = file;
  function lever(name: keyof typeof DIALOGS, usable = true) {
    const Asking = DIALOGS[name];
    return (
      <Button
        key={name}
        size="small"
        disabled={!usable}
        onClick={() => show((close) => <Asking file={file} onClose={close} />)}
      >
        {t(`${name}.action`)}
      </Button>
    );
  }
  function undoing(
    kind: "resume" | "reinstate" | "reopen",
    name: string,
    call: (reason: string, key: string) => Promise<unknown>,
  ) {
    const title = t(`${kind}.action`, { name });
    const ask = () =>
      show((close) => (
        <ReasonDialog {...{ title, action: title, description: t(`${kind}.text`), call }} onClose={close} />
      ));
    return (
      <Button key={title} size="small" tone="primary" onClick={ask}>
        {title}
      </Button>
    );
  }
  const lifts = [
    ...halted.map((symbol) =>
      undoing("resume", symbol, (reason, key) =>
        client.cases.act.mutate({ id, key, action: { kind: "resume", symbol, reason } }),
      ),
    ),
    ...brokers
      .filter((broker) => suspended.includes(broker.id))
      .map(({ id: member, name }) =>
        undoing("reinstate", name, (reason, key) =>
          client.cases.act.mutate({ id, key, action: { kind: "reinstate", member, reason } }),
        ),
      ),
  ];
  const [open, named] = [status !== "closed", brokers.length > 0];
  const work = open
    ? [lever("query", named), lever("assign"), lever("addAccount"), lever("escalate"), lever("close")]
    : undoing("reopen", "", (reason, key) => client.cases.step.mutate({ id, key, step: { kind: "reopened", reason } }));
  const actions = open
    ? [lever("fine", named), lever("club", parties.length > 1), lever("halt"), lever("suspend", named), ...lifts]
    : lifts;
  return (
    <>
      <Card title={t("work")}>
        <div className="flex flex-wrap gap-2">{work}</div>
      </Card>
      {actions.length > 0 && (
        <Card title={t("actions")}>
          <div className="flex flex-wrap gap-2">{actions}</div>
        </Card>
      )}
      {dialog}
    </>
  );
}
