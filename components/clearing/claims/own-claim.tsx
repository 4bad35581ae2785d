"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { formatTaka } from "@/server/core/formats/money";
import { appealSchema, claimSchema } from "@/server/office/clearing/funds/claim.schema";
import { useApi, useApiClient } from "../../api/client";
import { useDates } from "../../messages/dates";
import { useRequest } from "../../risk/use-request";
import { useDialog } from "../../ui/asking";
import { Button } from "../../ui/button";
import { FormDialog } from "../../ui/dialog";
import { CheckField, LongTextField, TextField } from "../../ui/form";
import { Card } from "../../ui/layout";
import { useTypedForm } from "../../ui/use-typed-form";
import { typedAmount } from "../use-command";
import { ClaimBadge, ClaimHistory } from "./claim-history";

const claimForm = claimSchema.extend({ amount: typedAmount });

function ClaimDialog({ cap, onClose }: { cap: string; onClose: () => void }) {
  const t = useTranslations("claims.own");
  const { lodgeClaim } = useApiClient().funds;
  const { control, handleSubmit } = useTypedForm(claimForm, { amount: "", grounds: "", undertaking: false });
  const request = useRequest(handleSubmit, (claim) => lodgeClaim.mutate(claim), onClose, t("lodged"));
  return (
    <FormDialog
      {...request}
      title={t("lodge")}
      description={t("lodgeIntro", { amount: formatTaka(cap) })}
      action={t("send")}
    >
      <TextField control={control} name="amount" label={t("amount")} inputMode="decimal" />
      <LongTextField control={control} name="grounds" label={t("grounds")} hint={t("groundsHint")} />
      <CheckField control={control} name="undertaking" label={t("undertaking")} />
    </FormDialog>
  );
}

const appealForm = appealSchema.omit({ id: true });

function AppealDialog({ id, onClose }: { id: number; onClose: () => void }) {
  const t = useTranslations("claims.own");
  const { appealClaim } = useApiClient().funds;
  const { control, handleSubmit } = useTypedForm(appealForm, { grounds: "" });
  const request = useRequest(handleSubmit, (appeal) => appealClaim.mutate({ id, ...appeal }), onClose, t("appealed"));
  return (
    <FormDialog {...request} title={t("appeal")} description={t("appealIntro")} action={t("sendAppeal")}>
      <LongTextField control={control} name="grounds" label={t("appealGrounds")} />
    </FormDialog>
  );
}

/** Nothing, unless the client's broker has been declared a defaulter. */
export function OwnClaim() {
  const t = useTranslations("claims.own");
  const { formatDate } = useDates();
  const [dialog, show] = useDialog();
  const own = useQuery(useApi().funds.ownClaim.queryOptions()).data;
  if (!own || (own.until === null && own.claim === null)) return null;
  const { broker, defaultedOn, until, open, cap, claim } = own;
  return (
    <Card title={t("title")} actions={claim && <ClaimBadge claim={claim} />} className="border-warn/50">
      <div className="grid justify-items-start gap-3">
        {defaultedOn && <p>{t("declared", { name: broker, date: formatDate(defaultedOn) })}</p>}
        {claim ? (
          <ClaimHistory claim={claim} />
        ) : (
          <p>{t(open ? "mayClaim" : "tooLate", { date: formatDate(until ?? "") })}</p>
        )}
        {claim && claim.paid !== "0.00" && (
          <p className="font-medium">{t("paid", { amount: formatTaka(claim.paid) })}</p>
        )}
        {!claim && open && (
          <Button tone="primary" onClick={() => show((close) => <ClaimDialog cap={cap} onClose={close} />)}>
            {t("lodge")}
          </Button>
        )}
        {claim?.status === "decided" && claim.allowed !== claim.claimed && (
          <Button onClick={() => show((close) => <AppealDialog id={claim.id} onClose={close} />)}>{t("appeal")}</Button>
        )}
      </div>
      {dialog}
    </Card>
  );
}
