"use client";

import { useTranslations } from "next-intl";
import { formatDate } from "@/server/core/formats/time";
import { useApiClient } from "../api/client";
import { useActionColumn } from "../risk/action-column";
import { useCan } from "../shell/session";
import { ConfirmDialog, ReasonDialog, useDialog } from "../ui/asking";
import { Badge } from "../ui/badge";
import { Button } from "../ui/button";
import { BLANK, formatNumber } from "../ui/figures";
import { Card } from "../ui/layout";
import { Empty } from "../ui/states";
import { Table } from "../ui/table";
import { BenchmarkDialog, SeatDialog, type Poll } from "./poll-dialogs";

type Seat = Poll["panel"][number];

function Standing({ poll: { latest, quoted, price, round }, date, quorum }: OpenPollProps) {
  const t = useTranslations("pricing.polls");
  return (
    <div className="grid gap-1 border-b px-4 py-3">
      <p className="flex flex-wrap items-center gap-2">
        <Badge tint={latest?.date === date ? "good" : "warn"}>{t(latest?.date === date ? "today" : "notToday")}</Badge>
        {latest && t("latest", { price: formatNumber(latest.price), date: formatDate(latest.date) })}
      </p>
      <p className="text-muted">
        {price === null
          ? t("short", { round, count: quoted, quorum })
          : t("quorate", { round, count: quoted, price: formatNumber(price) })}
      </p>
    </div>
  );
}

interface OpenPollProps {
  poll: Poll;
  date: string;
  quorum: number;
}

/** One commodity's panel, its answers so far, and the price that they make. */
export function OpenPoll(props: OpenPollProps) {
  const { poll, date } = props;
  const { code: commodity, name, round, price } = poll;
  const t = useTranslations("pricing.polls");
  const { prices } = useApiClient();
  const [dialog, show] = useDialog();
  const action = useActionColumn("prices.publish", show);
  const mayPublish = useCan("prices.publish");
  const seats = poll.panel.filter((seat) => seat.active);

  const publish = (close: () => void) => (
    <ConfirmDialog
      title={t("publishTitle", { name, round })}
      description={t("publishEffect", { price: formatNumber(price ?? 0) })}
      action={t("publish")}
      done={t("published", { name })}
      call={(key) => prices.publishPoll.mutate({ commodity, date, round, key })}
      onClose={close}
    />
  );
  const remove = (seat: Seat, close: () => void) => (
    <ReasonDialog
      title={t("removeTitle", { panellist: seat.name, name })}
      description={t("removeEffect")}
      action={t("remove")}
      tone="danger"
      done={t("removed")}
      call={(reason) => prices.setSeat.mutate({ userId: seat.userId, commodity, active: false, reason })}
      onClose={close}
    />
  );
  const actions = mayPublish && (
    <>
      <Button size="small" onClick={() => show((close) => <SeatDialog poll={poll} onClose={close} />)}>
        {t("add")}
      </Button>
      <Button size="small" onClick={() => show((close) => <BenchmarkDialog {...{ poll, date }} onClose={close} />)}>
        {t("useBenchmark")}
      </Button>
      <Button size="small" tone="primary" disabled={price === null} onClick={() => show(publish)}>
        {t("publish")}
      </Button>
    </>
  );
  return (
    <Card flush title={name} actions={actions}>
      <Standing {...props} />
      {seats.length === 0 ? (
        <Empty>{t("noPanel")}</Empty>
      ) : (
        <Table<Seat>
          label={t("panel", { name })}
          rows={seats}
          rowKey={(seat) => seat.userId}
          columns={[
            {
              header: t("panellist"),
              prose: true,
              cell: (seat) => (
                <>
                  {seat.name} {seat.watched && <Badge tint="warn">{t("watched")}</Badge>}
                </>
              ),
            },
            {
              header: t("quote", { quantity: formatNumber(poll.quotationBase), unit: poll.unit }),
              numeric: true,
              text: ({ quote }) => (quote === null ? BLANK : formatNumber(quote)),
            },
            {
              header: t("outliers"),
              numeric: true,
              secondary: true,
              text: ({ outliers, answered }) => t("outOf", { outliers, answered }),
            },
            action(t("remove"), remove),
          ]}
        />
      )}
      {dialog}
    </Card>
  );
}
