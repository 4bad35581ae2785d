"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { formatMoney } from "@/server/core/formats/money";
import { useApi, useApiClient, type ApiOutputs } from "../api/client";
import { CaseList } from "../cases/case-list";
import { OpeningDialog } from "../cases/opening-dialog";
import { useCan } from "../shell/session";
import { useDialog } from "../ui/asking";
import { Badge } from "../ui/badge";
import { Button } from "../ui/button";
import { DailyBars } from "../ui/daily-bars";
import { BLANK, formatNumber, Lots, Money } from "../ui/figures";
import { Card, PageHeader, Stat, Stats } from "../ui/layout";
import { ServerList } from "../ui/server-list";
import { Empty, Loaded } from "../ui/states";
import { Table } from "../ui/table";
import { AlertList } from "./alert-list";
import { useOrderColumns } from "./dealing-columns";
import { NetworkGraph } from "./network";
import { ParticipantLink, PartyLine, type Participant } from "./party";

type Profile = ApiOutputs["surveillance"]["participant"];

const percentOf = (part: number, whole: number) => (whole === 0 ? 0 : (part / whole) * 100).toFixed(1);

function Heading({ kind, id, profile: { name, broker, own, marketMaker } }: Participant & { profile: Profile }) {
  const t = useTranslations();
  const [dialog, show] = useDialog();
  const may = useCan("surveillance.manage") && kind === "account";
  const open = () => show((close) => <OpeningDialog about={{ account: id }} title={name} onClose={close} />);
  const intro = (
    <span className="flex flex-wrap items-center gap-2">
      {id}
      {kind === "account" && <ParticipantLink kind="broker" id={broker.id} name={broker.name} />}
      {own && <Badge>{t("surveillance.participants.own")}</Badge>}
      {marketMaker && (own || kind === "broker") && (
        <Badge tint="info">{t("surveillance.participants.marketMaker")}</Badge>
      )}
      {broker.suspended && <Badge tint="bad">{t("surveillance.participants.suspended")}</Badge>}
    </span>
  );
  return (
    <>
      <PageHeader
        title={name}
        intro={intro}
        actions={may && <Button onClick={open}>{t("cases.opening.action")}</Button>}
      />
      {dialog}
    </>
  );
}

function Figures({ profile: { recentDays, entered, cancelled, trades, value } }: { profile: Profile }) {
  const t = useTranslations("surveillance.participants");
  return (
    <Stats>
      <Stat label={t("orders", { days: recentDays })} note={t("cancelled", { percent: percentOf(cancelled, entered) })}>
        {formatNumber(entered)}
      </Stat>
      <Stat label={t("trades")}>{formatNumber(trades)}</Stat>
      <Stat label={t("ratio")}>{trades === 0 ? BLANK : (entered / trades).toFixed(1)}</Stat>
      <Stat label={t("turnover")}>
        <Money taka={value} />
      </Stat>
    </Stats>
  );
}

function Positions({ positions }: Pick<Profile, "positions">) {
  const t = useTranslations("surveillance");
  return (
    <Card flush title={t("participants.positions")}>
      {positions.length === 0 ? (
        <Empty>{t("participants.noPositions")}</Empty>
      ) : (
        <Table
          label={t("participants.positions")}
          className="max-h-96"
          rows={positions}
          rowKey={({ symbol }) => symbol}
          columns={[
            { header: t("contract"), text: ({ symbol }) => symbol },
            { header: t("participants.long"), numeric: true, cell: ({ longLots }) => <Lots lots={longLots} /> },
            { header: t("participants.short"), numeric: true, cell: ({ shortLots }) => <Lots lots={shortLots} /> },
            {
              header: t("participants.share"),
              numeric: true,
              text: (row) => `${percentOf(Math.max(row.longLots, row.shortLots), row.openInterestLots)}%`,
            },
          ]}
        />
      )}
    </Card>
  );
}

function Securities({ securities }: Pick<Profile, "securities">) {
  const t = useTranslations("surveillance.participants");
  if (securities.length === 0) return null;
  return (
    <Card flush title={t("securities")}>
      <Table
        label={t("securities")}
        className="max-h-96"
        rows={securities}
        rowKey={({ symbol }) => symbol}
        columns={[
          { header: t("security"), text: ({ symbol }) => symbol },
          { header: t("bought"), numeric: true, cell: ({ boughtLots }) => <Lots lots={boughtLots} /> },
          { header: t("sold"), numeric: true, cell: ({ soldLots }) => <Lots lots={soldLots} /> },
          { header: t("dealt"), numeric: true, text: ({ value, currency }) => formatMoney(value, currency) },
          { header: t("held"), numeric: true, cell: ({ heldLots }) => <Lots lots={heldLots} /> },
        ]}
      />
    </Card>
  );
}

function Links({ links }: Pick<Profile, "links">) {
  const t = useTranslations("surveillance");
  const others = [...new Map(links.map(({ party }) => [party.id, party])).values()];
  return (
    <Card title={t("participants.links")}>
      {others.length === 0 && <p className="text-muted">{t("participants.noLinks")}</p>}
      <ul className="grid gap-2">
        {others.map((other) => (
          <li key={other.id} className="flex flex-wrap items-center gap-2">
            <span className="mr-auto">
              <PartyLine party={other} />
            </span>
            {links
              .filter(({ party }) => party.id === other.id)
              .map(({ by }) => (
                <Badge key={by} tint="warn">
                  {t(`links.${by}`)}
                </Badge>
              ))}
          </li>
        ))}
      </ul>
    </Card>
  );
}

export function ParticipantPage(participant: Participant) {
  const t = useTranslations();
  const client = useApiClient();
  const query = useQuery(useApi().surveillance.participant.queryOptions(participant));
  const columns = useOrderColumns();
  const about = participant.kind === "account" ? { account: participant.id } : { member: participant.id };
  return (
    <Loaded query={query}>
      {(profile) => (
        <>
          <Heading {...participant} profile={profile} />
          <Figures profile={profile} />
          <Securities securities={profile.securities} />
          <Card flush title={t("pages.alerts")}>
            <AlertList filter={{ ...about, sort: "lastAt" }} />
          </Card>
          <div className="grid gap-5 lg:grid-cols-2">
            <Card
              title={t("surveillance.participants.lotsByDay")}
              className={participant.kind === "broker" ? "lg:col-span-2" : undefined}
            >
              <DailyBars label={t("surveillance.participants.lotsByDay")} days={profile.days} format={formatNumber} />
            </Card>
            {participant.kind === "account" && <Links links={profile.links} />}
            <Positions positions={profile.positions} />

            <Card title={t("surveillance.network.title")}>
              {profile.network ? (
                <NetworkGraph network={profile.network} />
              ) : (
                <Empty>{t("surveillance.network.empty")}</Empty>
              )}
            </Card>
          </div>
          <Card flush title={t("pages.cases")}>
            <CaseList filter={{ ...about, show: "all" }} />
          </Card>
          <Card flush title={t("surveillance.participants.recentOrders")}>
            <ServerList
              {...{
                columns,
                label: t("surveillance.participants.recentOrders"),
                empty: t("surveillance.noOrders"),
                pageSize: 10,
              }}
              queryKey={["participant-orders", participant]}
              load={({ search, page, pageSize }) =>
                client.surveillance.participantOrders.query({ ...participant, search, page, pageSize })
              }
              rowKey={({ id }) => id}
            />
          </Card>
        </>
      )}
    </Loaded>
  );
}
