"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { CHANNELS } from "@/server/office/notices/notice.schema";
import { useApi, useApiClient, type ApiOutputs } from "../api/client";
import { useCan } from "../shell/session";
import { useDialog } from "../ui/asking";
import { Button } from "../ui/button";
import { formatNumber } from "../ui/figures";
import { Card, PageHeader, Stat, Stats } from "../ui/layout";
import { Loaded, Notice } from "../ui/states";
import { ContactFacts } from "./contact-card";
import { ContactDialog } from "./contact-dialog";
import { NOTICES_REFRESH_MS } from "./inbox-link";
import { OutboxMessages } from "./outbox-messages";

function DeskContact({ details }: { details: ApiOutputs["notices"]["outboxState"]["desks"][number] }) {
  const t = useTranslations();
  const client = useApiClient();
  const [dialog, show] = useDialog();
  const title = t(`outbox.desks.${details.desk}`);
  const edit = useCan("outbox.manage") && (
    <Button
      size="small"
      onClick={() =>
        show((onClose) => (
          <ContactDialog
            {...{ title, details, onClose }}
            holder="desk"
            save={(typed) => client.notices.saveDeskContact.mutate({ ...typed, desk: details.desk })}
          />
        ))
      }
    >
      {t("contact.edit")}
    </Button>
  );
  return (
    <Card title={title} actions={edit}>
      <ContactFacts details={details} ways={["email", "mobile"]} />
      {dialog}
    </Card>
  );
}

export function Outbox() {
  const t = useTranslations();
  const query = useQuery(useApi().notices.outboxState.queryOptions(undefined, { refetchInterval: NOTICES_REFRESH_MS }));
  return (
    <>
      <PageHeader title={t("pages.outbox")} intro={t("outbox.intro")} />
      <Loaded query={query}>
        {({ channels, counts, desks, unissuedDays }) => (
          <>
            {CHANNELS.filter((channel) => !channels.includes(channel)).map((channel) => (
              <Notice key={channel}>{t(`outbox.off.${channel}`)}</Notice>
            ))}
            {unissuedDays > 0 && <Notice tint="warn">{t("outbox.unissued", { days: unissuedDays })}</Notice>}
            <Stats>
              {counts.map(({ status, count }) => (
                <Stat key={status} label={t(`outbox.statuses.${status}`)} note={t(`outbox.notes.${status}`)}>
                  {formatNumber(count)}
                </Stat>
              ))}
            </Stats>
            <OutboxMessages channels={channels} />
            <div className="grid gap-5 md:grid-cols-2">
              {desks.map((details) => (
                <DeskContact key={details.desk} details={details} />
              ))}
            </div>
          </>
        )}
      </Loaded>
    </>
  );
}
