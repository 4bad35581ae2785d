"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { useState, type ReactNode } from "react";
import type { Fund } from "@/server/core/clearing/levy.schema";
import { formatDate } from "@/server/core/formats/time";
import { useApi, useApiClient } from "../../api/client";
import { SLOW } from "../../risk/pace";
import { Steps } from "../../risk/steps";
import { WaitingRequests } from "../../risk/waiting-requests";
import { Downloads } from "../../sheets/downloads";
import { useCan } from "../../shell/session";
import { useDialog } from "../../ui/asking";
import { Card, PageHeader } from "../../ui/layout";
import { Select } from "../../ui/select";
import { Loaded } from "../../ui/states";
import { ActButton } from "../act-button";
import { ClaimList } from "../claims/claim-list";
import { EntryList } from "../entry-list";
import { Cover } from "./cover";
import { CallDialog, EntryDialog } from "./fund-dialogs";

function Report({ fund }: { fund: Fund }) {
  const t = useTranslations("funds");
  const kinds = useTranslations("ledger.kinds");
  const [date, setDate] = useState<string>();
  const query = useQuery(
    useApi().funds.report.queryOptions({ fund, date }, { ...SLOW, placeholderData: keepPreviousData }),
  );
  const report = query.data;
  const choices = (report?.periods ?? []).map(({ from, to }) => ({
    value: from,
    label: t("span", { from: formatDate(from), to: formatDate(to) }),
  }));
  const actions = report && (
    <>
      <Select label={t("period")} choices={choices} value={report.from} onChange={setDate} />
      <Downloads size="small" request={{ name: "fundReport", input: { fund, date: report.from } }} />
    </>
  );
  return (
    <Card title={t(`reports.${fund}`)} actions={actions}>
      <Loaded query={query}>
        {({ opening, movements, closing, debts, final }) => (
          <Steps
            steps={[
              { label: t("opening"), taka: opening },
              ...movements.map(({ kind, amount }) => {
                const sign = amount.startsWith("-") ? ("−" as const) : ("+" as const);
                return { label: kinds(kind), taka: amount.replace("-", ""), sign };
              }),
              { label: t(final ? "closing" : "balance"), taka: closing, sign: "=" },
              ...debts.map(({ name, amount }) => ({ label: t("owedBy", { name }), taka: amount })),
            ]}
          />
        )}
      </Loaded>
    </Card>
  );
}

function FundPage({ fund, beside, children }: { fund: Fund; beside?: ReactNode; children?: ReactNode }) {
  const t = useTranslations("funds");
  const { entries } = useApiClient().funds;
  const [dialog, show] = useDialog();
  const actions = (
    <>
      <ActButton show={show} label={t("entry.open")}>
        {(close) => <EntryDialog fund={fund} onClose={close} />}
      </ActButton>
      <ActButton show={show} tone="primary" label={t("call.open")}>
        {(close) => <CallDialog fund={fund} onClose={close} />}
      </ActButton>
    </>
  );
  return (
    <>
      <PageHeader title={t(`titles.${fund}`)} intro={t(`intros.${fund}`)} actions={actions} />
      {useCan("clearing.manage") && <WaitingRequests queue="/clearing/approvals" kinds={["clearing"]} />}
      <div className={beside ? "grid items-start gap-5 lg:grid-cols-2" : undefined}>
        <Report fund={fund} />
        {beside}
      </div>
      {children}
      <EntryList withMembers title={t("entries")} holder={fund} load={(input) => entries.query({ ...input, fund })} />
      {dialog}
    </>
  );
}

export function GuaranteeFund() {
  return <FundPage fund="guarantee-fund" beside={<Cover />} />;
}

export function ProtectionFund() {
  return (
    <FundPage fund="protection-fund">
      <ClaimList />
    </FundPage>
  );
}
