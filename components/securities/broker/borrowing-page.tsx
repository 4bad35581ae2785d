"use client";

// Colombo 16: the loans that cover short sales.
import { useTranslations } from "next-intl";
import { z } from "zod";
import { codeField } from "@/server/core/formats/fields";
import { formatDate } from "@/server/core/formats/time";
import { BROKER_INPUTS } from "@/server/core/securities/command.schema";
import { quantityField } from "@/server/core/securities/security.schema";
import { AccountField, chosenAccount } from "../../accounts/account-field";
import { useApiClient, type ApiOutputs } from "../../api/client";
import { useBusinessDate } from "../../market/live-market";
import { useAct, useDialog } from "../../ui/asking";
import { Badge } from "../../ui/badge";
import { Button } from "../../ui/button";
import { FormDialog } from "../../ui/dialog";
import { SelectField, TextField } from "../../ui/form";
import { Card, PageHeader } from "../../ui/layout";
import { ServerList } from "../../ui/server-list";
import { Notice } from "../../ui/states";
import { typedDate, typedLots } from "../../ui/typed";
import { useTypedForm } from "../../ui/use-typed-form";
import { countColumn, useActionsColumn } from "../columns";
import { useSecurities } from "../quotes";
import { useSecuritiesStanding } from "../standing-alarms";

type Loan = ApiOutputs["holdings"]["loans"]["rows"][number];

const returnSchema = z.object({ lots: typedLots.pipe(quantityField) });
const loanSchema = returnSchema.extend({
  account: chosenAccount,
  borrower: z.string().trim().pipe(codeField),
  symbol: z.string().min(1, "choice"),
  returnBy: typedDate,
  reference: BROKER_INPUTS.lend.shape.reference,
});

const outstanding = ({ lots, returnedLots }: Loan) => lots - returnedLots;

function LoanDialog({ onClose }: { onClose: () => void }) {
  const t = useTranslations();
  const client = useApiClient();
  const eligible = useSecurities().filter(({ security }) => security.shortSelling !== "barred");
  const { control, handleSubmit } = useTypedForm(loanSchema, {
    account: null,
    borrower: "",
    symbol: "",
    lots: "",
    returnBy: "",
    reference: "",
  });
  const sender = useAct(
    (loan: z.output<typeof loanSchema>, key) => client.holdings.lend.mutate({ ...loan, key }),
    onClose,
    t("ownHoldings.lent"),
  );
  return (
    <FormDialog
      title={t("ownHoldings.lend")}
      description={t("ownHoldings.lendHint")}
      action={t("ownHoldings.lend")}
      sender={sender}
      onSubmit={handleSubmit((loan) => sender.send(loan))}
      onClose={onClose}
    >
      <AccountField control={control} name="account" label={t("otcPlatform.lender")} />
      <TextField control={control} name="borrower" label={t("ownHoldings.borrowerCode")} />
      <div className="grid grid-cols-2 gap-3">
        <SelectField
          control={control}
          name="symbol"
          label={t("dealingWords.security")}
          choices={[
            { value: "", label: t("dealingWords.choose") },
            ...eligible.map(({ symbol }) => ({ value: symbol, label: symbol })),
          ]}
        />
        <TextField control={control} name="lots" label={t("dealingWords.quantity")} inputMode="numeric" />
        <TextField
          control={control}
          name="returnBy"
          label={t("ownHoldings.returnBy")}
          placeholder={t("ui.datePlaceholder")}
        />
        <TextField control={control} name="reference" label={t("ownHoldings.agreement")} />
      </div>
    </FormDialog>
  );
}

function ReturnDialog({ loan, onClose }: { loan: Loan; onClose: () => void }) {
  const t = useTranslations();
  const client = useApiClient();
  const { control, handleSubmit } = useTypedForm(returnSchema, { lots: String(outstanding(loan)) });
  const sender = useAct((lots: number, key) => client.holdings.returnLoan.mutate({ id: loan.id, lots, key }), onClose);
  return (
    <FormDialog
      title={t("ownHoldings.returnTitle", { symbol: loan.symbol })}
      description={t("ownHoldings.returnHint", { lots: outstanding(loan) })}
      action={t("ownHoldings.giveBack")}
      sender={sender}
      onSubmit={handleSubmit(({ lots }) => sender.send(lots))}
      onClose={onClose}
    >
      <TextField control={control} name="lots" label={t("dealingWords.quantity")} inputMode="numeric" />
    </FormDialog>
  );
}

export function BorrowingPage() {
  const t = useTranslations("ownHoldings");
  const words = useTranslations();
  const client = useApiClient();
  const today = useBusinessDate() ?? "";
  const bannedUntil = useSecuritiesStanding().data?.shortBanUntil;
  const [dialog, show] = useDialog();
  const nameOf = ({ name, broker }: Pick<Loan["lender"], "name" | "broker">) => name ?? t("clientOf", { broker });
  const actions = useActionsColumn<Loan>(
    (loan) =>
      loan.status === "open" &&
      loan.borrower.own && (
        <Button size="tiny" onClick={() => show((close) => <ReturnDialog loan={loan} onClose={close} />)}>
          {t("giveBack")}
        </Button>
      ),
  );
  const due = ({ returnBy, status }: Loan) => (
    <>
      {formatDate(returnBy)}{" "}
      {status === "returned" ? (
        <Badge tint="good">{t("returned")}</Badge>
      ) : (
        returnBy < today && <Badge tint="bad">{t("late")}</Badge>
      )}
    </>
  );
  const lend = (
    <Button tone="primary" onClick={() => show((close) => <LoanDialog onClose={close} />)}>
      {t("lend")}
    </Button>
  );
  return (
    <>
      <PageHeader title={words("pages.borrowing")} intro={t("borrowingIntro")} actions={lend} />
      {bannedUntil && bannedUntil >= today && (
        <Notice tint="bad">{t("banned", { date: formatDate(bannedUntil) })}</Notice>
      )}
      <Card flush>
        <ServerList<Loan, "id">
          label={t("loans")}
          queryKey={["own-loans"]}
          load={(input) => client.holdings.loans.query(input)}
          rowKey={(loan) => loan.id}
          empty={t("noLoans")}
          columns={[
            {
              header: words("accounts.day"),
              sort: "id",
              text: (loan) => loan.date,
              cell: (loan) => formatDate(loan.date),
            },
            { header: t("reference"), secondary: true, text: (loan) => loan.reference },
            { header: words("dealingWords.security"), text: (loan) => loan.symbol },
            { header: words("otcPlatform.lender"), text: (loan) => nameOf(loan.lender) },
            { header: words("otcPlatform.borrower"), text: (loan) => nameOf(loan.borrower) },
            countColumn(words("dealingWords.quantity"), (loan) => loan.lots, true),
            countColumn(t("outstanding"), outstanding),
            { header: t("returnBy"), text: (loan) => loan.returnBy, cell: due },
            actions,
          ]}
        />
      </Card>
      {dialog}
    </>
  );
}
