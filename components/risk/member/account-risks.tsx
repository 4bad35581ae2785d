"use client";

import { useTranslations } from "next-intl";
import { moneyColumn } from "../../accounts/account-columns";
import { useApiClient, type ApiOutputs } from "../../api/client";
import { BLANK, Money } from "../../ui/figures";
import { Card } from "../../ui/layout";
import { ServerList } from "../../ui/server-list";
import type { Column } from "../../ui/table";
import { AccountLink } from "../desk-links";
import { LIVE_MS } from "../pace";
import { Utilisation } from "../utilisation";
import type { Standing } from "./figures";

export type AccountRisk = ApiOutputs["risk"]["accounts"]["rows"][number];
type Sort = "utilisation" | "used" | "free" | "id";

/** A member's accounts, fullest first: with `action` for the member itself, without for the risk desk. */
export function AccountRisks({ standing, action }: { standing: Standing; action?: Column<AccountRisk> }) {
  const t = useTranslations("accounts");
  const words = useTranslations("riskWords");
  const { risk, brokerRisk } = useApiClient();
  const member = standing.id;
  const columns: Column<AccountRisk, Sort>[] = [
    {
      header: t("client"),
      sort: "id",
      prose: true,
      text: (row) => row.name,
      cell: (row) => (
        <>
          <AccountLink id={row.id} name={row.name} under={action && "/broker/accounts"} />
          {row.member !== member && <span className="block text-xs text-muted">{row.memberName}</span>}
        </>
      ),
    },
    { header: t("code"), exportOnly: true, text: (row) => row.id },
    {
      header: words("moneyTaken"),
      sort: "utilisation",
      text: (row) => row.utilisationPercent,
      cell: (row) => (
        <Utilisation
          label={words("moneyTaken")}
          percent={row.utilisationPercent}
          levels={standing.levels.marginAlertPercents}
        />
      ),
    },
    { ...moneyColumn(words("marginUsed"), (row) => row.used, { secondary: true }), sort: "used" },
    moneyColumn(t("dayResult"), (row) => row.dayResult, { signed: true, secondary: true }),
    { ...moneyColumn(t("free"), (row) => row.free), sort: "free" },
    {
      header: words("accountLimit"),
      numeric: true,
      secondary: true,
      text: (row) => row.limit,
      cell: ({ limit }) => (limit === null ? BLANK : <Money taka={limit} />),
    },
    ...(action ? [action] : []),
  ];
  return (
    <Card title={words("accountsByUse")} flush>
      <ServerList<AccountRisk, Sort>
        label={words("accountsByUse")}
        queryKey={["account-risks", member]}
        load={(input) => (action ? brokerRisk.accounts.query(input) : risk.accounts.query({ ...input, member }))}
        rowKey={(row) => row.id}
        empty={t("noAccounts")}
        pageSize={10}
        refreshMs={LIVE_MS * 2}
        columns={columns}
      />
    </Card>
  );
}
