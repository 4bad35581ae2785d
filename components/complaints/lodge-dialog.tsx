"use client";

import { useTranslations } from "next-intl";
import { useRouter } from "next/navigation";
import { useWatch } from "react-hook-form";
import { z } from "zod";
import { dateField, takaAmountField, textField } from "@/server/core/formats/fields";
import {
  BROKER_CATEGORIES,
  categorySchema,
  lodgingSchema,
  WAREHOUSE_CATEGORIES,
} from "@/server/office/complaints/complaint.schema";
import { emailField, mobileField } from "@/server/office/notices/contact.schema";
import { AccountField, type AccountChoice } from "../accounts/account-field";
import { useApiClient, type ApiOutputs } from "../api/client";
import { useComplianceHome } from "../compliance/home";
import { usePaper } from "../compliance/paper";
import { useCan } from "../shell/session";
import { useAct } from "../ui/asking";
import { FormDialog } from "../ui/dialog";
import { LongTextField, SelectField, TextField } from "../ui/form";
import { blankAsNull, blankOr, typedDate, typedDecimal } from "../ui/typed";
import { useTypedForm } from "../ui/use-typed-form";

export type Respondents = ApiOutputs["complaints"]["respondents"];

const chosen = z.string().min(1, "choice");

const lodgingFields = z.object({
  /** `member 101` or `provider W1`. */
  against: chosen,
  account: z.custom<AccountChoice | null>(),
  name: textField(200),
  email: blankAsNull(emailField),
  mobile: blankAsNull(mobileField),
  date: blankOr(typedDate.pipe(dateField)),
  category: chosen.pipe(categorySchema),
  title: lodgingSchema.shape.title,
  text: lodgingSchema.shape.text,
  amount: blankOr(typedDecimal.pipe(takaAmountField)),
});
const loggingFields = lodgingFields.refine(({ account, name }) => account !== null || name !== "", {
  path: ["name"],
  error: "required",
});

function lodgingOf({ against, account, name, email, mobile, ...matter }: z.output<typeof lodgingFields>) {
  const [kind, id] = against.split(" ");
  const complainant = account || name === "" ? undefined : { name, email, mobile };
  return { ...matter, ...(kind === "member" ? { member: id } : { provider: id }), account: account?.id, complainant };
}

export function LodgeDialog({
  respondents: { members, providers, days },
  onClose,
}: {
  respondents: Respondents;
  onClose: () => void;
}) {
  const t = useTranslations();
  const [{ lodge }, router, home] = [useApiClient().complaints, useRouter(), useComplianceHome()];
  const [client, exchange, warehouse] = [
    useCan("client.portal"),
    useCan("compliance.oversee"),
    useCan("warehouse.work"),
  ];
  const [paperField, sendPaper] = usePaper();
  const firms = [
    ...members.map(({ id, name }) => ({
      value: `member ${id}`,
      label: t(client ? "complaints.myBroker" : "complaints.aMember", { name }),
    })),
    ...providers.map(({ id, name }) => ({ value: `provider ${id}`, label: t("complaints.aWarehouse", { name }) })),
  ];
  const blank = {
    account: null,
    name: "",
    email: "",
    mobile: "",
    date: "",
    category: "",
    title: "",
    text: "",
    amount: "",
  };
  const { control, handleSubmit } = useTypedForm(client ? lodgingFields : loggingFields, {
    against: exchange ? "" : (firms[0]?.value ?? ""),
    ...blank,
  });
  const [against, account] = useWatch({ control, name: ["against", "account"] });
  const categories = against.startsWith("provider") ? WAREHOUSE_CATEGORIES : BROKER_CATEGORIES;
  const sender = useAct(async (fields: z.output<typeof lodgingFields>, key) => {
    const { id } = await lodge.mutate({ ...lodgingOf(fields), paper: await sendPaper(), key });
    router.push(`${home}/complaints/${id}`);
  }, onClose);
  const choose = { value: "", label: t("forms.choose") };
  return (
    <FormDialog
      {...{ sender, onClose }}
      wide
      title={t(client ? "complaints.lodge" : "complaints.log")}
      action={t(client ? "complaints.send" : "complaints.keep")}
      description={t(client ? "complaints.lodgeIntro" : "complaints.logIntro", { days })}
      onSubmit={handleSubmit((fields) => sender.send(fields))}
    >
      <div className="grid gap-4 sm:grid-cols-2">
        {firms.length > 1 && (
          <SelectField
            control={control}
            name="against"
            label={t("complaints.against")}
            choices={exchange ? [choose, ...firms] : firms}
          />
        )}
        <SelectField
          control={control}
          name="category"
          label={t("complaints.category")}
          choices={[choose, ...categories.map((value) => ({ value, label: t(`complaints.categories.${value}`) }))]}
        />
        {!client && (
          <TextField
            optional
            control={control}
            name="date"
            label={t("complaints.receivedOn")}
            hint={t("complaints.receivedHint")}
            placeholder={t("ui.datePlaceholder")}
          />
        )}
        {!client && !warehouse && (
          <AccountField
            optional
            control={control}
            name="account"
            everyBroker={exchange}
            register={!exchange}
            label={t("complaints.account")}
            hint={t("complaints.accountHint")}
          />
        )}
      </div>
      {!client && !account && (
        <div className="grid gap-4 sm:grid-cols-3">
          <TextField control={control} name="name" label={t("complaints.name")} />
          <TextField optional control={control} name="mobile" label={t("complaints.mobile")} inputMode="tel" />
          <TextField optional control={control} name="email" label={t("complaints.email")} inputMode="email" />
        </div>
      )}
      <TextField control={control} name="title" label={t("complaints.subject")} />
      <LongTextField control={control} name="text" label={t("complaints.what")} rows={4} />
      <div className="grid gap-4 sm:grid-cols-2">
        <TextField optional control={control} name="amount" label={t("complaints.claimed")} inputMode="decimal" />
        {paperField}
      </div>
    </FormDialog>
  );
}
