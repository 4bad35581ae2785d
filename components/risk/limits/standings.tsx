"use client";

import { useTranslations } from "next-intl";
import { useApiClient, type ApiOutputs } from "../../api/client";
import { Badge } from "../../ui/badge";
import { Card } from "../../ui/layout";
import { ServerList } from "../../ui/server-list";
import type { Column } from "../../ui/table";
import { AccountLink } from "../desk-links";
import { SLOW_MS } from "../pace";
import { Utilisation } from "../utilisation";

type Row = ApiOutputs["risk"]["standings"]["rows"][number];

/** The regulations set no alert level under a position limit, so only the limit itself is marked. */
const LEVELS = [100];

function Holder({ row: { accounts, club, memberName } }: { row: Row }) {
  const t = useTranslations("positionLimits");
  if (accounts.length === 0) {
    return (
      <>
        {memberName} <Badge>{t("broker")}</Badge>
      </>
    );
  }
  return (
    <>
      {club !== null && <Badge tint="info">{t("clubbed", { name: club })}</Badge>}
      {accounts.map(({ id, name }) => (
        <p key={id}>
          <AccountLink id={id} name={name} />
        </p>
      ))}
    </>
  );
}

/** The fullest position limits: everyone's or, with `own`, the viewer's broker's. */
export function Standings({ own }: { own?: boolean }) {
  const t = useTranslations("positionLimits");
  const client = useApiClient();
  const scopeOf = ({ options, nearMonth }: Row) =>
    t(`scopes.${options ? "options" : "futures"}${nearMonth ? "Near" : ""}`);
  const percentOf = ({ lots, limitLots }: Row) => (limitLots > 0 ? Math.floor((lots * 1000) / limitLots) / 10 : null);
  const columns: Column<Row>[] = [
    {
      header: t("holder"),
      prose: true,
      exportOnly: own,
      text: (row) => row.accounts.map(({ name }) => name).join("; ") || row.memberName,
      cell: (row) => <Holder row={row} />,
    },
    { header: t("commodity"), text: (row) => row.commodityName },
    { header: t("scope"), text: scopeOf },
    { header: t("lots"), numeric: true, text: (row) => row.lots, cell: (row) => t("number", { value: row.lots }) },
    {
      header: t("limit"),
      numeric: true,
      text: (row) => row.limitLots,
      cell: (row) => t("number", { value: row.limitLots }),
    },
    {
      header: t("use"),
      text: percentOf,
      cell: (row) => (
        <Utilisation label={t("use")} percent={percentOf(row)} levels={LEVELS}>
          {row.lots > row.limitLots && <Badge tint="bad">{t("breach")}</Badge>}
        </Utilisation>
      ),
    },
  ];
  return (
    <Card title={t("standings")} flush>
      <ServerList<Row, "use">
        label={t("standings")}
        queryKey={["standings", own]}
        load={client[own ? "brokerRisk" : "risk"].standings.query}
        rowKey={(row) => [row.memberName, row.accounts[0]?.id, row.commodity, row.options, row.nearMonth].join()}
        empty={t("noStandings")}
        searchable={!own}
        pageSize={10}
        refreshMs={SLOW_MS}
        columns={columns}
      />
    </Card>
  );
}
