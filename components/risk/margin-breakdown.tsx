"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { formatTaka } from "@/server/core/formats/money";
import { useApi, type ApiOutputs } from "../api/client";
import { useDates } from "../messages/dates";
import { Card } from "../ui/layout";
import { Empty, Loaded, Notice } from "../ui/states";
import { isAboveZero } from "./flags";
import { SLOW } from "./pace";
import { PortfolioMargin } from "./portfolio-margin";
import { Steps } from "./steps";

type Margin = ApiOutputs["accounts"]["margin"];

/** For a broker, any of its accounts; for a client, their own. */
export function useOwnMargin(account: string) {
  return useQuery(useApi().accounts.margin.queryOptions({ account }, SLOW));
}

/** Reg. 22(17)(d): the margin that options will need once they have become futures. */
export function DevolvementWarnings({ margin, action }: { margin: Margin; action?: ReactNode }) {
  const t = useTranslations("marginBreakdown");
  const { formatDate } = useDates();
  const nameOf = (code: string) => margin.portfolios.find(({ commodity }) => commodity === code)?.commodityName ?? code;
  return margin.devolvements.map(({ commodity, expiry, added }) => (
    <Notice key={`${commodity} ${expiry}`} tint="warn" action={action}>
      {t("devolvement", {
        name: nameOf(commodity),
        date: formatDate(expiry),
        amount: formatTaka(added),
        free: formatTaka(margin.free),
      })}
    </Notice>
  ));
}

/** An account's margin in all, and then the arithmetic of each commodity's. */
export function MarginBreakdown({ margin }: { margin: Margin }) {
  const t = useTranslations("marginBreakdown");
  const { portfolios, premiumMargin, deliveryMargin, realisedLoss, orderMargin, limit } = margin;
  const notes = [
    ...margin.paidIn.map((paidIn) => t("paidInNote", paidIn)),
    ...(isAboveZero(orderMargin) ? [t("ordersNote", { amount: formatTaka(orderMargin) })] : []),
    ...(limit === null ? [] : [t("limitNote", { amount: formatTaka(limit) })]),
  ];
  return (
    <>
      <DevolvementWarnings margin={margin} />
      <Card title={t("title")}>
        <Steps
          steps={[
            ...portfolios.map(({ commodityName, total }, index) => ({
              label: t("marginOn", { name: commodityName }),
              sign: index === 0 ? undefined : ("+" as const),
              taka: total,
            })),
            { label: t("premium"), sign: "+", taka: premiumMargin, workings: [t("premiumNote")] },
            ...(isAboveZero(deliveryMargin)
              ? [{ label: t("delivery"), sign: "+" as const, taka: deliveryMargin, workings: [t("deliveryNote")] }]
              : []),
            { label: t("realised"), sign: "+", taka: realisedLoss, workings: [t("realisedNote")] },
            { label: t("used"), sign: "=", taka: margin.used, workings: notes },
          ]}
        />
        {portfolios.length === 0 && <Empty>{t("none")}</Empty>}
      </Card>
      {portfolios.map((portfolio) => (
        <PortfolioMargin key={portfolio.commodity} portfolio={portfolio} />
      ))}
    </>
  );
}

export function OwnMargin({ account }: { account: string }) {
  return <Loaded query={useOwnMargin(account)}>{(margin) => <MarginBreakdown margin={margin} />}</Loaded>;
}
