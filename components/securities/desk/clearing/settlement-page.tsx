"use client";

import { useTranslations } from "next-intl";
import { z } from "zod";
import { formatMoney } from "@/server/core/formats/money";
import { formatDate } from "@/server/core/formats/time";
import { EXCHANGE_INPUTS } from "@/server/core/securities/command.schema";
import { currencySchema } from "@/server/core/securities/security.schema";
import { useApiClient, type ApiOutputs } from "../../../api/client";
import { typedAmount } from "../../../clearing/use-command";
import { useRequest } from "../../../risk/use-request";
import { WaitingRequests } from "../../../risk/waiting-requests";
import { useCan } from "../../../shell/session";
import { useDialog } from "../../../ui/asking";
import { FormDialog } from "../../../ui/dialog";
import { BLANK } from "../../../ui/figures";
import { SelectField, TextField } from "../../../ui/form";
import { PageHeader } from "../../../ui/layout";
import { useTypedForm } from "../../../ui/use-typed-form";
import { useColumns } from "../columns";
import { ListCard } from "../list-card";
import { Opener } from "../opener";
import { TradeList } from "../trade-list";

type Day = ApiOutputs["securitiesDesk"]["settlementDays"]["rows"][number];
type Funds = ApiOutputs["securitiesDesk"]["funds"]["rows"][number];

const schema = EXCHANGE_INPUTS["move-funds"].omit({ member: true }).extend({ amount: typedAmount });

function FundsDialog({ funds, onClose }: { funds: Funds; onClose: () => void }) {
  const t = useTranslations("securitiesDesk");
  const { member, name, currency, isShort, short } = funds;
  const { requestFunds } = useApiClient().securitiesDesk;
  const { control, handleSubmit } = useTypedForm(schema, {
    currency,
    direction: "deposit",
    amount: isShort ? short : "",
    reference: "",
  });
  const send = (movement: z.output<typeof schema>, key: string) =>
    requestFunds.mutate({ command: { type: "securities.move-funds", member, ...movement }, key });
  const directions = schema.shape.direction.options.map((value) => ({
    value,
    label: t(`settlement.directions.${value}`),
  }));
  const currencies = currencySchema.options.map((value) => ({ value, label: value }));
  return (
    <FormDialog
      title={t("settlement.moveTitle", { name })}
      description={t("settlement.moveText")}
      {...useRequest(handleSubmit, send, onClose)}
    >
      <div className="grid grid-cols-2 gap-4">
        <SelectField control={control} name="direction" label={t("settlement.direction")} choices={directions} />
        <SelectField control={control} name="currency" label={t("columns.currency")} choices={currencies} />
      </div>
      <TextField control={control} name="amount" label={t("columns.amount")} inputMode="decimal" />
      <TextField control={control} name="reference" label={t("bankReference")} />
    </FormDialog>
  );
}

function Days() {
  const t = useTranslations("securitiesDesk");
  const { settlementDays } = useApiClient().securitiesDesk;
  const column = useColumns<Day>();
  return (
    <ListCard
      title={t("settlement.days")}
      empty={t("noTrades")}
      searchable={false}
      load={(input) => settlementDays.query(input)}
      rowKey={({ date, currency }) => date + currency}
      columns={[
        column.date("due", ({ date }) => date),
        column.text("currency", ({ currency }) => currency),
        column.money(
          "value",
          ({ value }) => value,
          ({ currency }) => currency,
        ),
        column.count("quantity", ({ lots }) => lots),
        column.count("delivered", ({ deliveredLots }) => deliveredLots),
        column.count("pendingTrades", ({ pending }) => pending),
        column.count("settledTrades", ({ settled }) => settled),
        column.count("closedOutTrades", ({ closedOut }) => closedOut),
        column.status(({ failed, pending }) => (failed ? "failed" : pending > 0 ? "pending" : "settled")),
      ]}
    />
  );
}

function BrokersFunds() {
  const t = useTranslations("securitiesDesk");
  const [dialog, show] = useDialog();
  const { funds } = useApiClient().securitiesDesk;
  const [column, mayMove] = [useColumns<Funds>(), useCan("clearing.manage")];
  const duesOf = ({ due, currency }: Funds) =>
    due.map(({ date, net }) => `${formatDate(date)}: ${formatMoney(net, currency)}`);
  const dues = ({ due, currency }: Funds) =>
    due.map(({ date, net }) => (
      <span key={date} className="flex justify-end gap-3">
        <span className="text-muted">{formatDate(date)}</span>
        <span className="min-w-32">{formatMoney(net, currency)}</span>
      </span>
    ));
  return (
    <>
      <ListCard
        title={t("settlement.funds")}
        empty={t("noBrokers")}
        tools={<p className="text-xs text-muted">{t("settlement.signs")}</p>}
        load={(input) => funds.query(input)}
        rowKey={({ member, currency }) => `${member} ${currency}`}
        columns={[
          column.text("broker", ({ name }) => name, { prose: true }),
          column.text("currency", ({ currency }) => currency),
          column.money(
            "balance",
            ({ balance }) => balance,
            ({ currency }) => currency,
          ),
          column.text("netDue", (row) => duesOf(row).join("; "), {
            numeric: true,
            cell: (row) => (row.due.length > 0 ? dues(row) : BLANK),
          }),
          column.money(
            "toPayIn",
            ({ isShort, short }) => (isShort ? short : null),
            ({ currency }) => currency,
          ),
          column.status(({ status }) => status),
          column.actions(mayMove, (row) => (
            <Opener
              needs="clearing.manage"
              show={show}
              tone={row.isShort ? "primary" : "plain"}
              label={t("settlement.move")}
            >
              {(close) => <FundsDialog funds={row} onClose={close} />}
            </Opener>
          )),
        ]}
      />
      {dialog}
    </>
  );
}

export function SettlementPage() {
  const t = useTranslations("securitiesDesk");
  return (
    <>
      <PageHeader title={t("settlement.title")} intro={t("settlement.intro")} />
      <WaitingRequests queue="/clearing/approvals" kinds={["securities-funds", "securities-trading"]} />
      <Days />
      <BrokersFunds />
      <TradeList title={t("trades")} first="pending" />
    </>
  );
}
