"use client";

// What stands behind a provider's goods.
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import type { DepositPool } from "@/server/core/delivery/warehousing/records.schema";
import { Exact } from "@/server/core/formats/decimals";
import { formatTaka } from "@/server/core/formats/money";
import { useDates } from "../messages/dates";
import { Badge } from "../ui/badge";
import { Money } from "../ui/figures";
import { Card, Stat, Stats } from "../ui/layout";
import type { ProviderFile } from "./provider-file";

export type Instrument = ProviderFile["instruments"][number];

export function CoverStats({ file }: { file: ProviderFile }) {
  const t = useTranslations("warehousing.cover");
  const { formatDate } = useDates();
  const { goods, goodsLimit, netWorth, netWorthOn, insurance, rentDue, norms } = file;
  const used = new Exact(goodsLimit).isZero() ? "0" : new Exact(goods).times(100).dividedBy(goodsLimit).toFixed(1);
  return (
    // A limit of hundreds of crores needs a phone's whole width.
    <div className="max-sm:*:grid-cols-1">
      <Stats>
        <Stat label={t("goods")} note={t("goodsNote", { used })}>
          <Money taka={goods} />
        </Stat>
        <Stat
          label={t("limit")}
          note={t("limitNote", {
            times: norms.goodsTimesNetWorth,
            amount: formatTaka(netWorth),
            date: formatDate(netWorthOn),
          })}
        >
          <Money taka={goodsLimit} />
        </Stat>
        <Stat label={t("insured")} note={t("until", { date: formatDate(insurance.until) })}>
          <Money taka={insurance.sum} />
        </Stat>
        <Stat label={t("rent")} note={t("rentNote")}>
          <Money taka={rentDue} />
        </Stat>
      </Stats>
    </div>
  );
}

function Row({ label, taka, children }: { label: ReactNode; taka: string; children?: ReactNode }) {
  return (
    <li className="flex flex-wrap items-center justify-end gap-x-3 gap-y-1 py-2 first:pt-0 last:pb-0">
      <span className="min-w-32 flex-1 wrap-anywhere">{label}</span>
      {children}
      <Money taka={taka} />
    </li>
  );
}

interface DepositProps {
  file: ProviderFile;
  pool: DepositPool;
  actions?: ReactNode;
  actionsFor?: (instrument: Instrument) => ReactNode;
}

export function DepositCard({ file, pool, actions, actionsFor }: DepositProps) {
  const t = useTranslations("warehousing");
  const { formatDate } = useDates();
  const { required, cash, counted, short } = file[pool];
  const noted = (label: string, note: string) => (
    <>
      {label} <span className="block text-xs font-normal text-muted">{note}</span>
    </>
  );
  const extra = new Exact(file.extraCover).isZero() ? "none" : formatTaka(file.extraCover);
  const grounds = file.heldBack
    ? t("cover.heldBack")
    : t(`cover.${pool}`, { percent: file.norms.coverCashPercent, extra });
  return (
    <Card title={t(`codes.${pool}`)} actions={actions}>
      <ul className="divide-y">
        <Row label={t("cover.cash")} taka={cash} />
        {file.instruments
          .filter((instrument) => instrument.pool === pool)
          .map((instrument) => {
            const { id, kind, issuer, reference, value, maturityDate } = instrument;
            const term = maturityDate && t("cover.matures", { date: formatDate(maturityDate) });
            return (
              <Row
                key={id}
                label={noted(t(`codes.${kind}`), [issuer, reference, term].filter(Boolean).join(" · "))}
                taka={value}
              >
                {(maturityDate ?? file.today) < file.today && <Badge tint="bad">{t("cover.matured")}</Badge>}
                {actionsFor?.(instrument)}
              </Row>
            );
          })}
        <Row label={<b className="font-semibold">{t("cover.counted")}</b>} taka={counted} />
        <Row label={noted(t("cover.required"), grounds)} taka={required} />
        {new Exact(short).gt(0) && <Row label={<Badge tint="bad">{t("cover.short")}</Badge>} taka={short} />}
      </ul>
    </Card>
  );
}
