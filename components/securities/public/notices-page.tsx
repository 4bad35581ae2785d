"use client";

import { useTranslations } from "next-intl";
import { useApiClient, type ApiOutputs } from "../../api/client";
import { useDates } from "../../messages/dates";
import { PageHeader } from "../../ui/layout";
import { useCallColumns, type PublicCall } from "../desk/call-columns";
import { useColumns } from "../desk/columns";
import { ListCard } from "../desk/list-card";
import { PUBLIC_MS } from "../desk/market-queries";
import { ShortSaleReport } from "./short-sale-report";

type Trade = ApiOutputs["securitiesPublic"]["perpetualTrades"]["rows"][number];

export function PerpetualTrades({ symbol }: { symbol?: string }) {
  const t = useTranslations("securitiesDesk");
  const { formatInstant } = useDates();
  const { perpetualTrades } = useApiClient().securitiesPublic;
  const column = useColumns<Trade>();
  return (
    <ListCard
      title={t("otc.trades")}
      empty={t("noTrades")}
      filter={["published", symbol]}
      searchable={symbol === undefined}
      refreshMs={PUBLIC_MS}
      load={(input) => perpetualTrades.query({ ...input, symbol })}
      rowKey={({ tradeId }) => tradeId}
      columns={[
        column.text("time", ({ at }) => formatInstant(at)),
        column.text("security", (trade) => trade.symbol),
        column.count("quantity", ({ lots }) => lots),
        column.price("price", ({ price }) => price),
        column.price("yield", (trade) => trade.yield),
        column.money(
          "value",
          ({ value }) => value,
          ({ currency }) => currency,
        ),
        column.text("currency", ({ currency }) => currency, { exportOnly: true }),
        column.date("settles", ({ dueOn }) => dueOn),
        column.status(({ cancelled }) => (cancelled ? "cancelled" : "executed")),
      ]}
    />
  );
}

export function SecuritiesNotices() {
  const t = useTranslations();
  const { calls } = useApiClient().securitiesPublic;
  const [column, shared] = [useColumns<PublicCall>(), useCallColumns()];
  return (
    <>
      <PageHeader title={t("securitiesDesk.sections.published")} intro={t("securitiesPublic.noticesIntro")} />
      <ShortSaleReport />
      <PerpetualTrades />
      <ListCard
        title={t("securitiesPublic.calls")}
        empty={t("securitiesPublic.noCalls")}
        refreshMs={PUBLIC_MS}
        load={(input) => calls.query(input)}
        rowKey={({ id }) => id}
        columns={[column.text("board", ({ board }) => t(`securityWords.boards.${board}`)), ...shared]}
      />
    </>
  );
}
