"use client";

import { useTranslations } from "next-intl";
import Link from "next/link";
import { useState, type ReactNode } from "react";
import type { FormName } from "@/server/office/forms/form.schema";
import type { ListInput } from "@/server/office/list.schema";
import { useApiClient, type ApiOutputs } from "../api/client";
import { APPROVALS_REFRESH_MS } from "../approvals/approval-queue";
import { useDates } from "../messages/dates";
import { useCan } from "../shell/session";
import { Badge } from "../ui/badge";
import { Card } from "../ui/layout";
import { Segments } from "../ui/segments";
import { ServerList } from "../ui/server-list";
import type { Column } from "../ui/table";
import { StatusBadge } from "./standing";
import { useFormsHome } from "./start";

type Row = ApiOutputs["forms"]["list"]["rows"][number];
type Sort = "dueOn" | "number" | "title";
type Show = "mine" | "open" | "ended" | "all";

function useColumns(): Column<Row, Sort>[] {
  const t = useTranslations("forms");
  const { formatDate } = useDates();
  const home = useFormsHome();
  const date = (day: string | null) => day && formatDate(day);
  return [
    { header: t("no"), sort: "number", secondary: true, text: (row) => row.number },
    {
      header: t("form"),
      prose: true,
      text: (row) => t(`names.${row.form}`),
      cell: (row) => (
        <Link href={`${home}/forms/${row.id}`} prefetch={false} className="link">
          {t(`names.${row.form}`)}
        </Link>
      ),
    },
    { header: t("about"), sort: "title", prose: true, text: (row) => row.title || t("unnamed") },
    { header: t("submittedOn"), secondary: true, text: (row) => date(row.submittedOn) },
    {
      header: t("due"),
      sort: "dueOn",
      secondary: true,
      text: (row) => date(row.dueOn),
      cell: (row) => (
        <>
          {date(row.dueOn)} {row.overdue && <Badge tint="bad">{t("overdue")}</Badge>}
        </>
      ),
    },
    {
      header: t("state"),
      text: (row) => t(`statuses.${row.status}`),
      cell: (row) => <StatusBadge status={row.status} />,
    },
  ];
}

interface FormListProps {
  title: string;
  show?: Show;
  member?: string;
  account?: string;
  provider?: string;
  kinds?: FormName[];
  tools?: ReactNode;
}

export function FormList({ title, show = "all", tools, ...about }: FormListProps) {
  const t = useTranslations("forms");
  const { list } = useApiClient().forms;
  return (
    <Card flush title={title}>
      <ServerList
        label={title}
        queryKey={["forms", show, about]}
        load={(input: ListInput<Sort>) => list.query({ ...input, show, ...about })}
        columns={useColumns()}
        rowKey={(row) => row.id}
        empty={t(`empty.${show}`)}
        tools={tools}
        pageSize={10}
        searchable={about.account === undefined}
        refreshMs={APPROVALS_REFRESH_MS}
      />
    </Card>
  );
}

/** The reviewer's queue, the soonest due first, and then every form. */
export function Queues({ kinds }: Pick<FormListProps, "kinds">) {
  const t = useTranslations("forms");
  const [show, setShow] = useState<Show>("open");
  const choices = (["open", "ended"] as const).map((value) => ({ value, label: t(`shows.${value}`) }));
  return (
    <>
      {useCan("forms.decide") && <FormList title={t("shows.mine")} show="mine" kinds={kinds} />}
      <FormList
        title={t("shows.all")}
        show={show}
        kinds={kinds}
        tools={<Segments label={t("shows.label")} choices={choices} value={show} onChange={setShow} />}
      />
    </>
  );
}
