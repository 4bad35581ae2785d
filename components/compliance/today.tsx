"use client";

import { useQuery } from "@tanstack/react-query";
import clsx from "clsx";
import {
  ChevronRight,
  ClipboardCheck,
  FileClock,
  Gavel,
  MessageSquareWarning,
  PhoneCall,
  Users,
  type LucideIcon,
} from "lucide-react";
import { useTranslations } from "next-intl";
import Link from "next/link";
import { formatDate } from "@/server/core/formats/time";
import { useApi, type ApiOutputs } from "../api/client";
import { useFormsHome } from "../forms/start";
import { filingName } from "../messages/filing-words";
import { sanctionWords } from "../messages/fine-words";
import { SLOW } from "../risk/pace";
import { WaitingRequests } from "../risk/waiting-requests";
import { useCan } from "../shell/session";
import { TINTS, type Tint } from "../ui/badge";
import { Money } from "../ui/figures";
import { Card, PageHeader, Stat, Stats } from "../ui/layout";
import { Empty, Loaded } from "../ui/states";
import { useComplianceHome } from "./home";

type Today = ApiOutputs["compliance"]["today"];

interface Matter {
  Icon: LucideIcon;
  tint: Tint;
  href: string;
  title: string;
  detail: string;
  /** Whether the next step is the viewer's side's. */
  ours: boolean;
}

const URGENCY: Tint[] = ["bad", "warn", "info", "neutral"];

function useMatters(today: Today): Matter[] {
  const t = useTranslations();
  const [home, formsHome, exchange] = [useComplianceHome(), useFormsHome(), useCan("compliance.oversee")];
  const of = (name: string, title: string) => (exchange ? t("compliance.today.of", { name, title }) : title);
  const complaints = today.complaints.map(({ id, title, respondent, complainant, status, dueOn, overdue }): Matter => ({
    ...{
      Icon: MessageSquareWarning,
      tint: overdue ? "bad" : "warn",
      href: `${home}/complaints/${id}`,
      title: of(respondent, title),
    },
    detail: t("compliance.today.complaint", { complainant, status, date: formatDate(dueOn), overdue: String(overdue) }),
    ours: exchange ? status !== "open" && status !== "awarded" : status === "open" || status === "awarded",
  }));
  const inspections = today.inspections.map(({ id, memberName, status, visitOn, replyBy }): Matter => {
    const [date, late] = [replyBy ?? visitOn, (replyBy ?? visitOn) < today.today];
    const forExchange =
      status === "planned" ||
      status === "replied" ||
      (status === "notified" && visitOn <= today.today) ||
      (status === "reported" && late);
    return {
      ...{
        Icon: ClipboardCheck,
        tint: status === "reported" && late ? "bad" : "info",
        href: `${home}/inspections/${id}`,
      },
      title: of(memberName, t("fines.fromInspection", { id })),
      detail: t("compliance.today.inspection", { status, date: formatDate(date) }),
      ours: exchange ? forExchange : status === "reported" || status === "notified",
    };
  });
  const filings = today.filings.map(({ memberName, kind, state, dueOn, form }): Matter => ({
    ...{ Icon: FileClock, tint: state === "overdue" ? "bad" : state === "near" ? "warn" : "info" },
    href: form ? `${formsHome}/forms/${form.id}` : `${home}/filings`,
    title: of(memberName, filingName(t, kind)),
    detail: t("compliance.today.filing", {
      state,
      kind: kind === "net-worth" ? "netWorth" : "other",
      date: formatDate(dueOn),
    }),
    ours: exchange ? state === "sent" && kind !== "net-worth" : state !== "sent",
  }));
  const appeals = today.appeals.map(({ id, memberName, breach, assessment }): Matter => ({
    ...{ Icon: Gavel, tint: "warn", href: `${home}/fines/${id}`, ours: exchange },
    title: of(memberName, t("compliance.today.appeal", { id })),
    detail: t("brokerInspections.drawing", {
      name: t(`violations.${breach.violation}`),
      action: sanctionWords(t, assessment),
    }),
  }));
  const committees = today.committees.map(({ id, name, date, wants }): Matter => ({
    ...{ Icon: Users, tint: "info", href: `${home}/committees/${id}`, title: name, ours: true },
    detail: t(`compliance.today.${wants}`, { date: formatDate(date) }),
  }));
  const orders = (today.uninstructed?.count ? [today.uninstructed] : []).map((lacking): Matter => ({
    ...{ Icon: PhoneCall, tint: "warn", href: `${home}/instructions`, ours: true },
    ...{ title: t("compliance.today.orders", lacking), detail: t("compliance.today.ordersDetail", lacking) },
  }));
  return [...complaints, ...inspections, ...filings, ...appeals, ...committees, ...orders].sort(
    (a, b) => URGENCY.indexOf(a.tint) - URGENCY.indexOf(b.tint),
  );
}

function Matters({ title, empty, matters }: { title: string; empty: string; matters: Matter[] }) {
  return (
    <Card flush title={title}>
      {matters.length === 0 && <Empty>{empty}</Empty>}
      <ul className="max-h-[44rem] divide-y overflow-y-auto">
        {matters.map(({ Icon, tint, href, ...words }, place) => (
          <li key={place}>
            <Link href={href} prefetch={false} className="flex items-center gap-3 px-4 py-3 hover:bg-sunken/50">
              <span className={clsx("rounded-md p-2", TINTS[tint])}>
                <Icon className="size-4" aria-hidden />
              </span>
              <span className="min-w-0 flex-1 wrap-anywhere">
                <span className="block font-medium">{words.title}</span>
                <span className="text-muted">{words.detail}</span>
              </span>
              <ChevronRight className="size-4 shrink-0 text-muted" aria-hidden />
            </Link>
          </li>
        ))}
      </ul>
    </Card>
  );
}

function Day({ today }: { today: Today }) {
  const t = useTranslations("compliance.today");
  const [matters, exchange] = [useMatters(today), useCan("compliance.oversee")];
  const { complaints, filings, inspections, fines } = today;
  return (
    <>
      <Stats>
        <Stat
          label={t("complaints")}
          note={t("overdue", { count: complaints.filter(({ overdue }) => overdue).length })}
        >
          {complaints.length}
        </Stat>
        <Stat label={t("filings")}>{filings.filter(({ state }) => state === "overdue").length}</Stat>
        <Stat label={t("inspections")}>{inspections.length}</Stat>
        <Stat label={t("fines")} note={t("actions", { count: fines.count })}>
          <Money taka={fines.amount} />
        </Stat>
      </Stats>
      {exchange && (
        <WaitingRequests queue="/compliance/approvals" kinds={["fine", "fine-relief", "compliance-settings"]} />
      )}
      <div className="grid items-start gap-5 lg:grid-cols-2">
        <Matters title={t("ours")} empty={t("allClear")} matters={matters.filter(({ ours }) => ours)} />
        <Matters
          title={t(exchange ? "withOthers" : "withExchange")}
          empty={t("nothingAwaited")}
          matters={matters.filter(({ ours }) => !ours)}
        />
      </div>
    </>
  );
}

export function ComplianceToday() {
  const t = useTranslations("pages");
  const query = useQuery(useApi().compliance.today.queryOptions(undefined, SLOW));
  return (
    <>
      <PageHeader title={t("compliance")} intro={query.data && formatDate(query.data.today)} />
      <Loaded query={query}>{(today) => <Day today={today} />}</Loaded>
    </>
  );
}
