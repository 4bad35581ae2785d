"use client";

import { useTranslations } from "next-intl";
import { useApiClient } from "../api/client";
import { useDates } from "../messages/dates";
import { useCan } from "../shell/session";
import { ConfirmDialog, useDialog } from "../ui/asking";
import { Button } from "../ui/button";

/** Whether the broker may keep a client's gains. Only the client can change it. */
export function RunningAccount({ since }: { since: string | null }) {
  const t = useTranslations("clientTerms.running");
  const { formatDate } = useDates();
  const { setRunningAccount } = useApiClient().backOffice;
  const isClient = useCan("client.portal");
  const [dialog, show] = useDialog();
  const act = since === null ? "give" : "revoke";
  const ask = (close: () => void) => (
    <ConfirmDialog
      title={t(`${act}.title`)}
      description={t(`${act}.terms`)}
      action={t(`${act}.action`)}
      call={() => setRunningAccount.mutate({ authorised: act === "give" })}
      onClose={close}
    />
  );
  return (
    <span className="flex flex-wrap items-center gap-x-3 gap-y-1">
      {since === null ? t("none") : t("since", { date: formatDate(since) })}
      {isClient && (
        <Button size="tiny" onClick={() => show(ask)}>
          {t(`${act}.action`)}
        </Button>
      )}
      {dialog}
    </span>
  );
}
