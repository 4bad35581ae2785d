"use client";

import { useTranslations } from "next-intl";
import Link from "next/link";
import { useApiClient, type ApiOutputs } from "../api/client";
import { InviteButton, StartButton } from "../forms/start";
import { isBroker, useOwnFile } from "../membership/own-membership";
import { messages } from "../messages/catalogue";
import { isKeyOf } from "../messages/form-words";
import { useCan } from "../shell/session";
import { useDialog } from "../ui/asking";
import { Badge } from "../ui/badge";
import { Button } from "../ui/button";
import { Card, PageHeader } from "../ui/layout";
import { ServerList } from "../ui/server-list";
import type { Column } from "../ui/table";
import { AccountStatusBadge } from "./account-status";
import { ClientImportDialog } from "./import-dialog";

type Client = ApiOutputs["registry"]["clients"]["rows"][number];

export function ClientList() {
  const t = useTranslations();
  const { clients } = useApiClient().registry;
  const { data: file } = useOwnFile();
  const [dialog, show] = useDialog();
  const typeOf = ({ accountType }: Client) =>
    accountType && isKeyOf(messages.forms.choices, accountType)
      ? t(`forms.choices.${accountType}`)
      : t("clients.noForm");
  const columns: Column<Client, "id" | "name">[] = [
    {
      header: t("clients.client"),
      sort: "name",
      prose: true,
      text: (client) => client.name,
      cell: (client) => (
        <>
          <Link href={`/registry/clients/${client.id}`} prefetch={false} className="link">
            {client.name}
          </Link>{" "}
          {client.exposed && <Badge tint="warn">{t("clients.exposed")}</Badge>}
        </>
      ),
    },
    { header: t("forms.clientCode"), sort: "id", text: (client) => client.id },
    { header: t("clients.ucc"), secondary: true, text: (client) => client.ucc },
    { header: t("forms.fields.accountType"), secondary: true, text: typeOf },
    { header: t("forms.fields.mobile"), secondary: true, text: (client) => client.mobile },
    { header: t("forms.fields.email"), exportOnly: true, text: (client) => client.email },
    {
      header: t("forms.state"),
      text: ({ status }) => t(`clients.statuses.${status}`),
      cell: ({ status }) => <AccountStatusBadge status={status} />,
    },
  ];
  const actions = useCan("registry.manage") && isBroker(file) && (
    <>
      <Button size="small" onClick={() => show((close) => <ClientImportDialog onClose={close} />)}>
        {t("clients.import.title")}
      </Button>
      <StartButton form="client" label={t("clients.fillIn")} />
      <InviteButton form="client" tone="primary" label={t("clients.invite")} />
    </>
  );
  return (
    <>
      <PageHeader title={t("pages.clients")} intro={t("clients.intro")} actions={actions} />
      <Card flush>
        <ServerList
          label={t("pages.clients")}
          queryKey={["clients"]}
          load={clients.query}
          columns={columns}
          rowKey={(client) => client.id}
          empty={t("clients.empty")}
        />
      </Card>
      {dialog}
    </>
  );
}
