"use client";

import { useTranslations } from "next-intl";
import { Exact } from "@/server/core/formats/decimals";
import { formatMoney, TAKA } from "@/server/core/formats/money";
import { useMarketState } from "../../market/live-market";
import { BLANK, formatNumber, toneOf } from "../../ui/figures";
import { Card, Stat, Stats } from "../../ui/layout";
import { Table } from "../../ui/table";
import { useColumns } from "../desk/columns";
import type { Listed, SecuritiesMarket } from "../desk/market-queries";
import { SecurityName } from "./security-name";

function IndexStat({ name }: { name: string }) {
  const index = useMarketState((state) => state.market?.securities?.index);
  const previous = useMarketState((state) => state.market?.securities?.previousIndex);
  if (!index || !previous) return <Stat label={name}>{BLANK}</Stat>;
  const change = new Exact(index).minus(previous);
  const signed = (value: Exact) => formatNumber(value.toFixed(2), { decimals: 2, signed: true });
  const note = (
    <span
      className={toneOf(change.comparedTo(0))}
    >{`${signed(change)} (${signed(change.times(100).dividedBy(previous))}%)`}</span>
  );
  return (
    <Stat label={name} note={note}>
      {formatNumber(index, { decimals: 2 })}
    </Stat>
  );
}

/** The index, and each currency's turnover apart. */
export function Headlines({ market }: { market: SecuritiesMarket }) {
  const t = useTranslations("securitiesPublic");
  return (
    <Stats>
      <IndexStat name={market.rules.indexName} />
      {market.statistics.map(({ currency, turnover, trades, lots }) => (
        <Stat key={currency} label={t("turnoverIn", { currency })} note={t("activity", { trades, lots })}>
          {formatMoney(turnover, currency)}
        </Stat>
      ))}
    </Stats>
  );
}

/** Ordinary shares in taka, the heaviest first. */
export function Constituents({ listed }: { listed: Listed[] }) {
  const t = useTranslations();
  const column = useColumns<Listed>();
  const worth = ({ capitalisation }: Listed) => new Exact(capitalisation ?? 0);
  const shares = listed
    .filter(({ terms }) => terms.kind === "share" && terms.currency === TAKA)
    .sort((a, b) => worth(b).comparedTo(worth(a)));
  const total = Exact.sum(0, ...shares.map(worth));
  if (shares.length === 0) return null;
  return (
    <Card flush title={t("securitiesPublic.constituents")}>
      <Table
        label={t("securitiesPublic.constituents")}
        className="max-h-[36rem]"
        rows={shares}
        rowKey={({ terms }) => terms.symbol}
        columns={[
          { header: t("securitiesDesk.columns.security"), cell: ({ terms }) => <SecurityName terms={terms} /> },
          column.text("sector", ({ terms }) => terms.sector, { secondary: true }),
          column.count("issued", ({ terms }) => terms.issuedLots, { secondary: true }),
          column.money("capitalisation", ({ capitalisation }) => capitalisation),
          column.price("weight", (share) => worth(share).times(100).dividedBy(total).toFixed(2)),
        ]}
      />
    </Card>
  );
}
