"use client";

import { useTranslations } from "next-intl";
import { formatMoney } from "@/server/core/formats/money";
import { useApiClient } from "../../api/client";
import { WaitingRequests } from "../../risk/waiting-requests";
import { useDialog } from "../../ui/asking";
import { Badge } from "../../ui/badge";
import { Button } from "../../ui/button";
import { Card, PageHeader } from "../../ui/layout";
import { ServerList } from "../../ui/server-list";
import { useActionsColumn } from "../columns";
import { ClassesDialog, FLAGS, MoneyDialog, type Investor } from "./investor-dialogs";

const balancesOf = ({ money }: Investor) => money.map(({ balance, currency }) => formatMoney(balance, currency));

export function InvestorsPage() {
  const t = useTranslations("ownHoldings");
  const words = useTranslations();
  const client = useApiClient();
  const [dialog, show] = useDialog();
  const classesOf = ({ investor }: Investor) => [
    ...FLAGS.filter((flag) => investor[flag]).map((flag) => t(`flags.${flag}`)),
    ...investor.qualified.map((qualification) => t(`qualifications.${qualification}`)),
  ];
  const actions = useActionsColumn<Investor>(
    (account) =>
      account.status !== "closed" && (
        <>
          <Button size="tiny" onClick={() => show((close) => <ClassesDialog account={account} onClose={close} />)}>
            {t("edit")}
          </Button>
          <Button size="tiny" onClick={() => show((close) => <MoneyDialog account={account} onClose={close} />)}>
            {t("moveMoney")}
          </Button>
        </>
      ),
  );
  const badges = (row: Investor) => (
    <span className="flex flex-wrap gap-1">
      {classesOf(row).map((name) => (
        <Badge key={name}>{name}</Badge>
      ))}
    </span>
  );
  return (
    <>
      <PageHeader title={words("pages.investors")} intro={t("investorsIntro")} />
      <WaitingRequests queue="/broker/approvals" kinds={["client-securities-money"]} />
      <Card flush>
        <ServerList<Investor, "id" | "name">
          label={words("pages.investors")}
          queryKey={["investors"]}
          load={(input) => client.holdings.investors.query(input)}
          rowKey={(row) => row.id}
          empty={words("accounts.noAccounts")}
          columns={[
            { header: words("accounts.client"), sort: "name", text: (row) => row.name },
            { header: words("accounts.code"), sort: "id", secondary: true, text: (row) => row.id },
            { header: t("depositoryId"), secondary: true, text: (row) => row.investor.depositoryId },
            { header: t("classes"), prose: true, text: (row) => classesOf(row).join(", "), cell: badges },
            {
              header: t("balances"),
              numeric: true,
              text: (row) => balancesOf(row).join("; "),
              cell: (row) => balancesOf(row).map((line) => <div key={line}>{line}</div>),
            },
            actions,
          ]}
        />
      </Card>
      {dialog}
    </>
  );
}
