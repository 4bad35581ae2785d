"use client";

import { useQuery } from "@tanstack/react-query";
import clsx from "clsx";
import { useTranslations } from "next-intl";
import { useState } from "react";
import { useApi, type ApiOutputs } from "../api/client";
import { Card } from "../ui/layout";
import { Segments } from "../ui/segments";
import { Empty, Loaded } from "../ui/states";
import { LIVE_MS } from "./alert-list";
import { ParticipantLink } from "./party";

type Holding = ApiOutputs["surveillance"]["concentration"]["owners"]["longs"][number];
const GROUPINGS = ["owners", "brokers"] as const;

interface HoldersProps {
  side: "longs" | "shorts" | "holdings";
  by: (typeof GROUPINGS)[number];
  holdings: Holding[];
  openLots: number;
}

function Holders({ side, by, holdings, openLots }: HoldersProps) {
  const t = useTranslations("surveillance.market");
  const percentOf = (lots: number) => ((lots / openLots) * 100).toFixed(1);
  const topLots = holdings.slice(0, 3).reduce((sum, { lots }) => sum + lots, 0);
  return (
    <figure aria-label={t(side)} className="min-w-0">
      <figcaption>
        <span className="font-medium">{t(side)}</span>
        <span className="block text-xs text-muted">
          {t(side === "holdings" ? "topHolders" : "topThree", { percent: percentOf(topLots), lots: openLots })}
        </span>
      </figcaption>
      <ol className="mt-3 grid gap-2.5">
        {holdings.map(({ id, name, accounts, lots }) => (
          <li key={id} className="min-w-0">
            <div className="flex justify-between gap-3">
              <span className="truncate">
                <ParticipantLink kind={by === "owners" ? "account" : "broker"} id={id} name={name} />
                {accounts > 1 && <span className="ml-2 text-xs text-muted">{t("accounts", { count: accounts })}</span>}
              </span>
              <span className="shrink-0 tabular-nums">{t("share", { lots, percent: percentOf(lots) })}</span>
            </div>
            <div className="mt-1 h-2 rounded-full bg-sunken">
              <div
                className={clsx("h-2 rounded-full", side === "shorts" ? "bg-down" : "bg-up")}
                style={{ width: `${percentOf(lots)}%` }}
              />
            </div>
          </li>
        ))}
      </ol>
    </figure>
  );
}

export function Concentration({ symbol }: { symbol: string }) {
  const t = useTranslations("surveillance.market");
  const [by, setBy] = useState<HoldersProps["by"]>("owners");
  const query = useQuery(useApi().surveillance.concentration.queryOptions({ symbol }, { refetchInterval: LIVE_MS }));
  const choices = GROUPINGS.map((value) => ({ value, label: t(`by.${value}`) }));
  return (
    <Card
      title={t("concentration", { symbol })}
      actions={<Segments label={t("holders")} choices={choices} value={by} onChange={setBy} />}
    >
      <Loaded query={query}>
        {({ ofSecurity, openInterestLots, [by]: holders }) =>
          openInterestLots === 0 ? (
            <Empty>{t(ofSecurity ? "noHoldings" : "noInterest")}</Empty>
          ) : ofSecurity ? (
            <Holders side="holdings" by={by} holdings={holders.longs} openLots={openInterestLots} />
          ) : (
            <div className="grid gap-8 md:grid-cols-2">
              <Holders side="longs" by={by} holdings={holders.longs} openLots={openInterestLots} />
              <Holders side="shorts" by={by} holdings={holders.shorts} openLots={openInterestLots} />
            </div>
          )
        }
      </Loaded>
    </Card>
  );
}
