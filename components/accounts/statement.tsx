"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import type { ComponentProps } from "react";
import { Exact } from "@/server/core/formats/decimals";
import { useApi } from "../api/client";
import { Opening } from "../documents/opening";
import { entryName } from "../messages/ledger-words";
import { useDates } from "../messages/dates";
import { Entry } from "../sheets/blocks";
import { Downloads } from "../sheets/downloads";
import { useCan } from "../shell/session";
import { ButtonLink } from "../ui/button";
import { Card, PageHeader } from "../ui/layout";
import { Loaded } from "../ui/states";
import { ChargeLines, Lines, OptionLines, tracesIn, type StatementData } from "./statement-lines";
import { TracedMoney } from "./traced-money";
import { TradeList } from "./trade-list";

/** How often to look for the documents of a day that has only just closed. */
const ISSUE_WAIT_MS = 1000;

const negated = (taka: string) => new Exact(0).minus(taka).toFixed(2);

function Figure({ total, ...figure }: ComponentProps<typeof TracedMoney> & { total?: boolean }) {
  return (
    <Entry label={figure.label} total={total}>
      <TracedMoney {...figure} />
    </Entry>
  );
}

function Balances({ statement }: { statement: StatementData }) {
  const t = useTranslations("statement");
  const words = useTranslations();
  const { opening, closing, held, moved, posted } = tracesIn(statement);
  return (
    <div className="grid gap-5 md:grid-cols-2">
      <Card title={t("money")}>
        <dl>
          <Figure label={t("opening")} taka={statement.openingCash} trace={opening} />
          {statement.movements.map((movement, place) => (
            <Figure
              key={place}
              label={entryName(words, movement.kind, movement.reference)}
              taka={movement.amount}
              trace={moved(movement)}
              signed
            />
          ))}
          <Figure label={t("markToMarket")} taka={statement.markToMarket} trace={posted("mark-to-market")} signed />
          {statement.optionLines.length > 0 && (
            <Figure label={t("premium")} taka={statement.premium} trace={posted("premium")} signed />
          )}
          <Figure label={t("charges")} taka={negated(statement.charges)} trace={posted("charges")} signed />
          <Figure label={t("closing")} taka={statement.closingCash} trace={closing} total />
        </dl>
      </Card>
      <Card title={t("cover")}>
        <dl>
          <Figure label={t("closing")} taka={statement.closingCash} trace={closing} />
          {(["initialMargin", "extremeLossMargin", "otherMargin"] as const).map((part) => (
            <Figure key={part} label={t(part)} taka={negated(statement[part])} trace={held} />
          ))}
          <Figure
            label={t(new Exact(statement.free).lt(0) ? "shortfall" : "free")}
            taka={statement.free}
            trace={closing}
            total
          />
        </dl>
      </Card>
    </div>
  );
}

function Documents({ marginStatement, contractNote }: StatementData["documents"]) {
  const t = useTranslations("documents.kinds");
  const workspace = useCan("client.portal") ? "client" : "broker";
  return (
    <>
      {contractNote && (
        <ButtonLink href={`/${workspace}/documents/${contractNote}`} prefetch={false}>
          {t("contract-note")}
        </ButtonLink>
      )}
      {marginStatement && <Downloads request={{ name: "document", input: { id: marginStatement } }} />}
      {marginStatement && <Opening id={marginStatement} />}
    </>
  );
}

export function Statement({ account, date }: { account: string; date: string }) {
  const t = useTranslations("statement");
  const { formatDate } = useDates();
  const query = useQuery(
    useApi().accounts.statement.queryOptions(
      { account, date },
      { refetchInterval: ({ state }) => state.data?.documents.marginStatement === null && ISSUE_WAIT_MS },
    ),
  );
  return (
    <Loaded query={query}>
      {(statement) => (
        <>
          <PageHeader
            title={t("title", { date: formatDate(date) })}
            intro={t("for", { name: statement.accountName, code: statement.account, broker: statement.broker })}
            actions={<Documents {...statement.documents} />}
          />
          <Balances statement={statement} />
          <Card title={t("lines")} className="compact-tables" flush>
            <Lines statement={statement} />
          </Card>
          {statement.optionLines.length > 0 && <OptionLines statement={statement} />}
          <ChargeLines statement={statement} />
          <Card title={t("trades")} className="compact-tables" flush>
            <TradeList account={account} date={date} />
          </Card>
        </>
      )}
    </Loaded>
  );
}
