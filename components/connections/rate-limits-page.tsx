"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { z } from "zod";
import { reasonField } from "@/server/core/formats/fields";
import { rateField, ratesSchema, type Rates } from "@/server/platform/rates/rate-limit.schema";
import { useApi, useApiClient, type ApiOutputs } from "../api/client";
import { useCan } from "../shell/session";
import { ReasonDialog, useAct, useDialog } from "../ui/asking";
import { Badge } from "../ui/badge";
import { Button } from "../ui/button";
import { FormDialog } from "../ui/dialog";
import { Lots } from "../ui/figures";
import { LongTextField, TextField } from "../ui/form";
import { Card, PageHeader } from "../ui/layout";
import { ServerList } from "../ui/server-list";
import type { Column } from "../ui/table";
import { typedWhole } from "../ui/typed";
import { useTypedForm } from "../ui/use-typed-form";

type Row = ApiOutputs["rateLimits"]["list"]["rows"][number];

const KINDS = ratesSchema.keyof().options;
const typedRate = typedWhole.pipe(rateField);
const ratesForm = z.object({ orders: typedRate, cancels: typedRate, reads: typedRate, reason: reasonField });

/** With no member, it changes the standard limits. */
function RatesDialog({ member, rates, onClose }: { member: Row | null; rates: Rates; onClose: () => void }) {
  const t = useTranslations("rateLimits");
  const ui = useTranslations("ui");
  const { change } = useApiClient().rateLimits;
  const { orders, cancels, reads } = rates;
  const typed = { orders: String(orders), cancels: String(cancels), reads: String(reads), reason: "" };
  const { control, handleSubmit } = useTypedForm(ratesForm, typed);
  const sender = useAct(
    ({ reason, ...wanted }: z.output<typeof ratesForm>) =>
      change.mutate({ member: member?.id ?? null, rates: wanted, reason }),
    onClose,
    t("saved"),
  );
  return (
    <FormDialog
      {...{ sender, onClose }}
      title={member ? t("changeTitle", { name: member.name }) : t("changeStandard")}
      description={t("changeEffect")}
      action={t("save")}
      onSubmit={handleSubmit(sender.send)}
    >
      {KINDS.map((kind) => (
        <TextField
          key={kind}
          control={control}
          name={kind}
          label={t(`kinds.${kind}`)}
          hint={t(`hints.${kind}`)}
          inputMode="numeric"
        />
      ))}
      <LongTextField control={control} name="reason" label={ui("reason")} rows={2} />
    </FormDialog>
  );
}

export function RateLimitsPage() {
  const t = useTranslations("rateLimits");
  const words = useTranslations();
  const { list, change } = useApiClient().rateLimits;
  const mayChange = useCan("rules.change");
  const [dialog, show] = useDialog();
  const standard = useQuery(useApi().rateLimits.list.queryOptions({ pageSize: 1 })).data?.standard;

  const changing = (member: Row | null, rates: Rates) =>
    show((close) => <RatesDialog {...{ member, rates }} onClose={close} />);
  const resetting = ({ id, name }: Row) =>
    show((close) => (
      <ReasonDialog
        title={t("resetTitle", { name })}
        description={t("changeEffect")}
        action={t("reset")}
        done={t("saved")}
        call={(reason) => change.mutate({ member: id, rates: null, reason })}
        onClose={close}
      />
    ));

  const columns: Column<Row, "id" | "name">[] = [
    { header: t("code"), sort: "id", secondary: true, text: (row) => row.id },
    {
      header: t("member"),
      sort: "name",
      text: (row) => row.name,
      cell: (row) => <span className="font-medium">{row.name}</span>,
    },
    {
      header: t("basis"),
      text: (row) => t(row.own ? "own" : "usual"),
      cell: (row) => <Badge tint={row.own ? "info" : "neutral"}>{t(row.own ? "own" : "usual")}</Badge>,
    },
    ...KINDS.map((kind) => ({
      header: t(`kinds.${kind}`),
      numeric: true,
      text: (row: Row) => row.rates[kind],
      cell: (row: Row) => <Lots lots={row.rates[kind]} />,
    })),
  ];
  if (mayChange) {
    const cell = (row: Row) => (
      <div className="flex justify-end gap-2">
        {row.own && (
          <Button size="small" onClick={() => resetting(row)}>
            {t("reset")}
          </Button>
        )}
        <Button size="small" onClick={() => changing(row, row.rates)}>
          {t("change")}
        </Button>
      </div>
    );
    columns.push({ header: words("ui.actions"), hideHeader: true, numeric: true, cell });
  }
  const changeStandard = mayChange && standard && (
    <Button onClick={() => changing(null, standard)}>{t("changeStandard")}</Button>
  );
  return (
    <>
      <PageHeader title={words("pages.rateLimits")} intro={t("intro")} actions={changeStandard} />
      {standard && (
        <Card title={t("standard")}>
          <dl className="grid gap-4 sm:grid-cols-3">
            {KINDS.map((kind) => (
              <div key={kind}>
                <dt className="text-xs font-medium text-muted">{t(`kinds.${kind}`)}</dt>
                <dd className="text-xl font-semibold">
                  <Lots lots={standard[kind]} />
                </dd>
                <dd className="text-xs text-muted">{t(`hints.${kind}`)}</dd>
              </div>
            ))}
          </dl>
        </Card>
      )}
      <Card flush>
        <ServerList
          label={words("pages.rateLimits")}
          queryKey={["rateLimits"]}
          load={list.query}
          columns={columns}
          rowKey={(row) => row.id}
          empty={t("empty")}
        />
      </Card>
      {dialog}
    </>
  );
}
