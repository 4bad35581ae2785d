"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { useApi, useApiClient, type ApiOutputs } from "../api/client";
import { useDates } from "../messages/dates";
import { useSession } from "../shell/session";
import { ReasonDialog, useDialog } from "../ui/asking";
import { Badge } from "../ui/badge";
import { Button } from "../ui/button";
import { Card, PageHeader } from "../ui/layout";
import { ServerList } from "../ui/server-list";
import { Notice } from "../ui/states";
import type { Column } from "../ui/table";
import { IssueDialog, SCOPE_WORDS } from "./key-dialogs";

type Key = ApiOutputs["apiKeys"]["list"]["rows"][number];

const STATE_TINTS = { active: "good", idle: "warn", expired: "neutral", revoked: "neutral" } as const;
const REFRESH_MS = 30_000;

const Aside = ({ children }: { children: string }) => <span className="block text-xs text-muted">{children}</span>;
const isLive = ({ state }: Key) => state === "active" || state === "idle";

export function ApiKeysPage() {
  const t = useTranslations("apiKeys");
  const { formatInstant } = useDates();
  const words = useTranslations();
  const { apiKeys } = useApiClient();
  const { viewer } = useSession();
  const [dialog, show] = useDialog();
  const terms = useQuery(useApi().apiKeys.terms.queryOptions()).data;
  const scopesOf = (key: Key) => key.scopes.map((scope) => t(SCOPE_WORDS[scope]));

  const revoking = ({ id, name }: Key) =>
    show((close) => (
      <ReasonDialog
        tone="danger"
        title={t("revokeTitle", { name })}
        description={t("revokeEffect")}
        action={t("revoke")}
        done={t("revoked")}
        call={(reason) => apiKeys.revoke.mutate({ id, reason })}
        onClose={close}
      />
    ));

  const columns: Column<Key, "issuedAt" | "name">[] = [
    {
      header: t("name"),
      sort: "name",
      prose: true,
      text: (key) => key.name,
      cell: (key) => (
        <>
          <span className="font-medium">{key.name}</span>
          <Aside>{t("endsIn", { ending: key.ending })}</Aside>
        </>
      ),
    },
    { header: t("ending"), exportOnly: true, text: (key) => key.ending },
    { header: t("user"), prose: true, text: (key) => key.user },
    {
      header: t("may"),
      secondary: true,
      text: (key) => scopesOf(key).join("; "),
      cell: (key) => scopesOf(key).map((scope) => <div key={scope}>{scope}</div>),
    },
    {
      header: t("issued"),
      sort: "issuedAt",
      secondary: true,
      text: (key) => formatInstant(key.issuedAt),
      cell: (key) => (
        <>
          {formatInstant(key.issuedAt)}
          <Aside>{t("issuedBy", { name: key.issuedBy ?? "" })}</Aside>
        </>
      ),
    },
    {
      header: t("lastUsed"),
      secondary: true,
      text: ({ lastUsedAt }) => (lastUsedAt ? formatInstant(lastUsedAt) : t("never")),
    },
    {
      header: t("state"),
      text: (key) => t(`states.${key.state}`),
      cell: (key) => (
        <>
          <Badge tint={STATE_TINTS[key.state]}>{t(`states.${key.state}`)}</Badge>
          {isLive(key) && key.expiresAt && <Aside>{t("until", { at: formatInstant(key.expiresAt) })}</Aside>}
        </>
      ),
    },
    {
      header: words("ui.actions"),
      hideHeader: true,
      numeric: true,
      cell: (key) =>
        isLive(key) && (
          <Button size="small" onClick={() => revoking(key)}>
            {t("revoke")}
          </Button>
        ),
    },
  ];
  const issue = terms && terms.users.length > 0 && (
    <Button tone="primary" onClick={() => show((close) => <IssueDialog users={terms.users} onClose={close} />)}>
      {t("issue")}
    </Button>
  );
  return (
    <>
      <PageHeader title={words("pages.apiKeys")} intro={t("intro")} actions={issue} />
      {terms?.users.length === 0 && <Notice tint="warn">{t("noUsers")}</Notice>}
      <Card flush>
        <ServerList
          label={words("pages.apiKeys")}
          queryKey={["apiKeys"]}
          load={apiKeys.list.query}
          columns={columns}
          rowKey={(key) => key.id}
          empty={t("empty")}
          refreshMs={REFRESH_MS}
        />
      </Card>
      {terms && (
        <p className="max-w-3xl text-muted">
          {t("rates", { name: viewer?.organisationName ?? "", ...terms.rates })}{" "}
          <a className="text-brand underline" href="/api/v1/openapi.json" target="_blank">
            {t("reference")}
          </a>
        </p>
      )}
      {dialog}
    </>
  );
}
