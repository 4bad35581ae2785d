"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { formatMoney } from "@/server/core/formats/money";
import { useApi, type ApiOutputs } from "../../api/client";
import { formatNumber } from "../../ui/figures";
import { Card, PageHeader, Stat, Stats } from "../../ui/layout";
import { Empty, Loaded } from "../../ui/states";
import { Table } from "../../ui/table";
import { useColumns } from "../desk/columns";
import { PUBLIC_MS, useListed } from "../desk/market-queries";
import { useDayChoice } from "./day-choice";
import { Constituents } from "./share-index";

type Day = ApiOutputs["securitiesPublic"]["day"];
type Figures = Day["statistics"][number];

function InCurrency({ figures, boards }: { figures: Figures; boards: Day["boards"] }) {
  const t = useTranslations();
  const { currency, turnover, capitalisation, trades, lots, sectors } = figures;
  const [ofSector, ofBoard] = [useColumns<Figures["sectors"][number]>(), useColumns<Day["boards"][number]>()];
  const [bySector, byBoard] = [
    t("securitiesPublic.bySector", { currency }),
    t("securitiesPublic.byBoard", { currency }),
  ];
  return (
    <>
      <h2 className="text-lg font-semibold">{t("securitiesPublic.tradedIn", { currency })}</h2>
      <Stats>
        <Stat label={t("securitiesDesk.columns.turnover")}>{formatMoney(turnover, currency)}</Stat>
        <Stat label={t("securitiesDesk.columns.trades")}>{formatNumber(trades)}</Stat>
        <Stat label={t("securitiesDesk.columns.volume")}>{formatNumber(lots)}</Stat>
        <Stat label={t("securitiesDesk.columns.capitalisation")}>
          <span className="wrap-anywhere max-sm:text-xs">{formatMoney(capitalisation, currency)}</span>
        </Stat>
      </Stats>
      <div className="grid items-start gap-5 lg:grid-cols-2">
        <Card flush title={bySector}>
          <Table
            label={bySector}
            rows={sectors}
            rowKey={({ sector }) => sector}
            columns={[
              ofSector.text("sector", ({ sector }) => sector || null),
              ofSector.money(
                "turnover",
                (row) => row.turnover,
                () => currency,
              ),
              ofSector.money(
                "capitalisation",
                (row) => row.capitalisation,
                () => currency,
              ),
            ]}
          />
        </Card>
        <Card flush title={byBoard}>
          {boards.length === 0 ? (
            <Empty>{t("securitiesDesk.noTrades")}</Empty>
          ) : (
            <Table
              label={byBoard}
              rows={boards}
              rowKey={({ board }) => board}
              columns={[
                ofBoard.text("board", ({ board }) => t(`securityWords.boards.${board}`)),
                ofBoard.count("trades", (row) => row.trades),
                ofBoard.count("volume", (row) => row.lots),
                ofBoard.money(
                  "turnover",
                  ({ value }) => value,
                  () => currency,
                ),
              ]}
            />
          )}
        </Card>
      </div>
    </>
  );
}

export function SecuritiesStatistics() {
  const t = useTranslations();
  const [date, choice] = useDayChoice();
  const query = useQuery(useApi().securitiesPublic.day.queryOptions({ date }, { refetchInterval: PUBLIC_MS }));
  const { data: listed } = useListed(PUBLIC_MS);
  return (
    <>
      <PageHeader
        title={t("securitiesDesk.sections.statistics")}
        intro={t("securitiesPublic.statisticsIntro")}
        actions={choice}
      />
      <Loaded query={query}>
        {({ statistics, boards }) =>
          statistics.length === 0 ? (
            <Empty>{t("securitiesDesk.listings.none")}</Empty>
          ) : (
            statistics.map((figures) => (
              <InCurrency
                key={figures.currency}
                figures={figures}
                boards={boards.filter(({ currency }) => currency === figures.currency)}
              />
            ))
          )
        }
      </Loaded>
      {listed && <Constituents listed={listed} />}
    </>
  );
}
