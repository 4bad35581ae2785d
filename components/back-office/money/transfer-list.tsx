"use client";

import { useTranslations } from "next-intl";
import { PURPOSES } from "@/server/core/clearing/back-office/back-office.schema";
import { formatDate } from "@/server/core/formats/time";
import { moneyColumn } from "../../accounts/account-columns";
import { useApiClient, type ApiOutputs } from "../../api/client";
import { SLOW_MS } from "../../risk/pace";
import { Card, PageHeader } from "../../ui/layout";
import { ServerList } from "../../ui/server-list";

type Row = ApiOutputs["clientMoney"]["transfers"]["rows"][number];

/** For the clearing house: every transfer between a client bank account and its broker's own. */
export function TransfersPage() {
  const t = useTranslations();
  const { transfers } = useApiClient().clientMoney;
  return (
    <>
      <PageHeader title={t("pages.transfers")} intro={t("clientMoney.transfersIntro")} />
      <Card flush>
        <ServerList<Row, "date">
          label={t("pages.transfers")}
          queryKey={["client-transfers"]}
          load={transfers.query}
          rowKey={(row) => row.id}
          empty={t("clientMoney.noTransfers")}
          refreshMs={SLOW_MS}
          columns={[
            {
              header: t("clearingWords.date"),
              sort: "date",
              text: (row) => row.date,
              cell: (row) => formatDate(row.date),
            },
            { header: t("clearingWords.member"), text: (row) => row.memberName },
            { header: t("accounts.client"), prose: true, text: (row) => row.accountName },
            { header: t("accounts.code"), exportOnly: true, text: (row) => row.account },
            { header: t("clearingWords.reference"), prose: true, secondary: true, text: (row) => row.reference },
            ...PURPOSES.map((purpose) => moneyColumn<Row>(t(`clientMoney.purposes.${purpose}`), (row) => row[purpose])),
          ]}
        />
      </Card>
    </>
  );
}
