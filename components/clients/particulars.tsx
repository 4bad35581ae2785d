"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { CLIENT_CHANGE } from "@/server/office/forms/definitions/client.schema";
import { readForm } from "@/server/office/forms/reading.schema";
import { ResetDialog } from "../access/reset-dialog";
import { useApi, useApiClient, type ApiOutputs } from "../api/client";
import { StepAnswers } from "../forms/answers";
import { FormList } from "../forms/queue";
import { StartButton } from "../forms/start";
import { ContactCard } from "../notices/contact-card";
import { useCan } from "../shell/session";
import { useDialog } from "../ui/asking";
import { Button, ButtonLink } from "../ui/button";
import { Card, PageHeader } from "../ui/layout";
import { Loaded, Notice } from "../ui/states";
import { AccountStatusBadge } from "./account-status";

type Client = ApiOutputs["registry"]["client"];

function Particulars({ client, actions, children }: { client: Client; actions?: ReactNode; children: ReactNode }) {
  const t = useTranslations();
  const { id, name, ucc, status, answers, asOf } = client;
  const steps = answers ? readForm(CLIENT_CHANGE, answers, { today: asOf, byLink: false }).steps : [];
  const intro = (
    <>
      {ucc === null ? t("accounts.codeIs", { code: id }) : t("clients.codes", { id, ucc })}{" "}
      <AccountStatusBadge status={status} />
    </>
  );
  return (
    <>
      <PageHeader title={name} intro={intro} actions={actions} />
      {children}
      <div className="gap-5 lg:columns-2">
        {answers &&
          steps.slice(0, -1).map((step) => (
            <Card key={step.step} title={t(`forms.steps.${step.step}`)} className="mb-5 break-inside-avoid">
              <StepAnswers step={step} answered={{ answers, asOf, chosen: {} }} />
            </Card>
          ))}
      </div>
    </>
  );
}

export function ClientPage({ account }: { account: string }) {
  const t = useTranslations();
  const { resetClient } = useApiClient().registry;
  const [manages, overseesAccounts] = [useCan("registry.manage"), useCan("broker.oversee")];
  const [dialog, show] = useDialog();
  const query = useQuery(useApi().registry.client.queryOptions({ account }));
  function actionsFor({ name, status }: Client) {
    const reset = (close: () => void) => (
      <ResetDialog name={name} call={(reason) => resetClient.mutate({ account, reason })} onClose={close} />
    );
    return (
      <>
        {overseesAccounts && (
          <ButtonLink size="small" href={`/broker/accounts/${account}`} prefetch={false}>
            {t("clients.account")}
          </ButtonLink>
        )}
        {manages && (
          <Button size="small" onClick={() => show(reset)}>
            {t("access.reset.open")}
          </Button>
        )}
        {status !== "closed" && (
          <>
            <StartButton form="goods-inspection" account={account} label={t("warehousing.inspectGoods")} />
            <StartButton form="deposit-authority" account={account} label={t("warehousing.authoriseAgent")} />
            <StartButton form="hedge-limit" account={account} label={t("clients.hedge")} />
            <StartButton
              form="client-status"
              account={account}
              label={t(status === "frozen" ? "clients.unfreeze" : "clients.freeze")}
            />
            <StartButton form="client-change" account={account} tone="primary" label={t("clients.change")} />
          </>
        )}
      </>
    );
  }
  return (
    <Loaded query={query}>
      {(client) => (
        <Particulars client={client} actions={actionsFor(client)}>
          {!client.answers && <Notice tint="warn">{t("clients.noFormText")}</Notice>}
          {client.signIn !== "active" && <Notice>{t(`clients.signIn.${client.signIn}`)}</Notice>}
          <FormList title={t("pages.forms")} account={account} />
          {dialog}
        </Particulars>
      )}
    </Loaded>
  );
}

export function OwnParticulars() {
  const t = useTranslations("clients");
  const query = useQuery(useApi().registry.ownParticulars.queryOptions());
  return (
    <Loaded query={query}>
      {(client) => (
        <Particulars client={client}>
          <Notice>{t(client.answers ? "askBroker" : "onlyContact")}</Notice>
          {!client.answers && <ContactCard />}
        </Particulars>
      )}
    </Loaded>
  );
}
