"use client";

// One day's obligations, part by part, for the clearing house and for a member alike.
import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { useState } from "react";
import { Exact } from "@/server/core/formats/decimals";
import { formatDate } from "@/server/core/formats/time";
import type { ListInput } from "@/server/office/list.schema";
import { moneyColumn } from "../accounts/account-columns";
import { useApi, useApiClient, type ApiOutputs } from "../api/client";
import { Money } from "../ui/figures";
import { Card, PageHeader, Stat, Stats } from "../ui/layout";
import { Select } from "../ui/select";
import { ServerList } from "../ui/server-list";
import { Empty, Loaded } from "../ui/states";
import { Table, type Column } from "../ui/table";
import { InstructionTable } from "./settlement/instruction-table";

type Obligations = ApiOutputs["clearing"]["obligations"];
type Client = ApiOutputs["clearing"]["clientObligations"]["rows"][number];

const CLIENT_PARTS = ["markToMarket", "premium", "charges", "tax"] as const;
const PARTS = [...CLIENT_PARTS, "penalties", "otherDues"] as const;
type Part = (typeof PARTS)[number] | "day" | "broughtForward" | "net";

function usePartColumns() {
  const t = useTranslations("obligationParts.parts");
  const headerOf = (part: Part) => t(part);
  return <Name extends Part, Row extends Record<Name, string>>(parts: readonly Name[], rows?: readonly Row[]) =>
    parts.map((part): Column<Row> => {
      const total = rows && rows.length > 1 ? Exact.sum(...rows.map((row) => row[part])).toFixed(2) : undefined;
      const signed = part === "day" || part === "net";
      return {
        ...moneyColumn<Row>(headerOf(part), (row) => row[part], { signed }),
        footer: total && <Money taka={total} />,
      };
    });
}

function Shares({ clearers, brokers }: Obligations) {
  const t = useTranslations("obligationParts");
  const partColumns = usePartColumns();
  const name = { header: t("member"), prose: true, text: (row: { name: string }) => row.name };
  return (
    <>
      {clearers.length > 0 && (
        <Card title={t("byClearer")} flush className="text-[13px]">
          <Table
            label={t("byClearer")}
            rows={clearers}
            rowKey={(row) => row.member}
            columns={[name, ...partColumns([...PARTS, "broughtForward", "net"], clearers)]}
          />
        </Card>
      )}
      <Card title={t("byBroker")} flush className="text-[13px]">
        {brokers.length === 0 ? (
          <Empty>{t("none")}</Empty>
        ) : (
          <Table
            label={t("byBroker")}
            rows={brokers}
            rowKey={(row) => row.member}
            columns={[
              name,
              { header: t("clearedBy"), prose: true, secondary: true, text: (row) => row.clearerName },
              ...partColumns([...PARTS, "day"], brokers),
            ]}
          />
        )}
      </Card>
    </>
  );
}

function Clients({ date, own }: { date: string; own?: boolean }) {
  const t = useTranslations("obligationParts");
  const partColumns = usePartColumns();
  const client = useApiClient();
  const { clientObligations } = own ? client.brokerClearing : client.clearing;
  return (
    <Card title={t("byClient")} flush>
      <ServerList<Client, "accountId">
        label={t("byClient")}
        queryKey={["client-obligations", date]}
        load={(input: ListInput<"accountId">) => clientObligations.query({ ...input, date })}
        rowKey={(row) => row.account}
        empty={t("none")}
        pageSize={10}
        columns={[
          { header: t("client"), prose: true, text: (row) => row.accountName },
          { header: t("code"), sort: "accountId", secondary: true, text: (row) => row.account },
          ...partColumns<(typeof CLIENT_PARTS)[number] | "day", Client>([...CLIENT_PARTS, "day"]),
        ]}
      />
    </Card>
  );
}

function DayObligations({ date }: { date: string }) {
  const query = useQuery(useApi().clearing.obligations.queryOptions({ date }));
  return (
    <>
      <Loaded query={query}>{(obligations) => <Shares {...obligations} />}</Loaded>
      <Clients date={date} />
    </>
  );
}

export function ObligationsPage() {
  const t = useTranslations("obligationParts");
  const days = useQuery(useApi().market.pastDays.queryOptions());
  const [chosen, choose] = useState<string>();
  const date = chosen ?? days.data?.[0];
  const choices = (days.data ?? []).map((value) => ({ value, label: formatDate(value) }));
  return (
    <>
      <PageHeader
        title={t("title")}
        intro={t("intro")}
        actions={date && <Select label={t("day")} choices={choices} value={date} onChange={choose} />}
      />
      <Loaded query={days}>{() => (date ? <DayObligations date={date} /> : <Empty>{t("noDay")}</Empty>)}</Loaded>
    </>
  );
}

export function OwnObligation({ date }: { date: string }) {
  const t = useTranslations("obligationParts");
  const query = useQuery(useApi().brokerClearing.obligations.queryOptions({ date }));
  const [net] = query.data?.clearers ?? [];
  return (
    <>
      <PageHeader title={t("ownTitle", { date: formatDate(date) })} intro={t("intro")} />
      {net && (
        <Stats>
          <Stat label={t("parts.net")} note={t("settles", { date: formatDate(net.dueDate) })}>
            <Money taka={net.net} signed />
          </Stat>
          {(["exposure", "marginUsed", "marginPayable"] as const).map((figure) => (
            <Stat key={figure} label={t(figure)}>
              <Money taka={net[figure]} />
            </Stat>
          ))}
        </Stats>
      )}
      <Loaded query={query}>
        {(obligations) => (
          <>
            <Shares {...obligations} />
            {obligations.instructions.length > 0 && <InstructionTable own instructions={obligations.instructions} />}
          </>
        )}
      </Loaded>
      <Clients date={date} own />
    </>
  );
}
