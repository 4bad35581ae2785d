"use client";

// The deals whose other side is named by its client code.
import { skipToken, useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { useWatch } from "react-hook-form";
import { z } from "zod";
import { MAX_ORDER_LOTS } from "@/server/core/contracts/contract.schema";
import { Exact } from "@/server/core/formats/decimals";
import { codeField, positiveDecimalField } from "@/server/core/formats/fields";
import { formatMoney } from "@/server/core/formats/money";
import { formatDate } from "@/server/core/formats/time";
import { sideSchema } from "@/server/core/matching/order.schema";
import { AccountField, chosenAccount } from "../../accounts/account-field";
import { useApi } from "../../api/client";
import { FormDialog } from "../../ui/dialog";
import { BLANK } from "../../ui/figures";
import { SelectField, TextField } from "../../ui/form";
import { Fact, Facts } from "../../ui/layout";
import { typedDate, typedDecimal, typedLots } from "../../ui/typed";
import { useTypedForm } from "../../ui/use-typed-form";
import { useSecurities } from "../quotes";
import { referenceField, useEntrySender } from "./entry";

const sides = { account: chosenAccount, other: z.string().trim().pipe(codeField), reference: referenceField };
const BLANK_SIDES = { account: null, other: "", reference: "" };

const agreementSchema = z.object({ ...sides, signedOn: typedDate });

export function AgreementDialog({ today, onClose }: { today: string; onClose: () => void }) {
  const t = useTranslations("otcPlatform");
  const sender = useEntrySender(onClose);
  const { control, handleSubmit } = useTypedForm(agreementSchema, { ...BLANK_SIDES, signedOn: formatDate(today) });
  const send = handleSubmit(({ signedOn, ...entry }) =>
    sender.send({ ...entry, deal: { kind: "agreement", signedOn } }),
  );
  return (
    <FormDialog
      title={t("newAgreement")}
      description={t("agreementHint")}
      action={t("enter")}
      sender={sender}
      onSubmit={send}
      onClose={onClose}
    >
      <AccountField control={control} name="account" label={t("enteringFor")} />
      <TextField control={control} name="other" label={t("otherCode")} />
      <TextField control={control} name="reference" label={t("reference")} hint={t("referenceHint")} />
      <TextField control={control} name="signedOn" label={t("signedOn")} />
    </FormDialog>
  );
}

const tradeSchema = z.object({
  symbol: z.string().min(1, "choice"),
  price: typedDecimal.pipe(positiveDecimalField),
  lots: typedLots.pipe(z.number().max(MAX_ORDER_LOTS)),
});
const perpetualSchema = tradeSchema.extend({ ...sides, side: sideSchema });

/** The settlement value and the yield follow from the price, so the dealer sees them and does not type them. */
export function PerpetualDialog({ onClose }: { onClose: () => void }) {
  const t = useTranslations();
  const sender = useEntrySender(onClose);
  const symbols = useSecurities().flatMap(({ symbol, security }) => (security.boards.includes("otc") ? [symbol] : []));
  const { control, handleSubmit, setError } = useTypedForm(perpetualSchema, {
    ...BLANK_SIDES,
    side: "buy",
    symbol: symbols[0] ?? "",
    price: "",
    lots: "",
  });
  const typed = tradeSchema.safeParse(useWatch({ control })).data;
  const query = useQuery(useApi().otc.figures.queryOptions(typed ?? skipToken));
  const figures = query.data;
  const send = handleSubmit(async ({ account, other, reference, side, ...trade }) => {
    const worked = figures ?? (await query.refetch()).data;
    if (!worked?.yield) return;
    if (!new Exact(worked.price).eq(trade.price)) return setError("price", { message: "off-tick" });
    const terms = {
      ...trade,
      buyer: side === "buy" ? account : other,
      settlementValue: worked.value,
      yield: worked.yield,
    };
    sender.send({ account, other, reference, deal: { kind: "perpetual", ...terms } });
  });
  const money = (amount: string | null | undefined) =>
    figures && amount ? formatMoney(amount, figures.currency) : BLANK;
  return (
    <FormDialog
      wide
      title={t("otcPlatform.newPerpetual")}
      action={t("otcPlatform.enter")}
      sender={{ ...sender, error: sender.error ?? query.error }}
      onSubmit={send}
      onClose={onClose}
    >
      <div className="grid gap-3 sm:grid-cols-3">
        <AccountField control={control} name="account" label={t("otcPlatform.enteringFor")} />
        <TextField control={control} name="other" label={t("otcPlatform.otherCode")} />
        <TextField
          control={control}
          name="reference"
          label={t("otcPlatform.reference")}
          hint={t("otcPlatform.referenceHint")}
        />
      </div>
      <div className="grid grid-cols-2 gap-3 sm:grid-cols-4">
        <SelectField
          control={control}
          name="side"
          label={t("accounts.side")}
          choices={sideSchema.options.map((value) => ({ value, label: t(`sides.${value}`) }))}
        />
        <SelectField
          control={control}
          name="symbol"
          label={t("dealingWords.security")}
          choices={symbols.map((value) => ({ value, label: value }))}
        />
        <TextField control={control} name="lots" label={t("dealingWords.units.bonds")} inputMode="numeric" />
        <TextField control={control} name="price" label={t("accounts.price")} inputMode="decimal" />
      </div>
      <Facts>
        <Fact label={t("dealingWords.yield")}>
          {figures?.yield ? t("dealingWords.percent", { value: figures.yield }) : BLANK}
        </Fact>
        <Fact label={t("dealingWords.accrued")}>{money(figures?.accrued)}</Fact>
        <Fact label={t("otcPlatform.settlementValue")}>{money(figures?.value)}</Fact>
        <Fact label={t("dealingWords.settlesOn")}>{figures ? formatDate(figures.settlesOn) : BLANK}</Fact>
      </Facts>
    </FormDialog>
  );
}
