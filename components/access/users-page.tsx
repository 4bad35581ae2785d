"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { useApi, useApiClient } from "../api/client";
import { useDates } from "../messages/dates";
import { useSession } from "../shell/session";
import { ReasonDialog, useDialog } from "../ui/asking";
import { Badge } from "../ui/badge";
import { Button } from "../ui/button";
import { Card, PageHeader } from "../ui/layout";
import { ServerList } from "../ui/server-list";
import type { Column } from "../ui/table";
import { ResetDialog } from "./reset-dialog";
import { InvitationDialog, RolesDialog, type Colleague } from "./user-dialogs";

const STATE_TINTS = { active: "good", invited: "info", disabled: "neutral" } as const;

function DisablingDialog({ user: { id, name, state }, onClose }: { user: Colleague; onClose: () => void }) {
  const t = useTranslations("access.users");
  const { setDisabled } = useApiClient().users;
  const act = state === "disabled" ? "enable" : "disable";
  return (
    <ReasonDialog
      tone={act === "disable" ? "danger" : "primary"}
      title={t(`${act}Title`, { name })}
      description={t(`${act}Effect`)}
      action={t(act)}
      call={(reason) => setDisabled.mutate({ id, disabled: act === "disable", reason })}
      onClose={onClose}
    />
  );
}

export function UsersPage() {
  const t = useTranslations("access.users");
  const { formatDate } = useDates();
  const words = useTranslations();
  const { users } = useApiClient();
  const { viewer } = useSession();
  const [dialog, show] = useDialog();
  const roles = useQuery(useApi().users.list.queryOptions({ pageSize: 1 })).data?.roles;
  const rolesOf = (user: Colleague) => user.roles.map((role) => words(`roles.${role}`)).join(", ");

  function actionsFor(user: Colleague) {
    const reset = (close: () => void) => (
      <ResetDialog
        name={user.name}
        call={(reason) => users.resetAccess.mutate({ id: user.id, reason })}
        onClose={close}
      />
    );
    return (
      <div className="flex justify-end gap-2">
        {roles && user.state !== "disabled" && (
          <>
            <Button size="small" onClick={() => show((close) => <RolesDialog {...{ user, roles }} onClose={close} />)}>
              {t("roles")}
            </Button>
            <Button size="small" onClick={() => show(reset)}>
              {words("access.reset.open")}
            </Button>
          </>
        )}
        <Button size="small" onClick={() => show((close) => <DisablingDialog user={user} onClose={close} />)}>
          {t(user.state === "disabled" ? "enable" : "disable")}
        </Button>
      </div>
    );
  }

  const columns: Column<Colleague, "name" | "email">[] = [
    {
      header: t("name"),
      sort: "name",
      prose: true,
      text: (user) => user.name,
      cell: (user) => <span className="font-medium">{user.name}</span>,
    },
    { header: t("email"), sort: "email", secondary: true, text: (user) => user.email },
    {
      header: t("roles"),
      prose: true,
      text: rolesOf,
      cell: (user) => (
        <>
          {rolesOf(user)}
          {user.roles.includes("dealer") && (
            <span className="block text-xs text-muted">
              {user.certifiedUntil ? t("certified", { date: formatDate(user.certifiedUntil) }) : t("uncertified")}
            </span>
          )}
        </>
      ),
    },
    { header: t("secondFactor"), secondary: true, text: (user) => words(user.secondFactor ? "ui.yes" : "ui.no") },
    {
      header: t("state"),
      text: (user) => t(`states.${user.state}`),
      cell: (user) => <Badge tint={STATE_TINTS[user.state]}>{t(`states.${user.state}`)}</Badge>,
    },
    {
      header: words("ui.actions"),
      hideHeader: true,
      numeric: true,
      cell: (user) => (user.own ? <span className="text-muted">{t("you")}</span> : actionsFor(user)),
    },
  ];
  const invite = roles && (
    <Button tone="primary" onClick={() => show((close) => <InvitationDialog roles={roles} onClose={close} />)}>
      {t("invite")}
    </Button>
  );
  return (
    <>
      <PageHeader
        title={words("pages.users")}
        intro={t("intro", { name: viewer?.organisationName ?? "" })}
        actions={invite}
      />
      <Card flush>
        <ServerList
          label={words("pages.users")}
          queryKey={["users"]}
          load={users.list.query}
          columns={columns}
          rowKey={(user) => user.id}
          empty={t("empty")}
        />
      </Card>
      {dialog}
    </>
  );
}
