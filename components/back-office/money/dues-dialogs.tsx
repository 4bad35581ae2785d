"use client";

import { useTranslations } from "next-intl";
import { z } from "zod";
import { debitMeetingSchema, PURPOSES } from "@/server/core/clearing/back-office/back-office.schema";
import { groupDigits } from "@/server/core/formats/decimals";
import { formatTaka } from "@/server/core/formats/money";
import { useApiClient, type ApiOutputs } from "../../api/client";
import { typedAmount } from "../../clearing/use-command";
import { useRequest } from "../../risk/use-request";
import { FormDialog } from "../../ui/dialog";
import { CheckField, TextField } from "../../ui/form";
import { useTypedForm } from "../../ui/use-typed-form";

export type Dues = ApiOutputs["backOffice"]["dues"]["rows"][number];

interface DuesDialogProps {
  client: Dues;
  onClose: () => void;
}

const { reference } = debitMeetingSchema.shape;
const transferForm = z.object({ take: z.record(z.enum(PURPOSES), z.boolean()), reference });

/** Without a client, it is for all of them. */
export function TransferDialog({ client, onClose }: Partial<DuesDialogProps> & Pick<DuesDialogProps, "onClose">) {
  const t = useTranslations();
  const { requestTransfer } = useApiClient().backOffice;
  const { control, handleSubmit } = useTypedForm(transferForm, {
    take: { brokerage: true, tax: true, penalties: true, debit: true },
    reference: "",
  });
  const offered = PURPOSES.filter((purpose) => client?.line[purpose] !== "0.00");
  const request = useRequest(
    handleSubmit,
    ({ take, reference }, key) => {
      const purposes = offered.filter((purpose) => take[purpose]);
      return requestTransfer.mutate({ account: client?.line.account, purposes, reference, key });
    },
    onClose,
  );
  return (
    <FormDialog
      {...request}
      title={client ? t("clientMoney.transferFor", { name: client.name }) : t("clientMoney.transferForAll")}
      description={t("clearingRequests.effects.clearing.transfer-to-broker")}
    >
      <fieldset className="grid gap-2">
        <legend className="mb-2 text-xs font-medium text-muted">{t("clientMoney.purpose")}</legend>
        {offered.map((purpose) => (
          <CheckField
            key={purpose}
            control={control}
            name={`take.${purpose}`}
            label={t(`clientMoney.purposes.${purpose}`)}
            hint={client && formatTaka(client.line[purpose])}
          />
        ))}
      </fieldset>
      <TextField control={control} name="reference" label={t("clearingWords.bankReference")} />
    </FormDialog>
  );
}

const meetingForm = z.object({ amount: typedAmount, reference });

export function MeetingDialog({ client, onClose }: DuesDialogProps) {
  const t = useTranslations();
  const { requestMeeting } = useApiClient().backOffice;
  const { control, handleSubmit } = useTypedForm(meetingForm, {
    amount: groupDigits(client.unmetDebit),
    reference: "",
  });
  const request = useRequest(
    handleSubmit,
    (fields, key) => requestMeeting.mutate({ account: client.line.account, ...fields, key }),
    onClose,
  );
  return (
    <FormDialog
      {...request}
      title={t("clientMoney.meetFor", { name: client.name })}
      description={t("clearingRequests.effects.clearing.meet-debit")}
    >
      <TextField control={control} name="amount" label={t("clearingWords.taka")} inputMode="decimal" />
      <TextField control={control} name="reference" label={t("clearingWords.bankReference")} />
    </FormDialog>
  );
}

const passingForm = z.object({ amount: typedAmount });

export function PassingDialog({ client, onClose }: DuesDialogProps) {
  const t = useTranslations();
  const { requestPassingOn } = useApiClient().backOffice;
  const { control, handleSubmit } = useTypedForm(passingForm, { amount: groupDigits(client.penaltiesBorne) });
  const request = useRequest(
    handleSubmit,
    ({ amount }, key) => requestPassingOn.mutate({ account: client.line.account, amount, key }),
    onClose,
  );
  const hint = t("clientMoney.passHint", { amount: formatTaka(client.penaltiesBorne) });
  return (
    <FormDialog
      {...request}
      title={t("clientMoney.passFor", { name: client.name })}
      description={t("clearingRequests.effects.clearing.pass-on-penalty")}
    >
      <TextField control={control} name="amount" label={t("clearingWords.taka")} hint={hint} inputMode="decimal" />
    </FormDialog>
  );
}
