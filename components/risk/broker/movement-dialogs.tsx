"use client";

// A broker's requests to move its collateral. The exchange decides each.
import { useTranslations } from "next-intl";
import { useWatch } from "react-hook-form";
import { z } from "zod";
import { Exact } from "@/server/core/formats/decimals";
import { dateField, takaField } from "@/server/core/formats/fields";
import { formatTaka } from "@/server/core/formats/money";
import {
  BANK_KINDS,
  collateralKindSchema,
  pledgeSchema,
  poolSchema,
  type CollateralMovement,
  type Pool,
} from "@/server/core/risk/collateral.schema";
import { useApiClient } from "../../api/client";
import { ConfirmDialog } from "../../ui/asking";
import { FormDialog } from "../../ui/dialog";
import { SelectField, TextField } from "../../ui/form";
import { blankAsNull, typedDate, typedDecimal, typedWhole } from "../../ui/typed";
import { useTypedForm } from "../../ui/use-typed-form";
import type { Instrument } from "../collateral/instruments";
import type { Standing } from "../member/figures";
import { useRequest } from "../use-request";

interface MovementProps {
  standing: Standing;
  onClose: () => void;
}

function useAsk(): (movement: CollateralMovement, key: string) => Promise<unknown> {
  const { requestCollateral } = useApiClient().brokerRisk;
  return (movement, key) => requestCollateral.mutate({ movement, key });
}

/** Where a form starts, and the props of its pool's field. A trading broker lodges only its base minimum deposit. */
function usePools({ collateral }: Standing) {
  const t = useTranslations("collateralDesk");
  const pools = collateral.clears ? poolSchema.options : (["base"] as const);
  const choices = pools.map((value) => ({ value, label: t(`pools.${value}`) }));
  return {
    first: collateral.clears ? "own" : "base",
    field: (chosen: Pool) => ({ name: "pool", label: t("pool"), choices, hint: t(`poolHints.${chosen}`) }) as const,
  } as const;
}

/** What would meet every call and end risk reduction. */
function cashWanted({ clearing }: Standing): Exact {
  const called = Exact.sum(0, ...(clearing?.calls.map((call) => call.unpaid) ?? []));
  return Exact.max(called, clearing && clearing.mode !== "normal" ? clearing.cashToRecover : 0);
}

const cashForm = z.object({
  pool: poolSchema,
  amount: typedDecimal.pipe(takaField),
  reference: pledgeSchema.shape.reference,
});

export function CashMovementDialog({
  standing,
  action,
  onClose,
}: MovementProps & { action: "deposit-cash" | "withdraw-cash" }) {
  const t = useTranslations("collateralDesk");
  const ask = useAsk();
  const pools = usePools(standing);
  const { control, handleSubmit } = useTypedForm(cashForm, { pool: pools.first, amount: "", reference: "" });
  const pool = useWatch({ control, name: "pool" });
  const request = useRequest(handleSubmit, (cash, key) => ask({ action, ...cash }, key), onClose, t("sent"));
  const wanted = pool === "base" ? new Exact(standing.baseShort) : cashWanted(standing);
  const hint =
    action === "deposit-cash" && wanted.gt(0)
      ? t("wanted", { amount: formatTaka(wanted.toFixed()) })
      : t("held", { amount: formatTaka(standing.collateral.cash[pool]) });
  return (
    <FormDialog {...request} title={t(`${action}.title`)} description={t(`${action}.effect`)} action={t("send")}>
      <SelectField control={control} {...pools.field(pool)} />
      <TextField control={control} name="amount" label={t("amount")} hint={hint} inputMode="decimal" />
      <TextField control={control} name="reference" label={t("bankReference")} />
    </FormDialog>
  );
}

const anyPledge = pledgeSchema.extend({ maturityDate: blankAsNull(typedDate.pipe(dateField)) });
const isBankKind = z.enum(["fixed-deposit", "bank-guarantee"]);

/** A deposit or a guarantee is one amount, and must mature. A security is units at a price. */
const pledgeForm = z.discriminatedUnion("kind", [
  anyPledge.extend({
    kind: isBankKind,
    quantity: z.string().transform(() => 1),
    price: typedDecimal.pipe(takaField),
    maturityDate: typedDate.pipe(dateField),
  }),
  anyPledge.extend({
    kind: collateralKindSchema.exclude(isBankKind.options),
    quantity: typedWhole.pipe(pledgeSchema.shape.quantity),
    price: typedDecimal.pipe(pledgeSchema.shape.price),
  }),
]);

export function PledgeDialog({ standing, onClose }: MovementProps) {
  const t = useTranslations("collateralDesk");
  const ui = useTranslations("ui");
  const ask = useAsk();
  const pools = usePools(standing);
  const blank = { issuer: "", reference: "", quantity: "", price: "", maturityDate: "" };
  const { control, handleSubmit } = useTypedForm(pledgeForm, { pool: pools.first, kind: "fixed-deposit", ...blank });
  const [pool, kind] = useWatch({ control, name: ["pool", "kind"] });
  const banked = BANK_KINDS.includes(kind);
  const request = useRequest(handleSubmit, (pledge, key) => ask({ action: "pledge", pledge }, key), onClose, t("sent"));
  const kinds = collateralKindSchema.options.map((value) => ({ value, label: t(`kinds.${value}`) }));
  return (
    <FormDialog {...request} title={t("pledge.title")} description={t("pledge.effect")} action={t("send")}>
      <SelectField control={control} {...pools.field(pool)} />
      <SelectField control={control} name="kind" label={t("kind")} choices={kinds} />
      <div className="grid grid-cols-2 gap-4">
        <TextField control={control} name="issuer" label={t(banked ? "bank" : "security")} />
        <TextField control={control} name="reference" label={t("reference")} />
        {!banked && <TextField control={control} name="quantity" label={t("quantity")} inputMode="numeric" />}
        <TextField control={control} name="price" label={t(banked ? "amount" : "price")} inputMode="decimal" />
        <TextField
          control={control}
          name="maturityDate"
          label={t("matures")}
          optional={!banked}
          placeholder={ui("datePlaceholder")}
        />
      </div>
    </FormDialog>
  );
}

export function ReleaseDialog({ item, onClose }: { item: Instrument; onClose: () => void }) {
  const t = useTranslations("collateralDesk");
  const ask = useAsk();
  return (
    <ConfirmDialog
      title={t("release.title", { issuer: item.issuer, reference: item.reference })}
      description={t("release.effect", { amount: formatTaka(item.afterHaircut) })}
      action={t("send")}
      done={t("sent")}
      call={(key) => ask({ action: "release", id: item.id }, key)}
      onClose={onClose}
    />
  );
}
