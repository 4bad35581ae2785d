"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { useState } from "react";
import { CREDIT_KINDS } from "@/server/core/clearing/bank/bank.schema";
import { Exact } from "@/server/core/formats/decimals";
import { formatTaka } from "@/server/core/formats/money";
import { formatDate, timeOf } from "@/server/core/formats/time";
import { DayChoice } from "../../accounts/day-choice";
import { useApi, useApiClient, type ApiOutputs } from "../../api/client";
import { shortTime } from "../../exchange/hours";
import { SLOW } from "../../risk/pace";
import { WaitingRequests } from "../../risk/waiting-requests";
import { useCan } from "../../shell/session";
import { ConfirmDialog, useDialog } from "../../ui/asking";
import { ButtonLink } from "../../ui/button";
import { Money } from "../../ui/figures";
import { Card, PageHeader, Stat, Stats } from "../../ui/layout";
import { Empty, Loaded, Notice } from "../../ui/states";
import { ActButton } from "../act-button";
import { isInTrouble, StandingFlags } from "../standing";
import { BankFiles } from "./bank-files";
import { InstructionTable, type Instruction } from "./instruction-table";
import { ReplyDialog } from "./reply-dialog";
import { SimulatedBank } from "./simulated-bank";

type Day = ApiOutputs["clearing"]["day"];

function Totals({ instructions, today, date }: Day) {
  const t = useTranslations("settlementDay");
  const sum = (kind: Instruction["kind"], field: "amount" | "paid" | "outstanding") =>
    Exact.sum(0, ...instructions.filter((one) => one.kind === kind).map((one) => one[field])).toFixed(2);
  const ofDue = (kind: Instruction["kind"]) => t("ofDue", { amount: formatTaka(sum(kind, "amount")) });
  const isToday = date === today.date;
  const awaited = isToday && today.cutOffAt !== null;
  const chargeNote =
    isToday && today.lateChargeAt !== null && t("chargeAt", { time: shortTime(timeOf(today.lateChargeAt)) });
  return (
    <Stats>
      <Stat label={t("paidIn")} note={ofDue("pay-in")}>
        <Money taka={sum("pay-in", "paid")} />
      </Stat>
      <Stat
        label={t(awaited ? "awaited" : "unpaid")}
        note={awaited ? t("cutOffAt", { time: shortTime(today.payInTime) }) : chargeNote || t("cutOffPassed")}
      >
        <Money taka={sum("pay-in", "outstanding")} />
      </Stat>
      <Stat label={t("marginPaid")} note={ofDue("margin")}>
        <Money taka={sum("margin", "paid")} />
      </Stat>
      <Stat label={t("paidOut")} note={ofDue("pay-out")}>
        <Money taka={sum("pay-out", "paid")} />
      </Stat>
    </Stats>
  );
}

function Troubled({ members }: { members: ApiOutputs["clearing"]["members"] }) {
  const t = useTranslations("settlementDay");
  const troubled = members.filter(isInTrouble);
  if (troubled.length === 0) return null;
  return (
    <Card title={t("attention")} flush className="border-down/50">
      <ul className="divide-y">
        {troubled.map((member) => (
          <li key={member.id} className="flex flex-wrap items-center gap-3 px-4 py-2">
            <span className="font-medium">{member.name}</span>
            <StandingFlags standing={member} />
            <span className="ml-auto">
              <Money taka={member.arrears} />
            </span>
            <ButtonLink size="small" href={`/clearing/members/${member.id}`}>
              {t("open")}
            </ButtonLink>
          </li>
        ))}
      </ul>
    </Card>
  );
}

/** The clearing house's home: today's money in and out, and who has not paid. */
export function SettlementDay() {
  const t = useTranslations("settlementDay");
  const api = useApi();
  const { releasePayOuts } = useApiClient().clearing;
  const mayManage = useCan("clearing.manage");
  const [dialog, show] = useDialog();
  const [date, setDate] = useState<string>();
  const query = useQuery(api.clearing.day.queryOptions({ date }, { ...SLOW, placeholderData: keepPreviousData }));
  const members = useQuery(api.clearing.members.queryOptions(undefined, SLOW)).data ?? [];
  const { instructions = [], unconfirmed = [], tradingDay } = query.data ?? {};
  const awaited = [...unconfirmed, ...instructions].filter(
    ({ status, kind }) => status === "sent" || (status === "short" && !CREDIT_KINDS.includes(kind)),
  );
  const release = (day: Day) => (
    <ActButton show={show} label={t("release")}>
      {(close) => (
        <ConfirmDialog
          title={t("releaseTitle")}
          description={t("releaseEffect")}
          action={t("release")}
          done={t("released")}
          call={(key) => releasePayOuts.mutate({ date: day.date, key })}
          onClose={close}
        />
      )}
    </ActButton>
  );
  return (
    <>
      <PageHeader
        title={query.data ? t("title", { date: formatDate(query.data.date) }) : t("plainTitle")}
        intro={tradingDay && t("intro", { date: formatDate(tradingDay) })}
        actions={
          <>
            <DayChoice value={date} onChange={setDate} />
            <ActButton show={show} tone="primary" label={t("reply.open")}>
              {(close) => <ReplyDialog awaited={awaited} onClose={close} />}
            </ActButton>
          </>
        }
      />
      <WaitingRequests queue="/clearing/approvals" kinds={["clearing", "porting", "clearing-settings"]} />
      <Troubled members={members} />
      <Loaded query={query}>
        {(day) => (
          <>
            {!day.today.bankFiles && <Notice tint="warn">{t("filesOff")}</Notice>}
            {day.date === day.today.date && day.today.payOutAt !== null && (
              <Notice action={release(day)}>{t("held", { time: shortTime(timeOf(day.today.payOutAt)) })}</Notice>
            )}
            <Totals {...day} />
            <div className="grid items-start gap-5 lg:grid-cols-[minmax(0,1fr)_20rem]">
              <div className="grid grid-cols-1 gap-5">
                {instructions.length > 0 ? (
                  <InstructionTable instructions={instructions} />
                ) : (
                  <Card>
                    <Empty>{t("none")}</Empty>
                  </Card>
                )}
                {unconfirmed.length > 0 && <InstructionTable title={t("unconfirmed")} instructions={unconfirmed} />}
              </div>
              <div className="grid gap-5">
                <BankFiles date={day.date} instructions={instructions} />
                {mayManage && <SimulatedBank members={members} />}
              </div>
            </div>
          </>
        )}
      </Loaded>
      {dialog}
    </>
  );
}
