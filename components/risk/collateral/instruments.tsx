"use client";

import { useTranslations } from "next-intl";
import { moneyColumn } from "../../accounts/account-columns";
import { Card } from "../../ui/layout";
import { Empty } from "../../ui/states";
import { Table, type Column } from "../../ui/table";
import type { Standing } from "../member/figures";
import { usePledgeColumns } from "./pledge-columns";

export type Instrument = Standing["collateral"]["items"][number];

/** One member's collateral other than cash, and what each piece counts for. */
export function Instruments({ items, action }: { items: Instrument[]; action?: Column<Instrument> }) {
  const t = useTranslations("collateralDesk");
  const columns = usePledgeColumns<Instrument & { matured: boolean }>();
  return (
    <Card title={t("instruments")} flush>
      {items.length === 0 ? (
        <Empty>{t("empty.all")}</Empty>
      ) : (
        <Table<Instrument & { matured: boolean }, string>
          label={t("instruments")}
          rows={items.map((item) => ({ ...item, matured: item.status === "matured" }))}
          rowKey={(item) => item.id}
          columns={[
            ...columns,
            {
              header: t("haircut"),
              numeric: true,
              secondary: true,
              text: (item) => t("percent", { value: item.haircutPercent }),
            },
            moneyColumn(t("afterHaircut"), (item) => item.afterHaircut),
            ...(action ? [action] : []),
          ]}
        />
      )}
    </Card>
  );
}
