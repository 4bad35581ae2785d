"use client";

import { useQuery } from "@tanstack/react-query";
import clsx from "clsx";
import { Printer } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Exact } from "@/server/core/formats/decimals";
import { formatDate } from "@/server/core/formats/time";
import { useApi } from "../api/client";
import { Button } from "../ui/button";
import { Money } from "../ui/figures";
import { Card, PageHeader } from "../ui/layout";
import { Loaded } from "../ui/states";
import { Lines, OptionLines, type StatementData } from "./statement-lines";
import { TradeList } from "./trade-list";

function Entry({ label, total, children }: { label: ReactNode; total?: boolean; children: ReactNode }) {
  return (
    <div className={clsx("flex justify-between gap-4 py-1.5", total && "mt-1 border-t pt-2.5 font-semibold")}>
      <dt className={clsx("min-w-0 wrap-anywhere", !total && "text-muted")}>{label}</dt>
      <dd>{children}</dd>
    </div>
  );
}

function Balances({ statement }: { statement: StatementData }) {
  const t = useTranslations("statement");
  return (
    <div className="grid gap-5 md:grid-cols-2">
      <Card title={t("money")}>
        <dl>
          <Entry label={t("opening")}>
            <Money taka={statement.openingCash} />
          </Entry>
          {statement.movements.map(({ id, kind, reference, amount }) => (
            <Entry key={id} label={t(kind, { reference })}>
              <Money taka={amount} signed />
            </Entry>
          ))}
          <Entry label={t("markToMarket")}>
            <Money taka={statement.markToMarket} signed />
          </Entry>
          {statement.optionLines.length > 0 && (
            <Entry label={t("premium")}>
              <Money taka={statement.premium} signed />
            </Entry>
          )}
          <Entry label={t("closing")} total>
            <Money taka={statement.closingCash} />
          </Entry>
        </dl>
      </Card>
      <Card title={t("cover")}>
        <dl>
          <Entry label={t("closing")}>
            <Money taka={statement.closingCash} />
          </Entry>
          <Entry label={t("marginOnPositions")}>
            <Money taka={new Exact(statement.margin).neg().toFixed()} />
          </Entry>
          <Entry label={t(new Exact(statement.free).lt(0) ? "shortfall" : "free")} total>
            <Money taka={statement.free} />
          </Entry>
        </dl>
      </Card>
    </div>
  );
}

export function Statement({ account, date }: { account: string; date: string }) {
  const t = useTranslations("statement");
  const query = useQuery(useApi().accounts.statement.queryOptions({ account, date }));
  const printButton = (
    <Button onClick={() => print()}>
      <Printer aria-hidden />
      {t("print")}
    </Button>
  );
  return (
    <Loaded query={query}>
      {(statement) => (
        <>
          <PageHeader
            title={t("title", { date: formatDate(date) })}
            intro={t("for", { name: statement.accountName, code: statement.account, broker: statement.broker })}
            actions={printButton}
          />
          <Balances statement={statement} />
          <Card title={t("lines")} flush>
            <Lines statement={statement} />
          </Card>
          {statement.optionLines.length > 0 && <OptionLines statement={statement} />}
          <Card title={t("trades")} flush>
            <TradeList account={account} date={date} />
          </Card>
        </>
      )}
    </Loaded>
  );
}
