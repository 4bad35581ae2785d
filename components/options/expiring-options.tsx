"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { z } from "zod";
import { instructionSchema } from "@/server/core/options/exercise.schema";
import { useApi, useApiClient, type ApiOutputs } from "../api/client";
import { Price } from "../market/prices";
import { useActionColumn } from "../risk/action-column";
import { useAct, useDialog } from "../ui/asking";
import { Badge } from "../ui/badge";
import { ButtonLink } from "../ui/button";
import { FormDialog } from "../ui/dialog";
import { BLANK, Lots } from "../ui/figures";
import { SelectField, TextField } from "../ui/form";
import { Card, PageHeader } from "../ui/layout";
import { ServerList } from "../ui/server-list";
import { Notice } from "../ui/states";
import type { Column } from "../ui/table";
import { typedWhole } from "../ui/typed";
import { useTypedForm } from "../ui/use-typed-form";

type Row = ApiOutputs["options"]["expiring"]["rows"][number];

const TINTS = { in: "good", at: "warn", out: "neutral" } as const;
const PRICES_REFRESH_MS = 3000;

const instructionForm = z.object({ kind: instructionSchema.shape.kind, lots: typedWhole });

function InstructionDialog({ row, onClose }: { row: Row; onClose: () => void }) {
  const t = useTranslations("expiry");
  const { instruct } = useApiClient().options;
  const { account, symbol, netLots } = row;
  const { control, handleSubmit } = useTypedForm(instructionForm, {
    kind: row.moneyness === "in" ? "abandon" : "exercise",
    lots: "",
  });
  const sender = useAct(
    (fields: z.output<typeof instructionForm>, key) => instruct.mutate({ ...fields, account, symbol, key }),
    onClose,
    t("recorded"),
  );
  const choices = instructionForm.shape.kind.options.map((value) => ({ value, label: t(`kinds.${value}`) }));
  return (
    <FormDialog
      title={t("instructTitle", { symbol })}
      description={t("holds", { name: row.accountName, lots: netLots, settlement: row.settlement })}
      action={t("record")}
      onSubmit={handleSubmit((fields) => sender.send(fields))}
      {...{ sender, onClose }}
    >
      <SelectField control={control} name="kind" label={t("instruction")} choices={choices} />
      <TextField control={control} name="lots" label={t("lots")} hint={t("lotsHint")} inputMode="numeric" />
    </FormDialog>
  );
}

/** A broker's positions in today's expiring options, and their holders' instructions. */
export function ExpiringOptions() {
  const t = useTranslations("expiry");
  const names = useTranslations();
  const { options } = useApiClient();
  const [dialog, show] = useDialog();
  const action = useActionColumn("options.instruct", show);
  const instruct = action<Row>(t("instruct"), (row, close) => <InstructionDialog row={row} onClose={close} />);
  const holders = (header: string, field: "exerciseLots" | "abandonLots" | "exercisedLots"): Column<Row> => ({
    header,
    numeric: true,
    text: (row) => (row.netLots > 0 ? row[field] : null),
    cell: (row) => (row.netLots > 0 ? <Lots lots={row[field]} /> : BLANK),
  });
  return (
    <>
      <PageHeader title={t("title")} intro={t("intro")} />
      <Card flush>
        <ServerList<Row, "symbol" | "account">
          label={t("title")}
          queryKey={["expiring-options"]}
          load={(input) => options.expiring.query(input)}
          rowKey={(row) => `${row.account} ${row.symbol}`}
          empty={t("none")}
          refreshMs={PRICES_REFRESH_MS}
          columns={[
            { header: names("accounts.contract"), sort: "symbol", text: (row) => row.symbol },
            { header: names("accounts.client"), sort: "account", prose: true, text: (row) => row.accountName },
            { header: names("accounts.code"), secondary: true, text: (row) => row.account },
            {
              header: names("accounts.netLots"),
              numeric: true,
              text: (row) => row.netLots,
              cell: (row) => <Lots lots={row.netLots} signed />,
            },
            {
              header: t("future"),
              numeric: true,
              secondary: true,
              text: (row) => row.price,
              cell: (row) => <Price symbol={row.underlying} price={row.price} />,
            },
            {
              header: t("stands"),
              text: (row) => t(`moneyness.${row.moneyness}`),
              cell: (row) => <Badge tint={TINTS[row.moneyness]}>{t(`moneyness.${row.moneyness}`)}</Badge>,
            },
            holders(t("explicit"), "exerciseLots"),
            holders(t("contrary"), "abandonLots"),
            holders(t("wouldExercise"), "exercisedLots"),
            { ...instruct, cell: (row) => (row.netLots > 0 ? instruct.cell?.(row) : t("mayBeAssigned")) },
          ]}
        />
      </Card>
      {dialog}
    </>
  );
}

/** Shows only on a day when the broker has positions in expiring options. */
export function ExpiryNotice({ href }: { href: string }) {
  const t = useTranslations("expiry");
  const count = useQuery(useApi().options.expiring.queryOptions({ pageSize: 1 })).data?.total;
  if (!count) return null;
  const link = (
    <ButtonLink href={href} size="small" className="text-ink">
      {t("review")}
    </ButtonLink>
  );
  return (
    <Notice tint="warn" action={link}>
      {t("notice", { count })}
    </Notice>
  );
}
