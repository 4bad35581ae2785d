"use client";

import { useTranslations } from "next-intl";
import { useApiClient, type ApiOutputs } from "../api/client";
import { Badge } from "../ui/badge";
import { BLANK } from "../ui/figures";
import { Card, PageHeader } from "../ui/layout";
import { ServerList } from "../ui/server-list";

const TINTS = { active: "good", suspended: "warn", defaulter: "bad", surrendered: "neutral" } as const;

export function MemberDirectory() {
  const t = useTranslations();
  const client = useApiClient();
  return (
    <>
      <PageHeader title={t("pages.members")} intro={t("directory.intro")} />
      <Card flush>
        <ServerList<ApiOutputs["published"]["members"]["rows"][number], "name" | "id">
          {...{ label: t("pages.members"), empty: t("directory.empty"), queryKey: ["member-directory"] }}
          load={(input) => client.published.members.query(input)}
          rowKey={({ id }) => id}
          columns={[
            { header: t("directory.name"), sort: "name", prose: true, text: ({ name }) => name },
            { header: t("directory.id"), sort: "id", text: ({ id }) => id },
            { header: t("directory.category"), secondary: true, text: ({ category }) => t(`audit.codes.${category}`) },
            {
              header: t("directory.clearer"),
              secondary: true,
              text: (row) => row.clearerName,
              cell: (row) => row.clearerName ?? BLANK,
            },
            {
              header: t("directory.standing"),
              text: ({ standing }) => t(`directory.standings.${standing}`),
              cell: ({ standing }) => <Badge tint={TINTS[standing]}>{t(`directory.standings.${standing}`)}</Badge>,
            },
          ]}
        />
      </Card>
    </>
  );
}
