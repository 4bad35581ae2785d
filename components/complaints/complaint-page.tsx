"use client";

import { useQuery } from "@tanstack/react-query";
import clsx from "clsx";
import { useTranslations } from "next-intl";
import type { ComplaintAction } from "@/server/office/complaints/complaint.schema";
import { useApi, useApiClient } from "../api/client";
import { PaperLink } from "../compliance/paper";
import { Prose } from "../compliance/parts";
import { useDates } from "../messages/dates";
import { SLOW } from "../risk/pace";
import { useDialog } from "../ui/asking";
import { Button } from "../ui/button";
import { Money } from "../ui/figures";
import { Card, Fact, Facts, PageHeader } from "../ui/layout";
import { Loaded, Notice } from "../ui/states";
import { ComplaintBadge } from "./complaint-list";
import { StepDialog, type Complaint } from "./step-dialog";

/** Each is what its party is being waited for. */
const AWAITED: ComplaintAction[] = ["resolve", "accept", "decide", "award", "honour"];

function Thread({ complaint: { id, entries, complainant, respondent } }: { complaint: Complaint }) {
  const t = useTranslations("complaints");
  const { formatInstant } = useDates();
  const client = useApiClient();
  const names = { complainant, respondent, exchange: t("theExchange") };
  return (
    <Card flush title={t("thread")}>
      <ol className="divide-y">
        {entries.map(({ id: entry, at, party, action, text, by, paper }) => (
          <li key={entry} className={clsx("grid gap-1 px-4 py-3", party === "exchange" && "bg-sunken/50")}>
            <p className="flex flex-wrap items-baseline justify-between gap-x-3">
              <span className="font-medium">
                {t(action === "lodge" && party !== "complainant" ? "done.log" : `done.${action}`)}
              </span>
              <span className="text-xs text-muted">
                {[names[party], by, formatInstant(at)].filter(Boolean).join(" · ")}
              </span>
            </p>
            {text && <Prose>{text}</Prose>}
            {paper && (
              <PaperLink name={paper.name} load={() => client.complaints.paper.query({ id, paper: paper.id })} />
            )}
          </li>
        ))}
      </ol>
    </Card>
  );
}

function Particulars({ complaint }: { complaint: Complaint }) {
  const t = useTranslations("complaints");
  const { formatDate } = useDates();
  const { complainant, account, contact, respondent, category, claimed, receivedOn, dueOn, endedOn } = complaint;
  return (
    <Card title={t("particulars")} actions={<ComplaintBadge complaint={complaint} />}>
      <Facts>
        <Fact label={t("from")}>{[complainant, account, ...contact].filter(Boolean).join("\n")}</Fact>
        <Fact label={t("against")}>{respondent}</Fact>
        <Fact label={t("category")}>{t(`categories.${category}`)}</Fact>
        {claimed && (
          <Fact label={t("claimed")}>
            <Money taka={claimed} />
          </Fact>
        )}
        <Fact label={t("receivedOn")}>{formatDate(receivedOn)}</Fact>
        <Fact label={t("resolveBy")}>{formatDate(dueOn)}</Fact>
        {endedOn && <Fact label={t("endedOn")}>{formatDate(endedOn)}</Fact>}
      </Facts>
    </Card>
  );
}

function Arbitration({ arbitration }: { arbitration: NonNullable<Complaint["arbitration"]> }) {
  const t = useTranslations("complaints");
  const { formatDate } = useDates();
  const { arbitrator, referredOn, hearingOn, awardedOn, outcome, amount, payBy, paidOn } = arbitration;
  return (
    <Card title={t("arbitration")}>
      <Facts>
        <Fact label={t("arbitrator")}>{arbitrator}</Fact>
        <Fact label={t("referredOn")}>{formatDate(referredOn)}</Fact>
        <Fact label={t("dates.refer")}>{formatDate(hearingOn)}</Fact>
        {awardedOn && <Fact label={t("dates.award")}>{formatDate(awardedOn)}</Fact>}
        {outcome && <Fact label={t("outcome")}>{t(`outcomes.${outcome}`)}</Fact>}
        {amount && (
          <Fact label={t("awarded")}>
            <Money taka={amount} />
          </Fact>
        )}
        {payBy && <Fact label={t("payBy")}>{formatDate(payBy)}</Fact>}
        {paidOn && <Fact label={t("dates.honour")}>{formatDate(paidOn)}</Fact>}
      </Facts>
    </Card>
  );
}

export function ComplaintPage({ id }: { id: number }) {
  const t = useTranslations("complaints");
  const { formatDate } = useDates();
  const [dialog, show] = useDialog();
  const query = useQuery(useApi().complaints.get.queryOptions({ id }, SLOW));
  const buttonsFor = (complaint: Complaint) =>
    complaint.actions.map((action) => (
      <Button
        key={action}
        tone={
          AWAITED.includes(action) && (action !== "accept" || complaint.party === "complainant") ? "primary" : "plain"
        }
        onClick={() => show((close) => <StepDialog {...{ complaint, action }} onClose={close} />)}
      >
        {t(`actions.${action}`, { party: complaint.party })}
      </Button>
    ));
  return (
    <>
      <Loaded query={query}>
        {(complaint) => (
          <>
            <PageHeader
              title={<span className="wrap-anywhere">{complaint.title}</span>}
              intro={t("numbered", { id })}
              actions={buttonsFor(complaint)}
            />
            {complaint.status !== "closed" && (
              <Notice tint={complaint.overdue ? "warn" : "info"}>
                {t(`standing.${complaint.status}`, {
                  name: complaint.respondent,
                  party: complaint.party,
                  days: complaint.daysLeft,
                  date: formatDate(complaint.dueOn),
                })}
              </Notice>
            )}
            <div className="grid items-start gap-5 lg:grid-cols-[3fr_2fr]">
              <Thread complaint={complaint} />
              <div className="grid min-w-0 gap-5">
                {complaint.arbitration && <Arbitration arbitration={complaint.arbitration} />}
                <Particulars complaint={complaint} />
              </div>
            </div>
          </>
        )}
      </Loaded>
      {dialog}
    </>
  );
}
