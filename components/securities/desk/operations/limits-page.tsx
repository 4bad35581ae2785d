"use client";

import { useTranslations } from "next-intl";
import { z } from "zod";
import { Exact } from "@/server/core/formats/decimals";
import { netLimitSchema } from "@/server/core/securities/records.schema";
import { useApiClient, type ApiOutputs } from "../../../api/client";
import { useRequest } from "../../../risk/use-request";
import { useShareText, Utilisation } from "../../../risk/utilisation";
import { WaitingRequests } from "../../../risk/waiting-requests";
import { useCan } from "../../../shell/session";
import { useDialog } from "../../../ui/asking";
import { FormDialog } from "../../../ui/dialog";
import { BLANK } from "../../../ui/figures";
import { SelectField, TextField } from "../../../ui/form";
import { PageHeader } from "../../../ui/layout";
import { blankAsNull, typedDecimal } from "../../../ui/typed";
import { useTypedForm } from "../../../ui/use-typed-form";
import { useColumns } from "../columns";
import { ListCard } from "../list-card";
import { Opener } from "../opener";

type Broker = ApiOutputs["securitiesDesk"]["netLimits"]["rows"][number];

const schema = z.object({
  basis: netLimitSchema.shape.basis,
  amount: blankAsNull(typedDecimal.pipe(netLimitSchema.shape.amount)),
});

function LimitDialog({ broker: { id: member, name, netLimit }, onClose }: { broker: Broker; onClose: () => void }) {
  const t = useTranslations("securitiesDesk");
  const asks = useTranslations("securitiesRequests");
  const { requestNetLimit } = useApiClient().securitiesDesk;
  const { control, handleSubmit } = useTypedForm(schema, netLimit ?? { basis: "net", amount: "" });
  function send({ basis, amount }: z.output<typeof schema>, key: string) {
    const limit = amount === null ? null : { basis, amount };
    return requestNetLimit.mutate({ command: { type: "securities.set-net-limit", member, limit }, key });
  }
  const bases = schema.shape.basis.options.map((value) => ({ value, label: t(`limits.bases.${value}`) }));
  return (
    <FormDialog
      title={asks("netLimit", { name })}
      description={asks("netLimitEffect")}
      {...useRequest(handleSubmit, send, onClose)}
    >
      <SelectField control={control} name="basis" label={t("columns.basis")} choices={bases} />
      <TextField
        control={control}
        name="amount"
        label={t("columns.limit")}
        hint={t("limits.hint")}
        inputMode="decimal"
      />
    </FormDialog>
  );
}

function LimitUse({ broker: { name, netLimit, netLimitUsed } }: { broker: Broker }) {
  const shareText = useShareText();
  if (!netLimit) return BLANK;
  const [used, limit] = [new Exact(netLimitUsed), new Exact(netLimit.amount)];
  const percent = used.isZero() ? 0 : limit.isZero() ? null : used.times(100).dividedBy(limit).toNumber();
  return (
    <Utilisation label={name} percent={percent} levels={[80, 100]}>
      {shareText(netLimitUsed, netLimit.amount)}
    </Utilisation>
  );
}

export function LimitsPage() {
  const t = useTranslations("securitiesDesk");
  const [dialog, show] = useDialog();
  const { netLimits } = useApiClient().securitiesDesk;
  const [column, mayChange] = [useColumns<Broker>(), useCan("securities.manage")];
  return (
    <>
      <PageHeader title={t("sections.limits")} intro={t("limits.intro")} />
      <WaitingRequests queue="/exchange/approvals" kinds={["securities-net-limit"]} />
      <ListCard
        title={t("brokers")}
        empty={t("noBrokers")}
        load={(input) => netLimits.query(input)}
        rowKey={({ id }) => id}
        columns={[
          column.text("broker", ({ name }) => name, { prose: true }),
          column.money("bought", ({ bought }) => bought),
          column.money("sold", ({ sold }) => sold),
          column.text("basis", ({ netLimit }) => netLimit && t(`limits.bases.${netLimit.basis}`)),
          column.text("limit", ({ netLimit }) => netLimit?.amount ?? null, {
            cell: (broker) => <LimitUse broker={broker} />,
          }),
          column.status(({ status }) => status),
          column.actions(mayChange, (broker) => (
            <Opener needs="securities.manage" show={show} label={t("change")}>
              {(close) => <LimitDialog broker={broker} onClose={close} />}
            </Opener>
          )),
        ]}
      />
      {dialog}
    </>
  );
}
