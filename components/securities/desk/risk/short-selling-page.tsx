"use client";

import { useTranslations } from "next-intl";
import { formatTaka } from "@/server/core/formats/money";
import { formatDate } from "@/server/core/formats/time";
import type { Rules } from "@/server/core/securities/rules.schema";
import { useApiClient, type ApiOutputs } from "../../../api/client";
import { Change, formatPrice } from "../../../market/prices";
import { Card, PageHeader, Stat, Stats } from "../../../ui/layout";
import { Empty, Loaded, Notice } from "../../../ui/states";
import { Table } from "../../../ui/table";
import { SecurityName } from "../../public/security-name";
import { ShortSaleReport } from "../../public/short-sale-report";
import { useColumns } from "../columns";
import { ListCard } from "../list-card";
import { useListed, useSecuritiesMarket, type Listed } from "../market-queries";

type Offender = ApiOutputs["securitiesDesk"]["shortSaleFines"]["rows"][number];
type Loan = ApiOutputs["securitiesDesk"]["loans"]["rows"][number];

const STATES = { barred: "barred", open: "allowed", uptick: "uptick", suspended: "suspended" } as const;

function Eligible({ listed }: { listed: Listed[] }) {
  const t = useTranslations("securitiesDesk");
  const column = useColumns<Listed>();
  const eligible = listed.filter(({ terms }) => terms.shortSaleEligible);
  if (eligible.length === 0) return <Empty>{t("short.noneEligible")}</Empty>;
  return (
    <Table
      label={t("short.eligible")}
      rows={eligible}
      rowKey={({ terms }) => terms.symbol}
      columns={[
        { header: t("columns.security"), cell: ({ terms }) => <SecurityName terms={terms} /> },
        column.text("previousClose", ({ quote }) => formatPrice(quote.previousClose, quote.tick), { numeric: true }),
        column.text("last", ({ quote }) => formatPrice(quote.last, quote.tick), { numeric: true }),
        { header: t("columns.change"), numeric: true, cell: ({ quote }) => <Change quote={quote} short /> },
        column.status(({ quote }) => STATES[quote.security?.shortSelling ?? "barred"]),
      ]}
    />
  );
}

function Ladder({ rules }: { rules: Rules }) {
  const t = useTranslations("securitiesDesk.short");
  return (
    <Stats>
      <Stat label={t("first")}>{formatTaka(rules.firstShortFine)}</Stat>
      <Stat label={t("later")} note={t("laterNote")}>
        {formatTaka(rules.laterShortFine)}
      </Stat>
      <Stat label={t("ban", { occurrence: rules.shortBanOccurrence })} note={t("banNote")}>
        {t("months", { months: rules.shortBanMonths })}
      </Stat>
    </Stats>
  );
}

function Offenders() {
  const t = useTranslations("securitiesDesk");
  const { shortSaleFines } = useApiClient().securitiesDesk;
  const column = useColumns<Offender>();
  return (
    <ListCard
      title={t("short.offenders")}
      empty={t("short.noOffenders")}
      load={(input) => shortSaleFines.query(input)}
      rowKey={({ id }) => id}
      columns={[
        column.text("broker", ({ name }) => name),
        column.count("occurrences", ({ shortOccurrences }) => shortOccurrences.length),
        column.text("days", ({ shortOccurrences }) => shortOccurrences.map(formatDate).join(", "), { prose: true }),
        column.date("bannedUntil", ({ shortBanUntil }) => shortBanUntil),
      ]}
    />
  );
}

function Loans() {
  const t = useTranslations("securitiesDesk");
  const { loans } = useApiClient().securitiesDesk;
  const column = useColumns<Loan>();
  return (
    <ListCard
      title={t("short.loans")}
      empty={t("short.noLoans")}
      load={(input) => loans.query(input)}
      rowKey={({ id }) => id}
      columns={[
        column.date("date", ({ date }) => date),
        column.text("security", ({ symbol }) => symbol),
        column.party("lender", ({ lender }) => lender),
        column.party("borrower", ({ borrower }) => borrower),
        column.count("quantity", ({ lots }) => lots),
        column.count("returned", ({ returnedLots }) => returnedLots),
        column.date("due", ({ returnBy }) => returnBy),
        column.status(({ status }) => status),
      ]}
    />
  );
}

export function ShortSellingPage() {
  const t = useTranslations("securitiesDesk");
  const rules = useSecuritiesMarket().data?.rules;
  const intro = rules && t("short.intro", { uptick: rules.uptickFallPercent, ban: rules.shortBanFallPercent });
  return (
    <>
      <PageHeader title={t("sections.shortSelling")} intro={intro} />
      {rules?.shortSelling === false && <Notice>{t("short.off")}</Notice>}
      <Card flush title={t("short.eligible")}>
        <Loaded query={useListed()}>{(listed) => <Eligible listed={listed} />}</Loaded>
      </Card>
      <ShortSaleReport />
      {rules && <Ladder rules={rules} />}
      <Offenders />
      <Loans />
    </>
  );
}
