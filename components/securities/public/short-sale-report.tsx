"use client";

import { useTranslations } from "next-intl";
import { useApiClient, type ApiOutputs } from "../../api/client";
import { useColumns } from "../desk/columns";
import { ListCard } from "../desk/list-card";
import { PUBLIC_MS } from "../desk/market-queries";
import { useDayChoice } from "./day-choice";

type Sale = ApiOutputs["securitiesPublic"]["shortSales"]["rows"][number];

/** Colombo 16.5. */
export function ShortSaleReport() {
  const t = useTranslations("securitiesPublic");
  const { shortSales } = useApiClient().securitiesPublic;
  const [date, choice] = useDayChoice();
  const column = useColumns<Sale>();
  return (
    <ListCard
      title={t("shortSales")}
      empty={t("noShortSales")}
      filter={date}
      tools={choice}
      refreshMs={PUBLIC_MS}
      load={(input) => shortSales.query({ ...input, date })}
      rowKey={({ symbol }) => symbol}
      columns={[
        column.date("date", (sale) => sale.date, { exportOnly: true }),
        column.text("security", ({ symbol }) => symbol),
        column.count("trades", ({ trades }) => trades),
        column.count("quantity", ({ lots }) => lots),
        column.money(
          "value",
          ({ value }) => value,
          ({ currency }) => currency,
        ),
        column.text("currency", ({ currency }) => currency, { exportOnly: true }),
      ]}
    />
  );
}
