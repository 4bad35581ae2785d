"use client";

import { useTranslations } from "next-intl";
import Link from "next/link";
import { useState } from "react";
import { formatDate } from "@/server/core/formats/time";
import { useApiClient, type ApiOutputs } from "../api/client";
import { FormList } from "../forms/queue";
import { StatusBadge } from "../forms/standing";
import { StartButton, useFormsHome } from "../forms/start";
import { filingName } from "../messages/filing-words";
import { SLOW_MS } from "../risk/pace";
import { useCan } from "../shell/session";
import { Badge } from "../ui/badge";
import { BLANK } from "../ui/figures";
import { Card, PageHeader } from "../ui/layout";
import { Segments } from "../ui/segments";
import { ServerList } from "../ui/server-list";
import { MemberFilter } from "./members";

type Filing = ApiOutputs["compliance"]["filings"]["rows"][number];

const TINTS = { overdue: "bad", near: "warn", open: "info", sent: "good", ahead: "neutral" } as const;

function FilingForm({ filing: { kind, periodEnd, state, form } }: { filing: Filing }) {
  const t = useTranslations("memberFilings");
  const home = useFormsHome();
  if (form) {
    return (
      <Link href={`${home}/forms/${form.id}`} prefetch={false} className="link">
        <StatusBadge status={form.status} />
      </Link>
    );
  }
  if (state === "ahead") return null;
  if (periodEnd === null) return <StartButton form="net-worth" label={t("file")} />;
  return (
    <StartButton form="member-filing" changes={{ filing: kind, periodEnd: formatDate(periodEnd) }} label={t("file")} />
  );
}

export function Filings() {
  const t = useTranslations();
  const { filings } = useApiClient().compliance;
  const [exchange, manages] = [useCan("compliance.oversee"), useCan("compliance.manage")];
  const [member, setMember] = useState("");
  const [show, setShow] = useState<"pressing" | "all">(exchange ? "pressing" : "all");
  const shows = (["pressing", "all"] as const).map((value) => ({ value, label: t(`memberFilings.shows.${value}`) }));
  const stateOf = (filing: Filing) => t(`memberFilings.states.${filing.state}`);
  return (
    <>
      <PageHeader title={t("pages.filings")} intro={t(exchange ? "memberFilings.intro" : "memberFilings.ownIntro")} />
      {manages && <FormList title={t("forms.shows.mine")} show="mine" kinds={["member-filing"]} />}
      <Card flush title={t("memberFilings.calendar")}>
        <ServerList<Filing, "dueOn">
          label={t("memberFilings.calendar")}
          queryKey={["member-filings", member, show]}
          load={(input) => filings.query({ ...input, member: member || undefined, show })}
          rowKey={(filing) => `${filing.member} ${filing.kind} ${filing.dueOn}`}
          empty={t("memberFilings.empty")}
          searchable={false}
          pageSize={15}
          refreshMs={SLOW_MS}
          tools={
            <>
              <Segments label={t("compliance.show")} choices={shows} value={show} onChange={setShow} />
              <MemberFilter value={member} onChange={setMember} />
            </>
          }
          columns={[
            { header: t("compliance.member"), prose: true, exportOnly: !exchange, text: (filing) => filing.memberName },
            { header: t("memberFilings.filing"), prose: true, text: (filing) => filingName(t, filing.kind) },
            {
              header: t("memberFilings.periodEnd"),
              secondary: true,
              text: ({ periodEnd }) => (periodEnd ? formatDate(periodEnd) : BLANK),
            },
            { header: t("compliance.due"), sort: "dueOn", text: (filing) => formatDate(filing.dueOn) },
            {
              header: t("compliance.state"),
              text: stateOf,
              cell: (filing) => <Badge tint={TINTS[filing.state]}>{stateOf(filing)}</Badge>,
            },
            {
              header: t("forms.form"),
              hideHeader: true,
              numeric: true,
              cell: (filing) => <FilingForm filing={filing} />,
            },
          ]}
        />
      </Card>
      <FormList
        title={t("memberFilings.filed")}
        show="ended"
        kinds={["member-filing", "net-worth"]}
        member={member || undefined}
      />
    </>
  );
}
