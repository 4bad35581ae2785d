"use client";

import { useTranslations } from "next-intl";
import Link from "next/link";
import { useState } from "react";
import { formatDate } from "@/server/core/formats/time";
import { moneyColumn } from "../../accounts/account-columns";
import { useApiClient, type ApiOutputs } from "../../api/client";
import { SLOW_MS } from "../../risk/pace";
import { Badge, type Tint } from "../../ui/badge";
import { BLANK, formatNumber, Money } from "../../ui/figures";
import { Card, PageHeader } from "../../ui/layout";
import { Segments } from "../../ui/segments";
import { ServerList } from "../../ui/server-list";
import { BACK_OFFICE } from "../sections";

type Row = ApiOutputs["backOffice"]["marginReports"]["rows"][number];

const VIEWS = ["all", "due", "fined"] as const;
const TINTS: Record<Row["status"], Tint> = { due: "warn", reported: "info", assessed: "neutral", missed: "bad" };

/** A member's own reports or, for the clearing house, everyone's. */
export function MarginReports({ everyMember = false }: { everyMember?: boolean }) {
  const t = useTranslations("marginReports");
  const words = useTranslations();
  const client = useApiClient();
  const [show, setShow] = useState<(typeof VIEWS)[number]>("all");
  const { marginReports } = everyMember ? client.clientMoney : client.backOffice;
  const hrefOf = ({ member, date }: Row) =>
    everyMember ? `/clearing/client-money/${member}/${date}` : `${BACK_OFFICE}/margin-reports/${date}`;
  return (
    <>
      <PageHeader title={words("pages.marginReports")} intro={t(everyMember ? "houseIntro" : "intro")} />
      <Card flush>
        <ServerList<Row, "date">
          label={words("pages.marginReports")}
          queryKey={["margin-reports", everyMember, show]}
          load={(input) => marginReports.query({ ...input, show })}
          rowKey={(row) => `${row.date} ${row.member}`}
          empty={t(`none.${show}`)}
          searchable={everyMember}
          refreshMs={SLOW_MS}
          tools={
            <Segments
              label={t("show")}
              value={show}
              onChange={setShow}
              choices={VIEWS.map((value) => ({ value, label: t(`views.${value}`) }))}
            />
          }
          columns={[
            {
              header: t("day"),
              sort: "date",
              text: (row) => row.date,
              cell: (row) => (
                <Link href={hrefOf(row)} prefetch={false} className="link">
                  {formatDate(row.date)}
                </Link>
              ),
            },
            { header: words("clearingWords.member"), exportOnly: !everyMember, text: (row) => row.memberName },
            {
              header: t("state"),
              text: (row) => t(`statuses.${row.status}`),
              cell: (row) => <Badge tint={TINTS[row.status]}>{t(`statuses.${row.status}`)}</Badge>,
            },
            { header: t("lastDay"), text: (row) => row.dueOn, cell: (row) => formatDate(row.dueOn) },
            {
              header: t("clients"),
              numeric: true,
              secondary: true,
              text: (row) => row.clients,
              cell: (row) => formatNumber(row.clients),
            },
            { header: t("correctedLines"), numeric: true, secondary: true, text: (row) => row.corrected },
            moneyColumn(t("due"), (row) => row.due, { secondary: true }),
            {
              header: t("penalty"),
              numeric: true,
              text: (row) => row.penalty,
              cell: (row) => (row.penalty === null ? BLANK : <Money taka={row.penalty} />),
            },
          ]}
        />
      </Card>
    </>
  );
}
