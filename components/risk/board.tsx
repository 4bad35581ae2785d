"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { Exact } from "@/server/core/formats/decimals";
import { formatTaka } from "@/server/core/formats/money";
import { formatInstant, timeOf } from "@/server/core/formats/time";
import { useApi, type ApiOutputs } from "../api/client";
import { Badge } from "../ui/badge";
import { ButtonLink } from "../ui/button";
import { Money } from "../ui/figures";
import { Card, PageHeader, Stat, Stats } from "../ui/layout";
import { Empty, Loaded } from "../ui/states";
import { Table } from "../ui/table";
import { AlertBadge } from "./alert-list";
import { useAlertText } from "./alert-text";
import { MemberLink } from "./desk-links";
import { isAboveZero, MemberFlags } from "./flags";
import { LossUse, MarginUse } from "./member/figures";
import { LIVE } from "./pace";
import { WaitingRequests } from "./waiting-requests";

type Board = ApiOutputs["risk"]["board"];

function Totals({ board: { members, levels } }: { board: Board }) {
  const t = useTranslations("riskBoard");
  const sum = (amounts: string[]) => Exact.sum(0, ...amounts).toFixed();
  const calls = members.flatMap((member) => member.calls);
  const first = levels.marginAlertPercents[0] ?? 100;
  const strained = members.filter((member) => (member.usedPercent ?? Infinity) >= first).length;
  const exposure = formatTaka(sum(members.map((member) => member.exposure)));
  return (
    <Stats>
      <Stat label={t("restricted")} note={t("strained", { count: strained, percent: first })}>
        {t("someOf", {
          count: members.filter(({ mode, suspended }) => mode !== "normal" || suspended).length,
          total: members.length,
        })}
      </Stat>
      <Stat label={t("used")} note={t("ofLimits", { amount: exposure })}>
        <Money taka={sum(members.map((member) => member.used))} />
      </Stat>
      <Stat label={t("losses")} note={t("atLastPrices")}>
        <Money taka={sum(members.map((member) => member.loss))} />
      </Stat>
      <Stat
        label={t("unpaid")}
        note={t("overdue", { count: calls.filter(({ status }) => status === "overdue").length })}
      >
        <Money taka={sum(calls.map((call) => call.unpaid))} />
      </Stat>
    </Stats>
  );
}

function MemberCell({ member }: { member: Board["members"][number] }) {
  const t = useTranslations("riskBoard");
  const flags = useTranslations("riskWords.flags");
  return (
    <div className="grid gap-1">
      <div className="flex flex-wrap items-center gap-x-2 gap-y-1">
        <MemberLink id={member.id} name={member.name} />
        <MemberFlags member={member} />
      </div>
      {member.brokers.map(({ id, name, used, subLimit, subLimitPercent, baseShort }) => (
        <p key={id} className="border-l-2 pl-2 text-xs text-muted tabular-nums">
          <MemberLink id={id} name={name} /> {t("brokerUses", { amount: formatTaka(used) })}
          {subLimit !== null && subLimitPercent !== null && t("ofSubLimit", { percent: subLimitPercent })}{" "}
          {isAboveZero(baseShort) && <Badge tint="bad">{flags("baseShort")}</Badge>}
        </p>
      ))}
    </div>
  );
}

function Members({ board: { members, levels } }: { board: Board }) {
  const t = useTranslations("riskBoard");
  const words = useTranslations("riskWords");
  if (members.length === 0) return <Empty>{t("noMembers")}</Empty>;
  return (
    <>
      <Table
        label={t("members")}
        rows={members}
        rowKey={(member) => member.id}
        columns={[
          { header: words("member"), prose: true, cell: (member) => <MemberCell member={member} /> },
          { header: words("marginUsed"), cell: (member) => <MarginUse member={member} levels={levels} /> },
          { header: words("loss"), cell: (member) => <LossUse member={member} levels={levels} /> },
        ]}
      />
      <p className="border-t px-4 py-2 text-xs text-muted">
        {t("legend", {
          margin: levels.marginAlertPercents.join(", "),
          loss: levels.lossAlertPercents.join(", "),
          start: levels.riskReductionPercent,
          end: levels.normalPercent,
        })}
      </p>
    </>
  );
}

function LatestAlerts() {
  const t = useTranslations("riskAlerts");
  const textOf = useAlertText();
  const query = useQuery(useApi().risk.alerts.queryOptions({ pageSize: 6 }, LIVE));
  const all = (
    <ButtonLink size="small" href="/risk/alerts">
      {t("all")}
    </ButtonLink>
  );
  return (
    <Card title={t("latest")} actions={all} flush>
      <Loaded query={query}>
        {({ rows }) => (
          <>
            {rows.length === 0 && <Empty>{t("none")}</Empty>}
            <ul className="divide-y">
              {rows.map(({ id, at, member, memberName, accountName, alert }) => (
                <li key={id} className="grid gap-1 px-4 py-2">
                  <p className="flex items-center justify-between gap-2">
                    <MemberLink id={member} name={memberName} />
                    <AlertBadge alert={alert} />
                  </p>
                  <p className="text-xs wrap-anywhere">{textOf(alert, accountName)}</p>
                  <p className="text-xs text-muted tabular-nums">{formatInstant(at)}</p>
                </li>
              ))}
            </ul>
          </>
        )}
      </Loaded>
    </Card>
  );
}

/** The risk officer's home: clearing members, those nearest their limits first. */
export function RiskBoard() {
  const t = useTranslations("riskBoard");
  const pages = useTranslations("pages");
  const query = useQuery(useApi().risk.board.queryOptions(undefined, LIVE));
  const { data } = query;
  return (
    <>
      <PageHeader title={pages("riskBoard")} intro={data && t("intro", { time: timeOf(data.refreshedAt) })} />
      {data && <Totals board={data} />}
      <div className="grid grid-cols-1 items-start gap-5 xl:grid-cols-[minmax(0,1fr)_20rem]">
        <Card title={t("members")} flush>
          <Loaded query={query}>{(board) => <Members board={board} />}</Loaded>
        </Card>
        <div className="grid grid-cols-1 gap-5">
          <WaitingRequests queue="/risk/approvals" />
          <LatestAlerts />
        </div>
      </div>
    </>
  );
}
