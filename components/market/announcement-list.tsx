"use client";

import { useTranslations } from "next-intl";
import { useApiClient } from "../api/client";
import { useDates } from "../messages/dates";
import { ServerList } from "../ui/server-list";
import { useAnnouncementText } from "./announcement-text";

export function AnnouncementList({ pageSize }: { pageSize?: number }) {
  const t = useTranslations();
  const { formatInstant } = useDates();
  const client = useApiClient();
  const textOf = useAnnouncementText();
  return (
    <ServerList
      label={t("pages.announcements")}
      queryKey={["announcements"]}
      load={client.market.announcements.query}
      rowKey={(row) => row.id}
      empty={t("announcements.empty")}
      pageSize={pageSize}
      columns={[
        {
          header: t("announcements.what"),
          prose: true,
          text: (row) => textOf(row.content).title,
          cell: (row) => (
            <>
              <p className="font-medium">{textOf(row.content).title}</p>
              <p className="whitespace-pre-line text-muted">{textOf(row.content).detail}</p>
              <p className="text-xs text-muted md:hidden">{formatInstant(row.at)}</p>
            </>
          ),
        },
        { header: t("announcements.detail"), exportOnly: true, text: (row) => textOf(row.content).detail },
        {
          header: t("announcements.when"),
          numeric: true,
          secondary: true,
          sort: "at",
          text: (row) => formatInstant(row.at),
        },
      ]}
    />
  );
}
