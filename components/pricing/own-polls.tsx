"use client";

import { useQuery, useQueryClient } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { toast } from "sonner";
import { z } from "zod";
import { Exact } from "@/server/core/formats/decimals";
import { decimalField } from "@/server/core/formats/fields";
import { formatDate } from "@/server/core/formats/time";
import { useApi, useApiClient, type ApiOutputs } from "../api/client";
import { useSend } from "../api/use-send";
import { Button } from "../ui/button";
import { formatNumber } from "../ui/figures";
import { Form, TextField } from "../ui/form";
import { Card, PageHeader } from "../ui/layout";
import { Empty, Loaded, Notice, SendError } from "../ui/states";
import { typedDecimal } from "../ui/typed";
import { useTypedForm } from "../ui/use-typed-form";

type Polls = ApiOutputs["prices"]["ownPolls"];

const quoteForm = z.object({ price: typedDecimal.pipe(decimalField) });

function PollCard({ poll, date, outlierPercent }: { poll: Polls["polls"][number] } & Omit<Polls, "polls">) {
  const t = useTranslations("pricing");
  const { prices } = useApiClient();
  const queries = useQueryClient();
  const { code: commodity, round, quote, latest } = poll;
  const { control, handleSubmit, reset } = useTypedForm(quoteForm, { price: "" });
  const sender = useSend((price: string) => prices.quote.mutate({ commodity, date, round, price }), {
    onDone() {
      toast.success(t("panel.sent", { name: poll.name }));
      reset();
      void queries.invalidateQueries();
    },
  });
  const far =
    quote !== null &&
    latest &&
    new Exact(quote).minus(latest.price).abs().times(100).gt(new Exact(latest.price).abs().times(outlierPercent));
  return (
    <Card title={poll.name}>
      <Form onSubmit={handleSubmit(({ price }) => sender.send(price))} className="grid gap-3">
        <p className="text-muted">{[poll.grade, poll.referenceMarket].join(" ")}</p>
        {poll.watched && (
          <Notice tint="warn">{t("panel.watched", { count: poll.outliers, percent: outlierPercent })}</Notice>
        )}
        {quote !== null && (
          <Notice tint={far ? "warn" : "good"}>
            {t("panel.quoted", { price: formatNumber(quote), round })}{" "}
            {far && t("panel.far", { percent: outlierPercent })}
          </Notice>
        )}
        <div className="flex items-start gap-2">
          <TextField
            control={control}
            name="price"
            className="flex-1"
            inputMode="decimal"
            label={t("takaFor", { quantity: formatNumber(poll.quotationBase), unit: poll.unit })}
            hint={latest && t("panel.latest", { price: formatNumber(latest.price), date: formatDate(latest.date) })}
          />
          <Button type="submit" tone="primary" className="mt-5" pending={sender.pending}>
            {t(quote === null ? "panel.send" : "panel.change")}
          </Button>
        </div>
        <SendError error={sender.error} />
      </Form>
    </Card>
  );
}

/** A panellist's page: one price to give for each of their commodities. */
export function OwnPolls() {
  const t = useTranslations();
  const query = useQuery(useApi().prices.ownPolls.queryOptions());
  return (
    <Loaded query={query}>
      {({ polls, ...day }) => (
        <>
          <PageHeader title={t("pages.polls")} intro={t("pricing.panel.intro", { date: formatDate(day.date) })} />
          {polls.length === 0 && <Empty>{t("pricing.panel.none")}</Empty>}
          <div className="grid gap-5 md:grid-cols-2">
            {polls.map((poll) => (
              <PollCard key={poll.code} poll={poll} {...day} />
            ))}
          </div>
        </>
      )}
    </Loaded>
  );
}
