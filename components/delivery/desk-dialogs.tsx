"use client";

// The exchange's delivery desk allots space, and recognises farmers' organisations.
import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { useWatch } from "react-hook-form";
import { z } from "zod";
import { reasonField } from "@/server/core/formats/fields";
import { dateOf, formatDate, instantOf, MINUTE_MS, timeOf } from "@/server/core/formats/time";
import { AccountField, chosenAccount } from "../accounts/account-field";
import { useApi, useApiClient, type ApiOutputs } from "../api/client";
import { useRefusalText } from "../api/use-error-text";
import { useExchangeNow } from "../market/live-market";
import { useRequest } from "../risk/use-request";
import { Dialog, FormDialog } from "../ui/dialog";
import { formatNumber } from "../ui/figures";
import { LongTextField, SelectField, TextField } from "../ui/form";
import { Loaded, Notice } from "../ui/states";
import { typedDate, typedTime } from "../ui/typed";
import { useTypedForm } from "../ui/use-typed-form";
import type { Consignment } from "./goods/consignment-list";
import { useSubmit } from "./use-acts";

interface AllotProps {
  consignment: Consignment;
  onClose: () => void;
}

const HOUR_MS = 60 * MINUTE_MS;

const allotForm = z.object({ warehouse: z.string(), date: typedDate, time: typedTime });

function AllotForm({
  consignment,
  choices,
  onClose,
}: AllotProps & { choices: ApiOutputs["deliveryDesk"]["allotmentChoices"] }) {
  const t = useTranslations();
  const refusalText = useRefusalText();
  const { act } = useApiClient().deliveryDesk;
  const { id, lots, commodity, owner, date } = consignment;
  const first = choices.find(({ refusal }) => refusal === null) ?? choices[0];
  // Mid-morning on the day that was asked for or, once that has gone, the next whole hour.
  const nextHour = Math.ceil((useExchangeNow() ?? 0) / HOUR_MS) * HOUR_MS;
  const arrival = Math.max(instantOf(date, "10:00:00"), nextHour);
  const { control, handleSubmit } = useTypedForm(allotForm, {
    warehouse: first?.id,
    date: formatDate(dateOf(arrival)),
    time: timeOf(arrival).slice(0, 5),
  });
  const sending = useSubmit(
    handleSubmit,
    (terms, key) => act.mutate({ command: { type: "delivery.allot", id, ...terms }, key }),
    onClose,
    t("deliveryDesk.allot.done"),
  );
  const chosen = useWatch({ control, name: "warehouse" });
  const refusal = choices.find((choice) => choice.id === chosen)?.refusal;
  const warehouses = choices.map(({ id: value, name, freeTonnes }) => ({
    value,
    label: t("deliveryDesk.allot.choice", { name, tonnes: formatNumber(freeTonnes) }),
  }));
  return (
    <FormDialog
      {...sending}
      title={t("deliveryDesk.allot.title")}
      description={t("deliveryDesk.allot.effect", { lots, commodity, name: owner?.name ?? "" })}
      action={t("deliveryDesk.allot.title")}
    >
      <SelectField control={control} name="warehouse" label={t("goods.warehouse")} choices={warehouses} />
      {refusal && !sending.sender.error && <Notice tint="warn">{refusalText(refusal)}</Notice>}
      <div className="grid grid-cols-2 gap-4">
        <TextField control={control} name="date" label={t("invoice.date")} />
        <TextField control={control} name="time" label={t("accounts.time")} />
      </div>
    </FormDialog>
  );
}

export function AllotDialog(props: AllotProps) {
  const t = useTranslations("deliveryDesk.allot");
  const options = { gcTime: 0, staleTime: "static" } as const;
  const query = useQuery(useApi().deliveryDesk.allotmentChoices.queryOptions({ id: props.consignment.id }, options));
  if (query.data?.length) return <AllotForm {...props} choices={query.data} />;
  return (
    <Dialog title={t("title")} onClose={props.onClose}>
      <Loaded query={query}>{() => <Notice tint="warn">{t("none")}</Notice>}</Loaded>
    </Dialog>
  );
}

const farmersForm = z.object({ account: chosenAccount, reason: reasonField });

export function FarmersDialog({ onClose }: { onClose: () => void }) {
  const t = useTranslations();
  const { request } = useApiClient().warehousing;
  const { control, handleSubmit } = useTypedForm(farmersForm, { account: null, reason: "" });
  const asking = useRequest(
    handleSubmit,
    (terms, key) => request.mutate({ command: { type: "delivery.set-farmers", farmers: true, ...terms }, key }),
    onClose,
  );
  return (
    <FormDialog {...asking} title={t("deliveryDesk.farmers.add")} description={t("deliveryDesk.farmers.effect")}>
      <AccountField control={control} name="account" label={t("accounts.client")} everyBroker />
      <LongTextField control={control} name="reason" label={t("deliveryDesk.farmers.evidence")} rows={2} />
    </FormDialog>
  );
}
