"use client";

// A broker's own page: what is being paid today, its past obligations, and its fees.
import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { formatTaka } from "@/server/core/formats/money";
import { useApi, useApiClient } from "../api/client";
import { ObligationList } from "../broker/obligation-list";
import { shortTime } from "../exchange/hours";
import { useActionColumn } from "../risk/action-column";
import { isAboveZero } from "../risk/flags";
import { SLOW } from "../risk/pace";
import { WaitingRequests } from "../risk/waiting-requests";
import { ConfirmDialog, useDialog } from "../ui/asking";
import { ButtonLink } from "../ui/button";
import { Card, PageHeader } from "../ui/layout";
import { Loaded, Notice } from "../ui/states";
import { EntryList } from "./entry-list";
import { DemandTable, type Demand } from "./fees/demand-table";
import { InstructionTable } from "./settlement/instruction-table";
import { StandingNotices } from "./standing";

function useOwnStanding() {
  return useQuery(useApi().brokerClearing.standing.queryOptions(undefined, SLOW));
}

/** What the back office must pay, and what follows from not having paid. */
export function OwnSettlementNotices({ linked }: { linked?: boolean }) {
  const t = useTranslations("ownSettlement");
  const own = useOwnStanding().data;
  if (!own) return null;
  const { standing, demands, payInTime } = own;
  const link = linked && (
    <ButtonLink href="/broker/obligations" size="small" className="text-ink">
      {t("open")}
    </ButtonLink>
  );
  return (
    <>
      <StandingNotices standing={standing} />
      {isAboveZero(standing.owed) && standing.owed !== standing.shortfall && (
        <Notice tint="warn" action={link}>
          {t("payIn", { amount: formatTaka(standing.owed), time: shortTime(payInTime) })}
        </Notice>
      )}
      {linked && demands.length > 0 && (
        <Notice tint={demands.some(({ overdue }) => overdue) ? "bad" : "info"} action={link}>
          {t("demands", { count: demands.length })}
        </Notice>
      )}
    </>
  );
}

export function OwnSettlement() {
  const t = useTranslations("ownSettlement");
  const words = useTranslations();
  const { requestPayment, levies } = useApiClient().brokerClearing;
  const [dialog, show] = useDialog();
  const query = useOwnStanding();
  const pay = useActionColumn("cash.move", show)<Demand>(t("pay"), (demand, close) => (
    <ConfirmDialog
      title={t("payTitle", { amount: formatTaka(demand.total) })}
      description={t("payEffect")}
      action={words("approvals.send")}
      done={words("ui.sentForApproval")}
      call={(key) => requestPayment.mutate({ demandId: demand.id, key })}
      onClose={close}
    />
  ));
  return (
    <>
      <PageHeader title={words("pages.obligations")} intro={words("obligations.intro")} />
      <OwnSettlementNotices />
      <WaitingRequests queue="/broker/approvals" kinds={["broker-clearing", "porting"]} />
      <Loaded query={query}>
        {({ instructions, demands }) => (
          <>
            {instructions.length > 0 && <InstructionTable own title={t("today")} instructions={instructions} />}
            {demands.length > 0 && <DemandTable own demands={demands} action={pay} />}
          </>
        )}
      </Loaded>
      <Card title={t("days")} flush>
        <ObligationList />
      </Card>
      <EntryList title={words("clearingMember.levies")} holder="own" load={levies.query} />
      {dialog}
    </>
  );
}
