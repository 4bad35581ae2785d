"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { moneyColumn } from "../../accounts/account-columns";
import { useApi, useApiClient } from "../../api/client";
import { SLOW } from "../../risk/pace";
import { WaitingRequests } from "../../risk/waiting-requests";
import { ConfirmDialog, useDialog } from "../../ui/asking";
import { Badge } from "../../ui/badge";
import { Button } from "../../ui/button";
import { formatNumber } from "../../ui/figures";
import { Card, PageHeader } from "../../ui/layout";
import { Empty, Loaded, Notice } from "../../ui/states";
import { Table } from "../../ui/table";
import { PlanDialog, type Plan, type Plans } from "./plan-dialog";

export function BrokeragePage() {
  const t = useTranslations("brokerage");
  const words = useTranslations();
  const { requestBrokerage } = useApiClient().backOffice;
  const [dialog, show] = useDialog();
  const query = useQuery(useApi().backOffice.plans.queryOptions(undefined, SLOW));
  const percent = (value: string) => words("riskWords.percent", { value });
  const edit = (all: Plans, plan?: Plan) => show((close) => <PlanDialog all={all} plan={plan} onClose={close} />);
  const remove = ({ name }: Plan) =>
    show((close) => (
      <ConfirmDialog
        title={t("removeTitle", { name })}
        description={t("removeEffect")}
        action={words("approvals.send")}
        done={words("ui.sentForApproval")}
        call={(key) => requestBrokerage.mutate({ change: { action: "remove-plan", name }, key })}
        onClose={close}
      />
    ));
  return (
    <Loaded query={query}>
      {(all) => (
        <>
          <PageHeader
            title={words("pages.brokerage")}
            intro={t("intro", all.caps)}
            actions={
              <Button tone="primary" onClick={() => edit(all)}>
                {t("add")}
              </Button>
            }
          />
          <WaitingRequests queue="/broker/approvals" kinds={["broker-clearing"]} />
          {all.uncharged > 0 && <Notice>{t("uncharged", { count: all.uncharged })}</Notice>}
          <Card title={t("plans")} flush>
            {all.plans.length === 0 ? (
              <Empty>{t("none")}</Empty>
            ) : (
              <Table<Plan, never>
                label={t("plans")}
                rows={all.plans}
                rowKey={(plan) => plan.name}
                columns={[
                  {
                    header: t("plan"),
                    prose: true,
                    cell: (plan) => (
                      <>
                        {plan.name} {plan.usual && <Badge tint="info">{t("usual")}</Badge>}
                      </>
                    ),
                  },
                  { header: t("futures"), numeric: true, text: (plan) => percent(plan.futuresPercent) },
                  { header: t("options"), numeric: true, text: (plan) => percent(plan.optionsPercent) },
                  moneyColumn(t("perLot"), (plan) => plan.perLot),
                  { header: t("clients"), numeric: true, text: (plan) => formatNumber(plan.clients) },
                  {
                    header: words("ui.actions"),
                    hideHeader: true,
                    cell: (plan) => (
                      <span className="flex justify-end gap-2">
                        {plan.clients === 0 && (
                          <Button size="tiny" onClick={() => remove(plan)}>
                            {t("remove")}
                          </Button>
                        )}
                        <Button size="tiny" onClick={() => edit(all, plan)}>
                          {t("change")}
                        </Button>
                      </span>
                    ),
                  },
                ]}
              />
            )}
          </Card>
          {dialog}
        </>
      )}
    </Loaded>
  );
}
