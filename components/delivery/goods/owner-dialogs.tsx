"use client";

// What an owner can ask of its goods.
import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { useWatch } from "react-hook-form";
import { z } from "zod";
import { MOST_LOTS_AT_ONCE } from "@/server/core/delivery/command.schema";
import { codeField, requiredTextField } from "@/server/core/formats/fields";
import { useApi, type ApiOutputs } from "../../api/client";
import { useMarketState } from "../../market/live-market";
import { useDates } from "../../messages/dates";
import { Dialog, FormDialog } from "../../ui/dialog";
import { SelectField, TextField } from "../../ui/form";
import { Loaded, Notice } from "../../ui/states";
import { typedDate, typedLots } from "../../ui/typed";
import { useTypedForm } from "../../ui/use-typed-form";
import { useOwnerAct } from "../use-acts";
import { pickedLots, ReceiptPicker } from "./receipt-picker";
import { useGoodsWords, type Receipt } from "./words";

export interface OwnerProps {
  account: string;
  onClose: () => void;
}

export const typedDeliveryLots = typedLots.pipe(z.number().max(MOST_LOTS_AT_ONCE));

const isUnused = ({ state }: Receipt) => state === "free" || state === "lapsed" || state === "expired";

type Choices = ApiOutputs["goods"]["depositChoices"];

const depositForm = z.object({ place: z.string(), lots: typedDeliveryLots, date: typedDate });

function DepositForm({ account, onClose, choices: all }: OwnerProps & { choices: Choices }) {
  const t = useTranslations("goods.deposit");
  const { formatDate } = useDates();
  const words = useGoodsWords();
  const today = useMarketState((state) => state.market?.date);
  const places = new Map(all.map((choice) => [`${choice.depositor} ${choice.commodity} ${choice.centre}`, choice]));
  const defaults = { place: [...places.keys()][0] ?? "", lots: "1", date: today ? formatDate(today) : "" };
  const { control, handleSubmit } = useTypedForm(depositForm, defaults);
  const chosen = places.get(useWatch({ control, name: "place" }));
  const {
    depositor = "",
    commodity = "",
    centre = "",
    name = "",
    lotQuantity: quantity = "0",
    unit = "",
  } = chosen ?? {};
  const act = useOwnerAct(
    handleSubmit,
    ({ lots, date }) => ({ type: "delivery.request-deposit", account, depositor, commodity, centre, lots, date }),
    onClose,
    t("done"),
  );
  const choices = [...places].map(([value, choice]) => ({ value, label: t("choice", choice) }));
  return (
    <FormDialog {...act} title={t("title")} description={t("effect")} action={t("action")}>
      <SelectField
        control={control}
        name="place"
        label={t("place")}
        hint={t("broughtBy", { name, depositor })}
        choices={choices}
      />
      <TextField
        control={control}
        name="lots"
        label={t("lots")}
        hint={t("lotIs", { lot: words.measure({ quantity, unit }) })}
        inputMode="numeric"
      />
      <TextField control={control} name="date" label={t("date")} />
    </FormDialog>
  );
}

export function DepositDialog(props: OwnerProps) {
  const t = useTranslations("goods.deposit");
  const query = useQuery(useApi().goods.depositChoices.queryOptions({ account: props.account }, { gcTime: 0 }));
  if (query.data && query.data.length > 0) return <DepositForm {...props} choices={query.data} />;
  return (
    <Dialog title={t("title")} onClose={props.onClose}>
      <Loaded query={query}>{() => <Notice>{t("unknown")}</Notice>}</Loaded>
    </Dialog>
  );
}

const transferForm = z.object({
  receipts: pickedLots,
  to: z.string().trim().toUpperCase().min(1, "required").pipe(codeField),
  toName: requiredTextField(200),
});

export function TransferDialog({ account, onClose }: OwnerProps) {
  const t = useTranslations("goods.transfer");
  const { control, handleSubmit } = useTypedForm(transferForm, { receipts: [], to: "", toName: "" });
  const act = useOwnerAct(
    handleSubmit,
    (terms) => ({ type: "delivery.transfer", account, ...terms }),
    onClose,
    t("done"),
  );
  return (
    <FormDialog {...act} tone="danger" title={t("title")} description={t("effect")} action={t("action")}>
      <ReceiptPicker control={control} name="receipts" account={account} fits={isUnused} />
      <TextField control={control} name="to" label={t("to")} />
      <TextField control={control} name="toName" label={t("toName")} hint={t("toNameHint")} />
    </FormDialog>
  );
}

const withdrawalForm = z.object({
  receipts: pickedLots,
  collector: requiredTextField(200),
  identity: requiredTextField(100),
});

export function WithdrawalDialog({ account, onClose }: OwnerProps) {
  const t = useTranslations("goods.withdraw");
  const { control, handleSubmit } = useTypedForm(withdrawalForm, { receipts: [], collector: "", identity: "" });
  const act = useOwnerAct(
    handleSubmit,
    (terms) => ({ type: "delivery.request-withdrawal", account, ...terms }),
    onClose,
    t("done"),
  );
  return (
    <FormDialog {...act} title={t("title")} description={t("effect")} action={t("action")}>
      <ReceiptPicker control={control} name="receipts" account={account} fits={isUnused} />
      <TextField control={control} name="collector" label={t("collector")} />
      <TextField control={control} name="identity" label={t("identity")} hint={t("identityHint")} />
    </FormDialog>
  );
}

export const receiptsForm = z.object({ receipts: pickedLots });

const REQUESTS = {
  revalidate: { type: "delivery.request-revalidation", states: ["free", "lapsed"] },
  cancel: { type: "delivery.cancel-request", states: ["withdrawal", "revalidation"] },
} as const;

export function RequestDialog({ account, onClose, request }: OwnerProps & { request: keyof typeof REQUESTS }) {
  const t = useTranslations(`goods.${request}`);
  const { type, states } = REQUESTS[request];
  const { control, handleSubmit } = useTypedForm(receiptsForm, { receipts: [] });
  const act = useOwnerAct(handleSubmit, ({ receipts }) => ({ type, account, receipts }), onClose, t("done"));
  return (
    <FormDialog {...act} title={t("title")} description={t("effect")} action={t("action")}>
      <ReceiptPicker
        control={control}
        name="receipts"
        account={account}
        fits={({ state }) => states.some((one) => one === state)}
      />
    </FormDialog>
  );
}
