"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { useApi, useApiClient, type ApiOutputs } from "../../api/client";
import { SLOW, SLOW_MS } from "../../risk/pace";
import { useCan } from "../../shell/session";
import { useDialog } from "../../ui/asking";
import { Badge } from "../../ui/badge";
import { Button } from "../../ui/button";
import { BLANK, Lots } from "../../ui/figures";
import { Card } from "../../ui/layout";
import { ServerList } from "../../ui/server-list";
import type { Column } from "../../ui/table";
import { PartyName } from "../links";
import { AskDialog, EarmarkDialog } from "./tender-dialogs";

type Position = ApiOutputs["goods"]["positions"]["rows"][number];

/** The positions that will be marked for delivery unless they are closed, and how ready each is. */
export function PositionList() {
  const t = useTranslations();
  const { positions } = useApiClient().goods;
  const contracts = useQuery(useApi().goods.calendar.queryOptions(undefined, SLOW)).data?.contracts ?? [];
  const [dialog, show] = useDialog();
  const delivers = useCan("goods.deliver");
  const contractOf = (row: Position) => contracts.find(({ symbol }) => symbol === row.symbol);
  function buttons(row: Position) {
    const { account, symbol, netLots, deliveryLots } = row;
    const [contract, most] = [contractOf(row), deliveryLots - row.intendedLots];
    const earmark = (act: "tender" | "early", lots: number) => (
      <Button
        size="tiny"
        onClick={() => show((close) => <EarmarkDialog {...{ act, account, symbol }} most={lots} onClose={close} />)}
      >
        {t(`goods.${act}.open`)}
      </Button>
    );
    const ask = contract && (
      <Button
        size="tiny"
        onClick={() => show((close) => <AskDialog {...{ account, contract, most }} onClose={close} />)}
      >
        {t("goods.ask.open")}
      </Button>
    );
    return (
      <span className="flex justify-end gap-2">
        {netLots < 0 &&
          row.receipts > Math.max(row.paidInLots, row.intendedLots) &&
          deliveryLots > row.paidInLots &&
          earmark("early", deliveryLots - row.paidInLots)}
        {contract?.open && most > 0 && (netLots > 0 ? ask : row.receipts > 0 && earmark("tender", most))}
      </span>
    );
  }
  function warnings(row: Position): string[] {
    const compulsory = contractOf(row)?.mode === "compulsory";
    const lacking = row.netLots < 0 && compulsory ? row.deliveryLots - row.receipts : 0;
    return [
      ...(lacking > 0 ? [t("deliveryPositions.lacking", { lots: lacking })] : []),
      ...(row.oddLots > 0 && compulsory ? [t("deliveryPositions.odd", { lots: row.oddLots })] : []),
    ];
  }
  const columns: Column<Position>[] = [
    {
      header: t("accounts.client"),
      prose: true,
      text: (row) => row.name,
      cell: (row) => <PartyName party={{ ...row, id: row.account }} />,
    },
    { header: t("custody.broker"), exportOnly: delivers, secondary: true, text: (row) => row.memberName },
    { header: t("accounts.contract"), text: (row) => row.symbol },
    {
      header: t("accounts.lots"),
      numeric: true,
      text: (row) => row.netLots,
      cell: (row) => <Lots lots={row.netLots} signed />,
    },
    {
      header: t("deliveryPositions.receipts"),
      numeric: true,
      secondary: true,
      text: (row) => (row.netLots < 0 ? row.receipts : BLANK),
    },
    { header: t("deliveryPositions.paidIn"), numeric: true, secondary: true, text: (row) => row.paidInLots || BLANK },
    {
      header: t("deliveryPositions.intended"),
      numeric: true,
      secondary: true,
      text: (row) => row.intendedLots || BLANK,
    },
    {
      header: t("deliveryPositions.risk"),
      text: (row) => warnings(row).join(", "),
      cell: (row) =>
        warnings(row).length === 0
          ? BLANK
          : warnings(row).map((warning) => (
              <Badge key={warning} tint="warn">
                {warning}
              </Badge>
            )),
    },
    ...(delivers ? [{ header: t("ui.actions"), hideHeader: true, cell: buttons }] : []),
  ];
  return (
    <Card flush title={t("deliveryPositions.title")}>
      <ServerList
        label={t("deliveryPositions.title")}
        queryKey={["depot", "positions"]}
        load={positions.query}
        columns={columns}
        rowKey={(row) => `${row.account} ${row.symbol}`}
        empty={t("deliveryPositions.empty")}
        pageSize={10}
        refreshMs={SLOW_MS}
      />
      {dialog}
    </Card>
  );
}
