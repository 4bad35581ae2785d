"use client";

import { useMutation } from "@tanstack/react-query";
import clsx from "clsx";
import { Check } from "lucide-react";
import { useTranslations } from "next-intl";
import Link from "next/link";
import { useState } from "react";
import { useApi, useApiClient, type ApiOutputs } from "../api/client";
import { useComplianceHome } from "../compliance/home";
import { useFormsHome } from "../forms/start";
import { useDates } from "../messages/dates";
import { useSession } from "../shell/session";
import { mayOpen } from "../shell/workspaces";
import { Badge } from "../ui/badge";
import { Button } from "../ui/button";
import { Card, PageHeader } from "../ui/layout";
import { Segments } from "../ui/segments";
import { ServerList } from "../ui/server-list";
import { SendError } from "../ui/states";
import { NOTICES_REFRESH_MS, useUnread } from "./inbox-link";
import { pagesAbout } from "./pages-about";

type Row = ApiOutputs["notices"]["inbox"]["rows"][number];

function NoticeText({ notice }: { notice: Row }) {
  const t = useTranslations("inbox");
  const { formatInstant } = useDates();
  const [{ viewer }, formsHome, complianceHome] = [useSession(), useFormsHome(), useComplianceHome()];
  const page = pagesAbout(notice.content, formsHome, complianceHome).find((address) => mayOpen(viewer, address));
  return (
    <div className="grid gap-0.5 py-0.5">
      <p className={clsx(notice.read ? "font-medium" : "font-semibold")}>
        {page ? (
          <Link href={page} prefetch={false} className="text-brand underline-offset-2 hover:underline">
            {notice.title}
          </Link>
        ) : (
          notice.title
        )}{" "}
        {!notice.read && <Badge tint="info">{t("new")}</Badge>}
      </p>
      <p className={clsx(notice.read && "text-muted")}>{notice.body}</p>
      <p className="text-xs text-muted md:hidden">{formatInstant(notice.at)}</p>
    </div>
  );
}

export function Inbox() {
  const t = useTranslations("inbox");
  const { formatInstant } = useDates();
  const pages = useTranslations("pages");
  const client = useApiClient();
  const unread = useUnread();
  const [shown, setShown] = useState<"all" | "unread">("all");
  const marking = useMutation(useApi().notices.markRead.mutationOptions());
  const markButton = ({ id, read }: Row) =>
    !read && (
      <Button
        tone="quiet"
        size="small"
        aria-label={t("markRead")}
        title={t("markRead")}
        onClick={() => marking.mutate({ id })}
      >
        <Check aria-hidden />
      </Button>
    );
  const markAll = (
    <Button disabled={unread === 0} pending={marking.isPending} onClick={() => marking.mutate({})}>
      {t("markAll")}
    </Button>
  );
  const choices = (["all", "unread"] as const).map((value) => ({ value, label: t(value) }));
  return (
    <>
      <PageHeader title={pages("inbox")} intro={t("intro")} actions={markAll} />
      <SendError error={marking.error} />
      <Card flush>
        <ServerList<Row, "at">
          label={pages("inbox")}
          queryKey={["inbox", shown]}
          load={(input) => client.notices.inbox.query({ ...input, unread: shown === "unread" })}
          rowKey={(row) => row.id}
          empty={t(shown === "unread" ? "noneUnread" : "none")}
          searchable={false}
          pageSize={15}
          refreshMs={NOTICES_REFRESH_MS}
          tools={<Segments label={t("show")} choices={choices} value={shown} onChange={setShown} />}
          columns={[
            { header: t("notice"), prose: true, text: (row) => row.title, cell: (row) => <NoticeText notice={row} /> },
            { header: t("text"), exportOnly: true, text: (row) => row.body },
            { header: t("when"), sort: "at", numeric: true, secondary: true, text: (row) => formatInstant(row.at) },
            { header: t("markRead"), hideHeader: true, numeric: true, cell: markButton },
          ]}
        />
      </Card>
    </>
  );
}
