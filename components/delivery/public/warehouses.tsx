"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import clsx from "clsx";
import { useTranslations } from "next-intl";
import { useState } from "react";
import { dateField } from "@/server/core/formats/fields";
import { formatTaka } from "@/server/core/formats/money";
import { useApi, type ApiOutputs } from "../../api/client";
import { useDates } from "../../messages/dates";
import { Badge } from "../../ui/badge";
import { Button } from "../../ui/button";
import { CONTROL } from "../../ui/form";
import { Card, PageHeader } from "../../ui/layout";
import { Empty, Loaded } from "../../ui/states";
import { Table } from "../../ui/table";
import { PublicAudits } from "../../warehousing/public-audits";
import { Space } from "../floor/space";
import { useGoodsWords } from "../goods/words";
import { CalendarCards } from "../settlement/calendar";
import { CheckReceipt } from "./check-receipt";

type Day = ApiOutputs["goods"]["published"];

function WarehouseCard({ warehouse }: { warehouse: Day["warehouses"][number] }) {
  const t = useTranslations();
  const { measure } = useGoodsWords();
  const { name, provider, address, centre, standing, coldStorage, assayers, independentAssayers, rent } = warehouse;
  const badges = (
    <>
      {standing !== "accredited" && <Badge tint="bad">{t("publicWarehouses.closed")}</Badge>}
      {coldStorage && <Badge tint="info">{t("publicWarehouses.cold")}</Badge>}
      <Badge>{centre}</Badge>
    </>
  );
  return (
    <Card flush title={name} actions={badges} className="compact-tables">
      <div className="grid gap-3 border-b p-4">
        <p className="text-xs text-muted">
          {provider} · {address}
          <br />
          {t("publicWarehouses.about", {
            rent: formatTaka(rent),
            assayers: assayers.join(", ") || "none",
            independent: independentAssayers.join(", ") || "none",
          })}
        </p>
        <Space {...warehouse} />
      </div>
      <Table
        label={name}
        rows={warehouse.lines}
        rowKey={(line) => line.commodity}
        columns={[
          { header: t("goods.commodity"), text: (line) => line.commodity },
          { header: t("pages.stock"), numeric: true, text: measure },
          { header: t("publicWarehouses.valid"), numeric: true, text: (line) => line.validLots },
          { header: t("publicWarehouses.awaited"), numeric: true, secondary: true, text: (line) => line.awaitedLots },
          { header: t("publicWarehouses.accepted"), numeric: true, text: (line) => line.accepted },
          { header: t("publicWarehouses.rejected"), numeric: true, text: (line) => line.rejected },
        ]}
      />
    </Card>
  );
}

function Intentions({ intentions }: Pick<Day, "intentions">) {
  const t = useTranslations();
  return (
    <Card flush title={t("publicWarehouses.intentions")} className="compact-tables">
      {intentions.length === 0 ? (
        <Empty>{t("publicWarehouses.noIntentions")}</Empty>
      ) : (
        <Table
          label={t("publicWarehouses.intentions")}
          rows={intentions}
          rowKey={(row) => `${row.symbol} ${row.centre}`}
          columns={[
            { header: t("accounts.contract"), text: (row) => row.symbol },
            { header: t("goods.centre"), text: (row) => row.centre },
            { header: t("publicWarehouses.toGive"), numeric: true, text: (row) => row.sellLots },
            { header: t("publicWarehouses.toTake"), numeric: true, text: (row) => row.buyLots },
          ]}
        />
      )}
    </Card>
  );
}

function ExportButton({ day: { date, warehouses } }: { day: Day }) {
  const t = useTranslations();
  async function save(): Promise<void> {
    const { downloadCsv } = await import("../../ui/csv");
    const rows = warehouses.flatMap(({ name, provider, centre, freeTonnes, lines }) =>
      lines.map((line) => [
        date,
        name,
        provider,
        centre,
        freeTonnes,
        line.commodity,
        line.quantity,
        line.unit,
        line.validLots,
        line.awaitedLots,
        line.accepted,
        line.rejected,
      ]),
    );
    downloadCsv(`${t("pages.stock")} ${date}`, [t("publicWarehouses.columns").split(", "), ...rows]);
  }
  return (
    <Button size="small" disabled={warehouses.length === 0} onClick={() => void save()}>
      {t("ui.export")}
    </Button>
  );
}

export function PublicWarehouses() {
  const t = useTranslations();
  const { formatDate } = useDates();
  const [date, setDate] = useState<string>();
  const query = useQuery(useApi().goods.published.queryOptions({ date }, { placeholderData: keepPreviousData }));
  const day = query.data;
  const actions = day && (
    <>
      <input
        type="date"
        aria-label={t("publicWarehouses.archive")}
        className={clsx(CONTROL, "h-7 max-w-fit text-xs")}
        defaultValue={day.today}
        max={day.today}
        onChange={(event) => setDate(dateField.safeParse(event.target.value).data)}
      />
      <ExportButton day={day} />
    </>
  );
  const intro =
    day &&
    t(day.date === day.today ? "publicWarehouses.now" : "publicWarehouses.atClose", { date: formatDate(day.date) });
  return (
    <>
      <PageHeader title={t("pages.warehouses")} intro={intro} actions={actions} />
      <Loaded query={query}>
        {({ warehouses, intentions }) => (
          <div className="grid items-start gap-5 lg:grid-cols-2">
            <CheckReceipt />
            <Intentions intentions={intentions} />
            {warehouses.length === 0 && (
              <Card className="lg:col-span-2">
                <Empty>{t("publicWarehouses.empty")}</Empty>
              </Card>
            )}
            {warehouses.map((warehouse) => (
              <WarehouseCard key={warehouse.id} warehouse={warehouse} />
            ))}
          </div>
        )}
      </Loaded>
      <CalendarCards near />
      <PublicAudits />
    </>
  );
}
