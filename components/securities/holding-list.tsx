"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { accountColumns } from "../accounts/account-columns";
import { useApiClient, type ApiOutputs } from "../api/client";
import { Price } from "../market/prices";
import { useDates } from "../messages/dates";
import { Badge } from "../ui/badge";
import { Lots } from "../ui/figures";
import { ServerList } from "../ui/server-list";
import { amountColumn, countColumn } from "./columns";

export type Holding = ApiOutputs["holdings"]["list"]["rows"][number];
type Movement = ApiOutputs["holdings"]["movements"]["rows"][number];

/** Prices move without any news of the viewer's own. */
const REFRESH_MS = 15_000;

function Held({
  holding: { symbol, name, shortLots, pendingInLots, pendingOutLots },
  named,
}: {
  holding: Holding;
  named: boolean;
}) {
  const t = useTranslations("ownHoldings");
  return (
    <>
      <span className="font-medium">{symbol}</span>{" "}
      {shortLots > 0 && <Badge tint="bad">{t("shortBy", { lots: shortLots })}</Badge>}
      {named && <span className="block text-xs whitespace-normal text-muted">{name}</span>}
      {pendingInLots !== pendingOutLots && (
        <span className="block text-xs text-muted md:hidden">
          {t(pendingInLots > pendingOutLots ? "comingIn" : "goingOut", {
            lots: Math.abs(pendingInLots - pendingOutLots),
          })}
        </span>
      )}
    </>
  );
}

/** With an account, that one's holdings; without, all the broker's. */
export function HoldingList({ account, actions }: { account?: string; actions?: (row: Holding) => ReactNode }) {
  const t = useTranslations("ownHoldings");
  const accounts = useTranslations("accounts");
  const words = useTranslations("dealingWords");
  const client = useApiClient();
  return (
    <ServerList<Holding, "account" | "symbol">
      label={t("holdings")}
      queryKey={["own-holdings", account]}
      load={(input) => client.holdings.list.query({ ...input, account })}
      rowKey={(row) => `${row.account} ${row.symbol}`}
      empty={t("noHoldings")}
      refreshMs={REFRESH_MS}
      actions={actions}
      columns={[
        ...(account ? [] : accountColumns<Holding, "account">(accounts, "account")),
        {
          header: words("security"),
          sort: "symbol",
          text: (row) => row.symbol,
          cell: (row) => <Held holding={row} named={account !== undefined} />,
        },
        countColumn(t("held"), (row) => row.heldLots),
        countColumn(t("incoming"), (row) => row.pendingInLots, true),
        countColumn(t("outgoing"), (row) => row.pendingOutLots, true),
        countColumn(t("locked"), (row) => row.lockedLots, true),
        countColumn(t("onSale"), (row) => row.onSaleLots, true),
        countColumn(t("free"), (row) => row.freeLots, true),
        {
          header: accounts("price"),
          numeric: true,
          secondary: true,
          text: (row) => row.price,
          cell: ({ symbol, price }) => <Price {...{ symbol, price }} />,
        },
        amountColumn(accounts("value"), (row) => row.value),
        { header: words("currency"), exportOnly: true, text: (row) => row.currency },
      ]}
    />
  );
}

export function MovementList({ account }: { account?: string }) {
  const t = useTranslations();
  const { formatDate } = useDates();
  const client = useApiClient();
  const clients = [
    { header: t("accounts.client"), text: (row: Movement) => row.accountName },
    { header: t("accounts.code"), secondary: true, text: (row: Movement) => row.account },
  ];
  return (
    <ServerList<Movement, "seq">
      label={t("ownHoldings.movements")}
      queryKey={["own-movements", account]}
      load={(input) => client.holdings.movements.query({ ...input, account })}
      rowKey={(row) => row.id}
      empty={t("ownHoldings.noMovements")}
      pageSize={10}
      columns={[
        { header: t("accounts.day"), sort: "seq", text: (row) => row.date, cell: (row) => formatDate(row.date) },
        ...(account ? [] : clients),
        { header: t("dealingWords.security"), text: (row) => row.symbol },
        { header: t("ownHoldings.cause"), secondary: true, text: (row) => t(`ownHoldings.causes.${row.cause}`) },
        { header: t("ownHoldings.reference"), secondary: true, prose: true, text: (row) => row.reference },
        {
          header: t("dealingWords.quantity"),
          numeric: true,
          text: (row) => row.lots,
          cell: (row) => <Lots lots={row.lots} signed />,
        },
      ]}
    />
  );
}
