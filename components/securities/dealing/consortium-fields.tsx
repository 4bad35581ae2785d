"use client";

import { Plus, X } from "lucide-react";
import { useTranslations } from "next-intl";
import { useFieldArray, type Control } from "react-hook-form";
import { z } from "zod";
import { positiveDecimalField } from "@/server/core/formats/fields";
import { AccountField, chosenAccount } from "../../accounts/account-field";
import { Button } from "../../ui/button";
import { TextField } from "../../ui/form";
import { typedDecimal, typedLots } from "../../ui/typed";

const MOST_MEMBERS = 10;

/** Either side of a block. An answer takes its security, side and quantity from the block. */
export const stakeSchema = z.object({
  account: chosenAccount,
  symbol: z.string().min(1, "choice"),
  side: z.enum(["buy", "sell"]),
  lots: typedLots,
  price: typedDecimal.pipe(positiveDecimalField),
  consortium: z.array(z.object({ account: chosenAccount, lots: typedLots })).superRefine((members, context) =>
    members.forEach(({ account }, place) => {
      if (members.findIndex((member) => member.account === account) < place)
        context.addIssue({ code: "custom", path: [place, "account"], message: "repeated" });
    }),
  ),
  shortlist: z.array(z.object({ id: z.string(), ticked: z.boolean() })),
});
export type Stake = z.output<typeof stakeSchema>;
export type StakeControl = Control<z.input<typeof stakeSchema>, unknown, Stake>;

/** Colombo 7.3 and 7.7: none, or two to ten clients. */
export function ConsortiumFields({ control }: { control: StakeControl }) {
  const t = useTranslations();
  const { fields, append, remove } = useFieldArray({ control, name: "consortium" });
  const blank = { account: null, lots: "" };
  return (
    <div className="grid gap-2">
      <label className="flex items-start gap-2">
        <input
          type="checkbox"
          className="mt-0.5 size-4 shrink-0 accent-brand"
          checked={fields.length > 0}
          onChange={(event) => (event.target.checked ? append([blank, blank]) : remove())}
        />
        <span>
          {t("dealerBoards.consortium")}
          <span className="block text-xs text-muted">{t("dealerBoards.consortiumHint")}</span>
        </span>
      </label>
      {fields.map(({ id }, place) => (
        <div key={id} className="grid grid-cols-[1fr_9rem_auto] gap-2">
          <AccountField
            control={control}
            name={`consortium.${place}.account`}
            label={t("dealerBoards.member", { line: place + 1 })}
          />
          <TextField
            control={control}
            name={`consortium.${place}.lots`}
            label={t("dealerBoards.share", { line: place + 1 })}
            inputMode="numeric"
          />
          <Button
            tone="quiet"
            size="small"
            className="mt-6"
            disabled={fields.length <= 2}
            aria-label={t("dealingWords.remove", { line: place + 1 })}
            onClick={() => remove(place)}
          >
            <X aria-hidden />
          </Button>
        </div>
      ))}
      {fields.length > 0 && fields.length < MOST_MEMBERS && (
        <Button size="small" className="justify-self-start" onClick={() => append(blank)}>
          <Plus aria-hidden />
          {t("dealingWords.add")}
        </Button>
      )}
    </div>
  );
}
