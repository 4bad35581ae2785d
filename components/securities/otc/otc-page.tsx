"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { formatDate } from "@/server/core/formats/time";
import { useApi, useApiClient, type ApiOutputs } from "../../api/client";
import { ConfirmDialog, useDialog, type ShowDialog } from "../../ui/asking";
import { Button } from "../../ui/button";
import { Card, PageHeader } from "../../ui/layout";
import { ServerList } from "../../ui/server-list";
import { Empty, Loaded } from "../../ui/states";
import { useActionsColumn } from "../columns";
import { SettlementList } from "../settlement-list";
import { AgreementDialog, PerpetualDialog } from "./deal-dialogs";
import { partyName, type Repo } from "./entry";
import { EntryList } from "./entry-list";
import { RepoDialog, RollOverDialog, SubstitutionDialog } from "./repo-dialogs";
import { RepoList } from "./repo-list";

type Agreement = ApiOutputs["otc"]["agreements"]["rows"][number];

interface Dealing {
  today: string;
  show: ShowDialog;
}

function AgreementList({ today, show }: Dealing) {
  const t = useTranslations("otcPlatform");
  const client = useApiClient();
  const actions = useActionsColumn<Agreement>(({ party, other }) => (
    <Button
      size="tiny"
      onClick={() => show((close) => <RepoDialog parties={[party, other]} today={today} onClose={close} />)}
    >
      {t("newRepo")}
    </Button>
  ));
  return (
    <ServerList<Agreement, "id">
      label={t("agreements")}
      queryKey={["own-agreements"]}
      load={(input) => client.otc.agreements.query(input)}
      rowKey={(agreement) => agreement.id}
      empty={t("noAgreements")}
      pageSize={10}
      columns={[
        { header: t("reference"), text: (agreement) => agreement.reference },
        { header: t("ownSide"), text: (agreement) => partyName(agreement.party) },
        { header: t("other"), text: (agreement) => partyName(agreement.other) },
        { header: t("signedOn"), text: (agreement) => formatDate(agreement.signedOn) },
        actions,
      ]}
    />
  );
}

function RepoActions({ repo, today, show }: Dealing & { repo: Repo }) {
  const t = useTranslations("otcPlatform");
  const client = useApiClient();
  const { id, status, lender, rollOver, repurchaseOn } = repo;
  if (status !== "open") return null;
  const declare = () =>
    show((close) => (
      <ConfirmDialog
        tone="danger"
        title={t("defaultTitle", { id })}
        description={t("defaultAsk")}
        action={t("default")}
        call={(key) => client.otc.declareDefault.mutate({ id, key })}
        onClose={close}
      />
    ));
  return (
    <>
      <Button
        size="tiny"
        onClick={() => show((close) => <SubstitutionDialog repo={repo} today={today} onClose={close} />)}
      >
        {t("substitute")}
      </Button>
      {today < repurchaseOn && (
        <Button size="tiny" onClick={() => show((close) => <RollOverDialog repo={repo} onClose={close} />)}>
          {t("rollOver")}
        </Button>
      )}
      {lender.own && today >= (rollOver?.repurchaseOn ?? repurchaseOn) && (
        <Button size="tiny" onClick={declare}>
          {t("default")}
        </Button>
      )}
    </>
  );
}

function Platform({ today }: { today: string }) {
  const t = useTranslations("otcPlatform");
  const title = useTranslations("pages")("otcPlatform");
  const [dialog, show] = useDialog();
  const actions = (
    <>
      <Button onClick={() => show((close) => <AgreementDialog today={today} onClose={close} />)}>
        {t("newAgreement")}
      </Button>
      <Button tone="primary" onClick={() => show((close) => <PerpetualDialog onClose={close} />)}>
        {t("newPerpetual")}
      </Button>
    </>
  );
  return (
    <>
      <PageHeader title={title} intro={t("intro")} actions={actions} />
      <Card title={t("repos")} flush>
        <RepoList actions={(repo) => <RepoActions {...{ repo, today, show }} />} />
      </Card>
      <Card title={t("agreements")} flush>
        <AgreementList today={today} show={show} />
      </Card>
      <Card title={t("entries")} flush>
        <EntryList />
      </Card>
      <Card title={t("perpetuals")} flush>
        <SettlementList board="otc" />
      </Card>
      {dialog}
    </>
  );
}

/** Colombo part 2: repos and perpetual debt, for a dealer. */
export function OtcPage() {
  const t = useTranslations("otcPlatform");
  const query = useQuery(useApi().securitiesDealing.boards.queryOptions());
  return (
    <div className="h-full overflow-auto">
      <div className="mx-auto flex max-w-7xl flex-col gap-5 px-4 py-6">
        <Loaded query={query}>
          {({ rules, date }) =>
            rules.boards.includes("otc") ? <Platform today={date} /> : <Empty>{t("closed")}</Empty>
          }
        </Loaded>
      </div>
    </div>
  );
}
