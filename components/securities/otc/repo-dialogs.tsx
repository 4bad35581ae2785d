"use client";

import { useTranslations } from "next-intl";
import { z } from "zod";
import { requiredTextField } from "@/server/core/formats/fields";
import { formatDate } from "@/server/core/formats/time";
import { FormDialog } from "../../ui/dialog";
import { SelectField, TextField } from "../../ui/form";
import { typedDate } from "../../ui/typed";
import { useTypedForm } from "../../ui/use-typed-form";
import {
  ownAccountOf,
  partyName,
  referenceField,
  sidesOf,
  useEntrySender,
  type Parties,
  type Party,
  type Repo,
} from "./entry";
import {
  BLANK_PARCEL,
  LoanFields,
  loanSchema,
  loanTermsOf,
  ParcelFields,
  typedParcel,
  useDebtChoices,
} from "./loan-fields";

interface Closing {
  onClose: () => void;
}

const choiceOf = (party: Party) => ({ value: party.account, label: partyName(party) });
const ownChoices = (parties: Parties) => parties.filter(({ own }) => own).map(choiceOf);
const BLANK_LOAN = { reference: "", purchasePrice: "", ratePercent: "", repurchaseOn: "", repurchasePrice: "" };

export function RepoDialog({ parties, today, onClose }: Closing & { parties: Parties; today: string }) {
  const t = useTranslations("otcPlatform");
  const sender = useEntrySender(onClose);
  const account = ownAccountOf(parties);
  const { control, handleSubmit } = useTypedForm(loanSchema, {
    ...BLANK_LOAN,
    account,
    lender: account,
    settleOn: formatDate(today),
    parcels: [BLANK_PARCEL],
  });
  const send = handleSubmit((loan) => {
    const { reference, lender, settleOn, parcels: collateral } = loan;
    sender.send({
      ...sidesOf(parties, loan.account),
      reference,
      deal: { kind: "repo", lender, settleOn, collateral, ...loanTermsOf(loan) },
    });
  });
  const description = t("between", { first: partyName(parties[0]), second: partyName(parties[1]) });
  return (
    <FormDialog wide title={t("newRepo")} action={t("enter")} {...{ description, sender, onClose }} onSubmit={send}>
      <div className="grid gap-3 sm:grid-cols-2">
        <SelectField control={control} name="account" label={t("enteringFor")} choices={ownChoices(parties)} />
        <TextField control={control} name="reference" label={t("reference")} hint={t("referenceHint")} />
        <SelectField
          control={control}
          name="lender"
          label={t("lender")}
          hint={t("lenderHint")}
          choices={parties.map(choiceOf)}
        />
        <TextField control={control} name="settleOn" label={t("settleOn")} />
        <LoanFields control={control} />
      </div>
      <ParcelFields control={control} legend={t("collateral")} least={1} />
    </FormDialog>
  );
}

export function RollOverDialog({ repo, onClose }: Closing & { repo: Repo }) {
  const t = useTranslations("otcPlatform");
  const sender = useEntrySender(onClose);
  const { id, purchasePrice, ratePercent, repurchaseOn } = repo;
  const parties: Parties = [repo.lender, repo.borrower];
  const { control, handleSubmit } = useTypedForm(loanSchema, {
    ...{ ...BLANK_LOAN, purchasePrice, ratePercent, parcels: [] },
    account: ownAccountOf(parties),
    lender: repo.lender.account,
    settleOn: repurchaseOn,
  });
  const send = handleSubmit((loan) => {
    const deal = { kind: "roll-over", repo: id, additional: loan.parcels, ...loanTermsOf(loan) } as const;
    sender.send({ ...sidesOf(parties, loan.account), reference: loan.reference, deal });
  });
  return (
    <FormDialog
      wide
      title={t("rollOverTitle", { id })}
      description={t("rollOverHint", { date: formatDate(repurchaseOn) })}
      action={t("enter")}
      sender={sender}
      onSubmit={send}
      onClose={onClose}
    >
      <div className="grid gap-3 sm:grid-cols-2">
        <SelectField control={control} name="account" label={t("enteringFor")} choices={ownChoices(parties)} />
        <TextField control={control} name="reference" label={t("reference")} hint={t("referenceHint")} />
        <LoanFields control={control} />
      </div>
      <ParcelFields control={control} legend={t("additional")} least={0} />
    </FormDialog>
  );
}

const substitutionSchema = z.object({
  account: z.string(),
  reference: referenceField,
  effectiveOn: typedDate,
  returned: typedParcel,
  given: typedParcel,
  document: requiredTextField(200),
});

export function SubstitutionDialog({ repo, today, onClose }: Closing & { repo: Repo; today: string }) {
  const t = useTranslations("otcPlatform");
  const sender = useEntrySender(onClose);
  const debt = useDebtChoices();
  const parties: Parties = [repo.lender, repo.borrower];
  const { control, handleSubmit } = useTypedForm(substitutionSchema, {
    ...{ reference: "", document: "", given: BLANK_PARCEL },
    account: ownAccountOf(parties),
    effectiveOn: formatDate(today),
    returned: { symbol: repo.collateral[0]?.symbol ?? "", lots: "" },
  });
  const send = handleSubmit(({ account, reference, ...terms }) =>
    sender.send({ ...sidesOf(parties, account), reference, deal: { kind: "substitution", repo: repo.id, ...terms } }),
  );
  const held = repo.collateral.map((parcel) => ({ value: parcel.symbol, label: t("summaries.parcel", parcel) }));
  return (
    <FormDialog
      wide
      title={t("substituteTitle", { id: repo.id })}
      action={t("enter")}
      sender={sender}
      onSubmit={send}
      onClose={onClose}
    >
      <div className="grid gap-3 sm:grid-cols-2">
        <SelectField control={control} name="account" label={t("enteringFor")} choices={ownChoices(parties)} />
        <TextField control={control} name="reference" label={t("reference")} hint={t("referenceHint")} />
        <SelectField control={control} name="returned.symbol" label={t("returned")} choices={held} />
        <TextField control={control} name="returned.lots" label={t("returnedLots")} inputMode="numeric" />
        <SelectField control={control} name="given.symbol" label={t("given")} choices={debt} />
        <TextField control={control} name="given.lots" label={t("givenLots")} inputMode="numeric" />
        <TextField control={control} name="effectiveOn" label={t("effectiveOn")} />
        <TextField control={control} name="document" label={t("document")} hint={t("documentHint")} />
      </div>
    </FormDialog>
  );
}
