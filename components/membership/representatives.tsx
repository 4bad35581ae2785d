"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { formatDate } from "@/server/core/formats/time";
import type { ListInput, Page } from "@/server/office/list.schema";
import type { ApiOutputs } from "../api/client";
import { Badge } from "../ui/badge";
import { Card } from "../ui/layout";
import { ServerList } from "../ui/server-list";
import type { Column } from "../ui/table";

export type Representative = ApiOutputs["registry"]["representatives"]["rows"][number];

const TINTS = { certified: "good", expiring: "warn", expired: "bad", left: "neutral" } as const;

interface RepresentativesProps {
  /** Left out for those of every broker. */
  member?: string;
  load: (input: ListInput<"validUntil">) => Promise<Page<Representative>>;
  actions?: ReactNode;
  actFor?: (person: Representative) => ReactNode;
}

export function Representatives({ member, load, actions, actFor }: RepresentativesProps) {
  const t = useTranslations("membership.representatives");
  const words = useTranslations();
  const columns: Column<Representative, "validUntil">[] = [
    {
      header: t("name"),
      prose: true,
      text: (person) => person.name,
      cell: (person) => <span className="font-medium">{person.name}</span>,
    },
    { header: t("broker"), prose: true, exportOnly: member !== undefined, text: (person) => person.memberName },
    { header: words("forms.fields.nid"), secondary: true, text: (person) => person.nid },
    {
      header: t("certificate"),
      secondary: true,
      prose: true,
      text: (person) => `${person.certificate}, ${person.issuer}`,
    },
    { header: t("validUntil"), sort: "validUntil", text: (person) => formatDate(person.validUntil) },
    {
      header: words("forms.state"),
      text: ({ state }) => t(`states.${state}`),
      cell: ({ state }) => <Badge tint={TINTS[state]}>{t(`states.${state}`)}</Badge>,
    },
    ...(actFor ? [{ header: words("ui.actions"), hideHeader: true, numeric: true, cell: actFor }] : []),
  ];
  return (
    <Card flush title={t("title")} actions={actions}>
      <ServerList
        {...{ load, columns }}
        label={t("title")}
        queryKey={["representatives", member]}
        rowKey={(person) => person.userId}
        empty={t("empty")}
        pageSize={member ? 10 : 25}
      />
    </Card>
  );
}
