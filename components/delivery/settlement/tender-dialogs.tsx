"use client";

// What a broker does for an account before and after an allocation.
import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { useWatch } from "react-hook-form";
import { z } from "zod";
import { useApi, type ApiOutputs } from "../../api/client";
import { useDates } from "../../messages/dates";
import { Dialog, FormDialog } from "../../ui/dialog";
import { SelectField, TextField } from "../../ui/form";
import { Empty, Loaded } from "../../ui/states";
import { useTypedForm } from "../../ui/use-typed-form";
import { receiptsForm, typedDeliveryLots, type OwnerProps } from "../goods/owner-dialogs";
import { ReceiptPicker } from "../goods/receipt-picker";
import type { Receipt } from "../goods/words";
import { useBrokerAct } from "../use-acts";

export type DeliveredContract = ApiOutputs["goods"]["calendar"]["contracts"][number];

interface EarmarkProps extends OwnerProps {
  act: "tender" | "early";
  symbol?: string;
  /** The delivery lots that the position has room for. */
  most?: number;
}

const earmarkForm = receiptsForm.extend({ symbol: z.string() });

function EarmarkForm({
  act,
  account,
  symbol: given,
  most,
  onClose,
  contracts,
}: EarmarkProps & { contracts: DeliveredContract[] }) {
  const t = useTranslations(`goods.${act}`);
  const { formatDate } = useDates();
  const words = useTranslations();
  const { control, handleSubmit } = useTypedForm(earmarkForm, { receipts: [], symbol: given ?? contracts[0]?.symbol });
  const symbol = useWatch({ control, name: "symbol" });
  const contract = contracts.find((one) => one.symbol === symbol);
  const type = act === "tender" ? "delivery.tender" : "delivery.pay-in-early";
  const sending = useBrokerAct(handleSubmit, (terms) => ({ type, account, ...terms }), onClose, t("done"));
  const through = (act === "tender" ? contract?.validThrough : contract?.allocations.at(-1)?.settleOn) ?? "";
  const fits = ({ state, commodity, warehouse, validUntil, ...receipt }: Receipt) =>
    (state === "free" || (act === "tender" && state === "early-pay-in" && receipt.symbol === symbol)) &&
    commodity === contract?.commodity &&
    contract.centres.some(({ name }) => name === warehouse.centre) &&
    (validUntil ?? "") >= through;
  const time = contract?.intentions.time.slice(0, 5) ?? "";
  return (
    <FormDialog
      {...sending}
      title={t("title", { symbol })}
      description={t("effect", { time, date: formatDate(through) })}
      action={t("action")}
    >
      {given === undefined && (
        <SelectField
          control={control}
          name="symbol"
          label={words("accounts.contract")}
          choices={contracts.map((one) => ({ value: one.symbol, label: one.symbol }))}
        />
      )}
      <ReceiptPicker control={control} name="receipts" {...{ account, fits, most }} />
    </FormDialog>
  );
}

export function EarmarkDialog(props: EarmarkProps) {
  const t = useTranslations();
  const query = useQuery(useApi().goods.calendar.queryOptions());
  if (query.data?.contracts.length) return <EarmarkForm {...props} contracts={query.data.contracts} />;
  return (
    <Dialog title={t(`goods.${props.act}.open`)} onClose={props.onClose}>
      <Loaded query={query}>{() => <Empty>{t("deliveryCalendar.empty")}</Empty>}</Loaded>
    </Dialog>
  );
}

export function ReleaseDialog({ account, onClose }: OwnerProps) {
  const t = useTranslations("goods.release");
  const { control, handleSubmit } = useTypedForm(receiptsForm, { receipts: [] });
  const act = useBrokerAct(
    handleSubmit,
    (terms) => ({ type: "delivery.release-early", account, ...terms }),
    onClose,
    t("done"),
  );
  return (
    <FormDialog {...act} title={t("title")} description={t("effect")} action={t("action")}>
      <ReceiptPicker
        control={control}
        name="receipts"
        account={account}
        fits={({ state }) => state === "early-pay-in"}
      />
    </FormDialog>
  );
}

const askForm = z.object({ centre: z.string(), lots: typedDeliveryLots });

export function AskDialog({
  account,
  contract,
  most,
  onClose,
}: OwnerProps & { contract: DeliveredContract; most: number }) {
  const t = useTranslations("goods.ask");
  const words = useTranslations("specification");
  const { symbol, centres, mode } = contract;
  const { control, handleSubmit } = useTypedForm(askForm, { centre: centres[0]?.name, lots: String(most) });
  const act = useBrokerAct(
    handleSubmit,
    (terms) => ({ type: "delivery.ask", account, symbol, ...terms }),
    onClose,
    t("done"),
  );
  const choices = centres.map(({ name, premium }) => ({
    value: name,
    label: words("centre", { name, sign: String(Math.sign(Number(premium))), amount: premium.replace("-", "") }),
  }));
  return (
    <FormDialog
      {...act}
      title={t("title", { symbol })}
      description={t(mode === "both-choice" ? "binding" : "effect")}
      action={t("action")}
    >
      <SelectField control={control} name="centre" label={t("centre")} choices={choices} />
      <TextField control={control} name="lots" label={t("lots")} inputMode="numeric" />
    </FormDialog>
  );
}

type Delivery = ApiOutputs["goods"]["deliveries"]["rows"][number];

export function PayInDialog({ account, delivery, onClose }: OwnerProps & { delivery: Delivery }) {
  const t = useTranslations("goods.payIn");
  const { formatDate } = useDates();
  const { id, centre, commodity, settleOn } = delivery;
  const most = delivery.lots - delivery.goodsLots;
  const { control, handleSubmit } = useTypedForm(receiptsForm, { receipts: [] });
  const act = useBrokerAct(
    handleSubmit,
    (terms) => ({ type: "delivery.pay-in", account, id, ...terms }),
    onClose,
    t("done"),
  );
  const fits = (receipt: Receipt) =>
    receipt.state === "free" &&
    receipt.commodity === commodity &&
    receipt.warehouse.centre === centre &&
    (receipt.validUntil ?? "") >= settleOn;
  return (
    <FormDialog
      {...act}
      title={t("title", { id: String(id) })}
      description={t("effect", { lots: most, centre, date: formatDate(settleOn) })}
      action={t("action")}
    >
      <ReceiptPicker control={control} name="receipts" {...{ account, fits, most }} />
    </FormDialog>
  );
}
