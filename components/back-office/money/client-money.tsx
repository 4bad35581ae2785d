"use client";

import { useQuery } from "@tanstack/react-query";
import clsx from "clsx";
import { useTranslations } from "next-intl";
import { Exact } from "@/server/core/formats/decimals";
import { formatTaka } from "@/server/core/formats/money";
import { useApi, type ApiOutputs } from "../../api/client";
import { SLOW } from "../../risk/pace";
import { WaitingRequests } from "../../risk/waiting-requests";
import { Money } from "../../ui/figures";
import { Card, PageHeader, Stat, Stats } from "../../ui/layout";
import { Loaded, Notice } from "../../ui/states";
import { CashBook } from "./cash-book";
import { DuesList } from "./dues-list";
import { PayOutsDue } from "./pay-outs";

type Figures = ApiOutputs["backOffice"]["clientMoney"];

function Reconciliation({ figures }: { figures: Figures }) {
  const t = useTranslations("clientMoney.sum");
  const steps = [
    { label: t("cashBook"), taka: figures.cashBook },
    { label: t("settled"), taka: figures.settled },
    { label: t("held"), taka: figures.held, total: true },
    { label: t("lodged"), taka: new Exact(0).minus(figures.lodged).toFixed() },
    { label: t("inBank"), taka: figures.inBank, total: true },
  ];
  return (
    <Card title={t("title")}>
      <div className="grid gap-x-10 gap-y-3 md:grid-cols-[3fr_2fr]">
        <dl>
          {steps.map(({ label, taka, total }) => (
            <div key={label} className={clsx("flex justify-between gap-4 py-1.5", total && "border-t font-semibold")}>
              <dt className={clsx(!total && "text-muted")}>{label}</dt>
              <dd>
                <Money taka={taka} />
              </dd>
            </div>
          ))}
        </dl>
        <p className="text-muted md:py-1.5">{t("hint")}</p>
      </div>
    </Card>
  );
}

export function ClientMoneyPage() {
  const t = useTranslations("clientMoney");
  const pages = useTranslations("pages");
  const query = useQuery(useApi().backOffice.clientMoney.queryOptions(undefined, SLOW));
  return (
    <>
      <PageHeader title={pages("clientMoney")} intro={t("intro")} />
      <WaitingRequests queue="/broker/approvals" kinds={["cash", "broker-clearing"]} />
      <Loaded query={query}>
        {(figures) => (
          <>
            {figures.unmetDebits !== "0.00" && (
              <Notice tint="bad">{t("debits", { amount: formatTaka(figures.unmetDebits) })}</Notice>
            )}
            <Stats>
              <Stat label={t("sum.held")} note={t("heldNote")}>
                <Money taka={figures.held} />
              </Stat>
              <Stat label={t("owed")} note={t("owedNote")}>
                <Money taka={figures.owed} />
              </Stat>
              <Stat label={t(figures.surplus.startsWith("-") ? "shortfall" : "surplus")} note={t("surplusNote")}>
                <Money taka={figures.surplus} signed />
              </Stat>
              <Stat label={t("transferable")} note={t("transferableNote")}>
                <Money taka={figures.transferable} />
              </Stat>
            </Stats>
            <PayOutsDue />
            <DuesList transferable={figures.transferable} inDebit={figures.unmetDebits !== "0.00"} />
            <Reconciliation figures={figures} />
            <CashBook />
          </>
        )}
      </Loaded>
    </>
  );
}
