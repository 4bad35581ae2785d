"use client";

// The exchange's membership desk: its queue, and the registers of members and representatives.
import { useTranslations } from "next-intl";
import Link from "next/link";
import { formatTaka } from "@/server/core/formats/money";
import { useApiClient } from "../api/client";
import { Queues } from "../forms/queue";
import { InviteButton } from "../forms/start";
import { BLANK } from "../ui/figures";
import { Card, PageHeader } from "../ui/layout";
import { ServerList } from "../ui/server-list";
import type { Column } from "../ui/table";
import { flagsOf, MemberFlags, type Standing } from "./member-flags";
import { Representatives } from "./representatives";

function Enrolments() {
  const t = useTranslations("membership");
  return (
    <>
      <InviteButton form="participant-enrolment" label={t("enrolParticipant")} />
      <InviteButton form="broker-enrolment" tone="primary" label={t("enrolBroker")} />
    </>
  );
}

export function DeskForms() {
  const t = useTranslations();
  return (
    <>
      <PageHeader title={t("pages.forms")} intro={t("membership.deskIntro")} actions={<Enrolments />} />
      <Queues />
    </>
  );
}

export function MemberRegister() {
  const t = useTranslations();
  const { members } = useApiClient().membership;
  const columns: Column<Standing, "name" | "id" | "category">[] = [
    { header: t("memberList.code"), sort: "id", secondary: true, text: (member) => member.id },
    {
      header: t("memberList.member"),
      sort: "name",
      prose: true,
      text: (member) => member.name,
      cell: (member) => (
        <Link href={`/membership/members/${member.id}`} prefetch={false} className="link">
          {member.name}
        </Link>
      ),
    },
    {
      header: t("memberList.category"),
      sort: "category",
      secondary: true,
      text: (member) => t(`audit.codes.${member.category}`),
    },
    {
      header: t("memberList.clearer"),
      secondary: true,
      text: (member) => member.clearerName ?? t("memberList.itself"),
    },
    { header: t("pages.representatives"), numeric: true, secondary: true, text: (member) => member.certified },
    {
      header: t("membership.capital.netWorth"),
      numeric: true,
      secondary: true,
      text: ({ capital }) => capital.netWorth,
      cell: ({ capital }) => (capital.netWorth === null ? BLANK : formatTaka(capital.netWorth)),
    },
    {
      header: t("memberList.standing"),
      prose: true,
      text: (member) =>
        flagsOf(member)
          .map((flag) => t(`membership.flags.${flag}`))
          .join(", "),
      cell: (member) => <MemberFlags member={member} />,
    },
  ];
  return (
    <>
      <PageHeader title={t("pages.members")} intro={t("membership.registerIntro")} actions={<Enrolments />} />
      <Card flush>
        <ServerList
          label={t("pages.members")}
          queryKey={["register"]}
          load={members.query}
          columns={columns}
          rowKey={(member) => member.id}
          empty={t("memberList.empty")}
        />
      </Card>
    </>
  );
}

export function RepresentativeRegister() {
  const t = useTranslations();
  return (
    <>
      <PageHeader title={t("pages.representatives")} intro={t("membership.representatives.intro")} />
      <Representatives load={useApiClient().membership.representatives.query} />
    </>
  );
}
