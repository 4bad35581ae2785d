"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { useApi, useApiClient } from "../api/client";
import { useCan } from "../shell/session";
import { ReasonDialog, useDialog } from "../ui/asking";
import { Button } from "../ui/button";
import { PageHeader } from "../ui/layout";
import { ChangeDialog, NewConnectionDialog, PasswordDialog, type Connection } from "./connection-dialogs";
import { ConnectionList } from "./connection-list";

export function OwnConnections() {
  const t = useTranslations("fix");
  const words = useTranslations("pages");
  const { fix } = useApiClient();
  const [dialog, show] = useDialog();
  const manages = useCan("fix.manage");
  const dealers = useQuery(useApi().fix.dealers.queryOptions(undefined, { enabled: manages })).data;

  function actionsFor(connection: Connection) {
    const revoke = (close: () => void) => (
      <ReasonDialog
        tone="danger"
        title={t("revokeTitle", { name: connection.name })}
        description={t("revokeEffect")}
        action={t("revoke")}
        call={(reason) => fix.revoke.mutate({ id: connection.id, reason })}
        onClose={close}
      />
    );
    return (
      <>
        {dealers && (
          <Button
            size="small"
            onClick={() => show((close) => <ChangeDialog {...{ dealers, connection }} onClose={close} />)}
          >
            {t("change")}
          </Button>
        )}
        <Button
          size="small"
          onClick={() => show((close) => <PasswordDialog connection={connection} onClose={close} />)}
        >
          {t("renew")}
        </Button>
        <Button size="small" onClick={() => show(revoke)}>
          {t("revoke")}
        </Button>
      </>
    );
  }

  const add = dealers && (
    <Button tone="primary" onClick={() => show((close) => <NewConnectionDialog dealers={dealers} onClose={close} />)}>
      {t("add")}
    </Button>
  );
  return (
    <>
      <PageHeader title={words("fix")} intro={t("intro")} actions={add} />
      <ConnectionList load={fix.list.query} actionsFor={manages ? actionsFor : null} />
      {dialog}
    </>
  );
}

export function ConnectionRegister() {
  const t = useTranslations("fix");
  const words = useTranslations("pages");
  const { fix } = useApiClient();
  const [dialog, show] = useDialog();
  const stops = useCan("fix.stop");

  function actionsFor({ id, state }: Connection) {
    const act = state === "stopped" ? "resume" : "stop";
    const ask = (close: () => void) => (
      <ReasonDialog
        tone={act === "stop" ? "danger" : "primary"}
        title={t(`${act}Title`, { name: id })}
        description={t(`${act}Effect`)}
        hint={act === "stop" ? t("stopHint") : undefined}
        action={t(act)}
        call={(reason) => fix.setStopped.mutate({ id, stopped: act === "stop", reason })}
        onClose={close}
      />
    );
    return (
      <Button size="small" onClick={() => show(ask)}>
        {t(act)}
      </Button>
    );
  }

  return (
    <>
      <PageHeader title={words("fix")} intro={t("registerIntro")} />
      <ConnectionList withBroker load={fix.register.query} actionsFor={stops ? actionsFor : null} />
      {dialog}
    </>
  );
}
