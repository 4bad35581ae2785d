"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { useApi, useApiClient, type ApiOutputs } from "../../api/client";
import { useCan } from "../../shell/session";
import { ReasonDialog, useDialog, type ShowDialog } from "../../ui/asking";
import { Button } from "../../ui/button";
import { Card, PageHeader } from "../../ui/layout";
import { Empty, Loaded } from "../../ui/states";
import { Table } from "../../ui/table";
import { useActionColumn } from "../action-column";
import { AccountLink } from "../desk-links";
import { SLOW } from "../pace";
import { WaitingRequests } from "../waiting-requests";
import { ClubDialog, HedgeDialog } from "./dialogs";
import { Hedgers, type HedgeLimit } from "./hedgers";
import { Standings } from "./standings";

type Club = ApiOutputs["risk"]["grants"]["clubs"][number];

function Clubs({ clubs, show }: { clubs: Club[]; show: ShowDialog }) {
  const t = useTranslations("positionLimits");
  const names = useTranslations();
  const { requestDissolution } = useApiClient().risk;
  const actionColumn = useActionColumn("risk.manage", show);
  if (clubs.length === 0) return <Empty>{t("noClubs")}</Empty>;
  const dissolve = actionColumn(t("dissolve"), ({ id, name }: Club, close) => (
    <ReasonDialog
      title={t("dissolveTitle", { name })}
      description={t("dissolveEffect")}
      action={names("approvals.send")}
      done={names("ui.sentForApproval")}
      call={(reason, key) => requestDissolution.mutate({ clubId: id, reason, key })}
      onClose={close}
    />
  ));
  const accountsOf = ({ accounts, brokers }: Club) => (
    <>
      {accounts.map(({ id, name }) => (
        <p key={id}>
          <AccountLink id={id} name={name} />
        </p>
      ))}
      {brokers.length > 0 && <p className="text-xs text-muted">{t("clubbedBrokers", { names: brokers.join(", ") })}</p>}
    </>
  );
  return (
    <Table
      label={t("clubs")}
      rows={clubs}
      rowKey={(club) => club.id}
      columns={[
        { header: t("clubName"), prose: true, text: (club) => club.name },
        { header: names("pages.accounts"), prose: true, cell: accountsOf },
        { header: names("ui.reason"), prose: true, secondary: true, text: (club) => club.reason },
        dissolve,
      ]}
    />
  );
}

export function LimitsPage() {
  const t = useTranslations("positionLimits");
  const pages = useTranslations("pages");
  const mayManage = useCan("risk.manage");
  const [dialog, show] = useDialog();
  const actionColumn = useActionColumn("risk.manage", show);
  const query = useQuery(useApi().risk.grants.queryOptions(undefined, SLOW));
  const change = actionColumn(t("change"), (limit: HedgeLimit, close) => (
    <HedgeDialog current={limit} onClose={close} />
  ));
  const actions = mayManage && (
    <>
      <Button onClick={() => show((close) => <ClubDialog onClose={close} />)}>{t("club")}</Button>
      <Button onClick={() => show((close) => <HedgeDialog onClose={close} />)}>{t("grant")}</Button>
    </>
  );
  return (
    <>
      <PageHeader title={pages("positionLimits")} intro={t("intro")} actions={actions} />
      <WaitingRequests queue="/risk/approvals" kinds={["clubbing", "club-dissolution", "hedge-limit"]} />
      <Standings />
      <Card title={t("clubs")} flush>
        <Loaded query={query}>{({ clubs }) => <Clubs clubs={clubs} show={show} />}</Loaded>
      </Card>
      <Card title={t("hedgers")} flush>
        <Loaded query={query}>{({ hedgeLimits }) => <Hedgers limits={hedgeLimits} action={change} />}</Loaded>
      </Card>
      {dialog}
    </>
  );
}
