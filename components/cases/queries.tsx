"use client";

// A broker's side of the surveillance desk's queries.
import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import Link from "next/link";
import { toast } from "sonner";
import { z } from "zod";
import { formatDate, formatInstant } from "@/server/core/formats/time";
import { letterField } from "@/server/office/cases/case.schema";
import { useApi, useApiClient, type ApiOutputs } from "../api/client";
import { useSend } from "../api/use-send";
import { useOrderColumns } from "../surveillance/dealing-columns";
import { Badge } from "../ui/badge";
import { Button } from "../ui/button";
import { Form, LongTextField } from "../ui/form";
import { Card, PageHeader } from "../ui/layout";
import { ServerList } from "../ui/server-list";
import { Loaded, SendError } from "../ui/states";
import { useTypedForm } from "../ui/use-typed-form";

type Query = ApiOutputs["queries"]["get"];

export function QueryStatus({ status }: Pick<Query, "status">) {
  const t = useTranslations("queries.statuses");
  return <Badge tint={({ waiting: "warn", overdue: "bad", answered: "good" } as const)[status]}>{t(status)}</Badge>;
}

export function QueryList() {
  const t = useTranslations();
  const client = useApiClient();
  return (
    <>
      <PageHeader title={t("pages.queries")} intro={t("queries.intro")} />
      <Card flush>
        <ServerList
          {...{ label: t("pages.queries"), empty: t("queries.empty"), queryKey: ["queries"] }}
          load={({ search, page, pageSize }) => client.queries.list.query({ search, page, pageSize })}
          rowKey={({ id }) => id}
          columns={[
            {
              header: t("queries.subject"),
              prose: true,
              text: ({ subject }) => subject,
              cell: ({ id, subject }) => (
                <Link href={`/registry/queries/${id}`} prefetch={false} className="link">
                  {subject}
                </Link>
              ),
            },
            { header: t("queries.asked"), secondary: true, text: ({ askedAt }) => formatInstant(askedAt) },
            { header: t("queries.dueOn"), text: ({ dueOn }) => formatDate(dueOn) },
            {
              header: t("surveillance.status"),
              text: ({ status }) => t(`queries.statuses.${status}`),
              cell: ({ status }) => <QueryStatus status={status} />,
            },
          ]}
        />
      </Card>
    </>
  );
}

/** It stays while it holds unsent words, so a colleague's reply cannot take them away. */
function Reply({ query: { id, reply, repliedAt } }: { query: Query }) {
  const t = useTranslations("queries");
  const client = useApiClient();
  const { control, handleSubmit, reset, formState } = useTypedForm(z.object({ reply: letterField }), { reply: "" });
  const sender = useSend((terms: { reply: string }, key) => client.queries.reply.mutate({ id, ...terms, key }), {
    onDone() {
      toast.success(t("done"));
      reset();
    },
  });
  return (
    <Card>
      {repliedAt !== null && (
        <>
          <h2 className="font-semibold">{t("reply")}</h2>
          <p className="text-xs text-muted">{t("replied", { at: formatInstant(repliedAt) })}</p>
          <p className="mt-2 wrap-anywhere whitespace-pre-line">{reply}</p>
        </>
      )}
      {(formState.isDirty || reply === null) && (
        <Form onSubmit={handleSubmit(sender.send)} className="grid gap-3">
          <LongTextField control={control} name="reply" label={t("reply")} hint={t("hint")} rows={6} />
          <SendError error={sender.error} />
          <Button type="submit" tone="primary" pending={sender.pending} className="justify-self-end">
            {t("send")}
          </Button>
        </Form>
      )}
    </Card>
  );
}

export function QueryPage({ id }: { id: string }) {
  const t = useTranslations("queries");
  const client = useApiClient();
  const columns = useOrderColumns();
  const found = useQuery(useApi().queries.get.queryOptions({ id }));
  return (
    <Loaded query={found}>
      {(query) => (
        <>
          <PageHeader
            title={query.subject}
            intro={
              <>
                <QueryStatus status={query.status} /> {t("due", { date: formatDate(query.dueOn) })}
              </>
            }
          />
          <Card title={t("question")}>
            <p className="wrap-anywhere whitespace-pre-line">{query.question}</p>
          </Card>
          {query.orders > 0 && (
            <Card flush title={t("orders")}>
              <ServerList
                {...{
                  columns,
                  label: t("orders"),
                  empty: "",
                  searchable: false,
                  pageSize: 10,
                  queryKey: ["query-orders", id],
                }}
                load={({ page, pageSize }) => client.queries.orders.query({ id, page, pageSize })}
                rowKey={(order) => order.id}
              />
            </Card>
          )}
          <Reply query={query} />
        </>
      )}
    </Loaded>
  );
}
