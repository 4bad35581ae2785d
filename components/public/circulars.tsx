"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import Link from "next/link";
import { dateOf } from "@/server/core/formats/time";
import { useApi, useApiClient, type ApiOutputs } from "../api/client";
import { useAnnouncementText } from "../market/announcement-text";
import { useDates } from "../messages/dates";
import { useSession } from "../shell/session";
import { Button, ButtonLink } from "../ui/button";
import { Card, PageHeader } from "../ui/layout";
import { ServerList } from "../ui/server-list";
import { Loaded } from "../ui/states";

export function Circulars() {
  const t = useTranslations();
  const { formatDate } = useDates();
  const client = useApiClient();
  const textOf = useAnnouncementText();
  return (
    <>
      <PageHeader title={t("pages.circulars")} intro={t("circulars.intro")} />
      <Card flush>
        <ServerList<ApiOutputs["published"]["circular"], "at">
          {...{ label: t("pages.circulars"), empty: t("circulars.empty"), queryKey: ["circulars"] }}
          load={(input) => client.published.circulars.query(input)}
          rowKey={({ id }) => id}
          columns={[
            { header: t("circulars.number"), text: ({ id }) => id },
            {
              header: t("circulars.subject"),
              prose: true,
              text: ({ content }) => textOf(content).title,
              cell: ({ id, content }) => (
                <Link href={`/circulars/${id}`} prefetch={false} className="link">
                  {textOf(content).title}
                </Link>
              ),
            },
            { header: t("announcements.detail"), exportOnly: true, text: ({ content }) => textOf(content).detail },
            { header: t("circulars.date"), numeric: true, sort: "at", text: ({ at }) => formatDate(dateOf(at)) },
          ]}
        />
      </Card>
    </>
  );
}

export function Circular({ id }: { id: number }) {
  const t = useTranslations("circulars");
  const { formatInstant } = useDates();
  const textOf = useAnnouncementText();
  const { exchange } = useSession();
  const query = useQuery(useApi().published.circular.queryOptions({ id }));
  const actions = (
    <>
      <ButtonLink href="/circulars">{t("all")}</ButtonLink>
      <Button onClick={() => print()}>{t("print")}</Button>
    </>
  );
  return (
    <Loaded query={query}>
      {({ at, content }) => (
        <>
          <PageHeader
            title={textOf(content).title}
            intro={t("heading", { id: String(id), exchange: exchange.name, at: formatInstant(at) })}
            actions={actions}
          />
          <Card>
            <p className="max-w-3xl text-base wrap-anywhere whitespace-pre-line">{textOf(content).detail}</p>
          </Card>
        </>
      )}
    </Loaded>
  );
}
