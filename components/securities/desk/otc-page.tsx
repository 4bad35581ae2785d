"use client";

import { useTranslations } from "next-intl";
import { usePathname } from "next/navigation";
import { useApiClient, type ApiOutputs } from "../../api/client";
import { WaitingRequests } from "../../risk/waiting-requests";
import { useCan } from "../../shell/session";
import { useDialog } from "../../ui/asking";
import { formatNumber } from "../../ui/figures";
import { Card, PageHeader } from "../../ui/layout";
import { Table } from "../../ui/table";
import { SecurityName } from "../public/security-name";
import { TwoLines, useColumns } from "./columns";
import { HaltButton, TradingState } from "./halting";
import { ListCard } from "./list-card";
import { useListed, type Listed } from "./market-queries";
import { TradeList } from "./trade-list";

type Repo = ApiOutputs["securitiesDesk"]["repos"]["rows"][number];
type Entry = ApiOutputs["securitiesDesk"]["otcEntries"]["rows"][number];

function Perpetuals() {
  const t = useTranslations("securitiesDesk");
  const [dialog, show] = useDialog();
  const [column, mayHalt] = [useColumns<Listed>(), useCan("market.operate")];
  const listed = useListed().data?.filter(({ terms }) => terms.debt?.maturityDate === null) ?? [];
  if (listed.length === 0) return null;
  return (
    <Card flush title={t("otc.perpetuals")}>
      <Table
        label={t("otc.perpetuals")}
        rows={listed}
        rowKey={({ terms }) => terms.symbol}
        columns={[
          { header: t("columns.security"), cell: ({ terms }) => <SecurityName terms={terms} /> },
          { header: t("columns.status"), cell: (row) => <TradingState listed={row} /> },
          column.price("price", ({ price }) => price),
          column.price("yield", (row) => row.yield),
          column.actions(mayHalt, (row) => <HaltButton listed={row} show={show} />),
        ]}
      />
      {dialog}
    </Card>
  );
}

function Repos() {
  const t = useTranslations("securitiesDesk");
  const { repos } = useApiClient().securitiesDesk;
  const column = useColumns<Repo>();
  const changeOf = ({ substitution, rollOver }: Repo) =>
    rollOver ? t("otc.rolling") : substitution && t("otc.substituting");
  const collateralOf = ({ collateral }: Repo) =>
    collateral.map(({ symbol, lots }) => `${formatNumber(lots)} ${symbol}`).join(", ");
  return (
    <ListCard
      title={t("otc.repos")}
      empty={t("otc.noRepos")}
      load={(input) => repos.query(input)}
      rowKey={({ id }) => id}
      columns={[
        column.text("reference", ({ reference }) => reference, {
          cell: (repo) => <TwoLines note={changeOf(repo)}>{repo.reference}</TwoLines>,
        }),
        column.party("lender", ({ lender }) => lender),
        column.party("borrower", ({ borrower }) => borrower),
        column.text("collateral", collateralOf, { prose: true }),
        column.date("starts", ({ settleOn }) => settleOn),
        column.money(
          "purchase",
          ({ purchasePrice }) => purchasePrice,
          ({ currency }) => currency,
        ),
        column.price("rate", ({ ratePercent }) => ratePercent),
        column.date("due", ({ repurchaseOn }) => repurchaseOn),
        column.money(
          "repurchase",
          ({ repurchasePrice }) => repurchasePrice,
          ({ currency }) => currency,
        ),
        column.text("currency", ({ currency }) => currency, { exportOnly: true }),
        column.status(({ status }) => status),
      ]}
    />
  );
}

function Entries() {
  const t = useTranslations("securitiesDesk");
  const { otcEntries } = useApiClient().securitiesDesk;
  const column = useColumns<Entry>();
  return (
    <ListCard
      title={t("otc.entries")}
      empty={t("otc.noEntries")}
      load={(input) => otcEntries.query(input)}
      rowKey={({ id }) => id}
      columns={[
        column.date("date", ({ date }) => date),
        column.text("reference", ({ reference }) => reference),
        column.text("deal", ({ deal }) => t(`otc.deals.${deal.kind}`)),
        column.party("account", ({ account }) => account),
        column.party("other", ({ other }) => other),
        column.status(({ status }) => status),
      ]}
    />
  );
}

export function OtcOversight() {
  const t = useTranslations("securitiesDesk");
  const workspace = usePathname().split("/")[1];
  return (
    <>
      <PageHeader title={t("sections.otc")} intro={t("otc.intro")} />
      <WaitingRequests queue={`/${workspace}/approvals`} kinds={["securities-trading"]} />
      <Repos />
      <Perpetuals />
      <TradeList title={t("otc.trades")} board="otc" first="all" />
      <Entries />
    </>
  );
}
