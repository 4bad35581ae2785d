"use client";

import { useTranslations } from "next-intl";
import { useState } from "react";
import { toast } from "sonner";
import { formatInstant } from "@/server/core/formats/time";
import { OUTBOX_STATUSES, type Channel, type OutboxStatus } from "@/server/office/notices/notice.schema";
import { useApiClient, type ApiInputs, type ApiOutputs } from "../api/client";
import { useErrorText } from "../api/use-error-text";
import { useSend } from "../api/use-send";
import { useCan } from "../shell/session";
import { ConfirmDialog, useDialog } from "../ui/asking";
import { Button } from "../ui/button";
import { Card } from "../ui/layout";
import { Segments } from "../ui/segments";
import { ServerList } from "../ui/server-list";
import type { Column } from "../ui/table";
import { NOTICES_REFRESH_MS } from "./inbox-link";
import { MessageStatus } from "./message-status";

type Row = ApiOutputs["notices"]["outbox"]["rows"][number];

function State({ message }: { message: Row }) {
  const t = useTranslations("outbox");
  return (
    <>
      <MessageStatus status={message.status} />
      <p className="text-xs text-muted">{message.response}</p>
      {message.dueAt !== null && message.attempts > 0 && (
        <p className="text-xs text-muted">{t("nextTry", { at: formatInstant(message.dueAt) })}</p>
      )}
    </>
  );
}

/** `channels` are those that are set up. */
export function OutboxMessages({ channels }: { channels: Channel[] }) {
  const t = useTranslations("outbox");
  const client = useApiClient();
  const errorText = useErrorText();
  const mayRetry = useCan("outbox.manage") && channels.length > 0;
  const [shown, setShown] = useState<OutboxStatus | "all">("all");
  const [dialog, show] = useDialog();
  const status = shown === "all" ? undefined : shown;
  async function retry(which: ApiInputs["notices"]["retry"]): Promise<void> {
    toast.success(t("retried", { count: await client.notices.retry.mutate(which) }));
  }
  const sender = useSend(retry, { onError: (error) => toast.error(errorText(error)) });

  const columns: Column<Row, "id">[] = [
    { header: t("queued"), sort: "id", secondary: true, text: (row) => formatInstant(row.queuedAt) },
    { header: t("channel"), secondary: true, text: (row) => t(`channels.${row.channel}`) },
    { header: t("to"), prose: true, text: (row) => row.address },
    { header: t("notice"), prose: true, text: (row) => row.title },
    {
      header: t("status"),
      prose: true,
      text: (row) => t(`statuses.${row.status}`),
      cell: (row) => <State message={row} />,
    },
    { header: t("response"), exportOnly: true, text: (row) => row.response },
    { header: t("sentAt"), exportOnly: true, text: (row) => row.sentAt && formatInstant(row.sentAt) },
    { header: t("attempts"), numeric: true, secondary: true, text: (row) => row.attempts },
  ];
  const retryButton = (row: Row) =>
    row.status !== "sent" &&
    channels.includes(row.channel) && (
      <Button size="small" onClick={() => sender.send({ id: row.id })}>
        {t("retry")}
      </Button>
    );
  if (mayRetry) columns.push({ header: t("retry"), hideHeader: true, numeric: true, cell: retryButton });

  const retryAll = mayRetry && status && status !== "sent" && (
    <Button
      size="small"
      onClick={() =>
        show((close) => (
          <ConfirmDialog
            title={t("retryAllTitle")}
            description={t("retryAllText", { status: t(`statuses.${status}`) })}
            action={t("retryAll")}
            call={() => retry({ status })}
            onClose={close}
          />
        ))
      }
    >
      {t("retryAll")}
    </Button>
  );
  const choices = (["all", ...OUTBOX_STATUSES] as const).map((value) => ({
    value,
    label: t(value === "all" ? value : `statuses.${value}`),
  }));
  return (
    <Card title={t("messages")} actions={retryAll} flush>
      <ServerList<Row, "id">
        label={t("messages")}
        queryKey={["outbox", shown]}
        load={(input) => client.notices.outbox.query({ ...input, status })}
        rowKey={(row) => row.id}
        empty={t("none")}
        pageSize={15}
        refreshMs={NOTICES_REFRESH_MS}
        tools={<Segments label={t("show")} choices={choices} value={shown} onChange={setShown} />}
        columns={columns}
      />
      {dialog}
    </Card>
  );
}
