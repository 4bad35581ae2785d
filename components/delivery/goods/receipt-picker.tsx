"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { useId, type ReactNode } from "react";
import { useController, type FieldValues } from "react-hook-form";
import { z } from "zod";
import { MOST_LOTS_AT_ONCE } from "@/server/core/delivery/command.schema";
import { MOST_ROWS } from "@/server/office/list.schema";
import { useApiClient } from "../../api/client";
import { useProblemText } from "../../api/use-error-text";
import { useDates } from "../../messages/dates";
import { Button } from "../../ui/button";
import type { Bound } from "../../ui/form";
import { Loaded } from "../../ui/states";
import { useGoodsWords, type Receipt } from "./words";

export const pickedLots = z.array(z.number()).min(1, "pick-lots").max(MOST_LOTS_AT_ONCE);

type LotPickerProps<Values extends FieldValues, Output> = Bound<Values, Output, number[]> & {
  lots: { id: number; line: ReactNode }[];
  empty: string;
  /** How many can be taken, for the button that picks the first ones. */
  most?: number;
};

export function LotPicker<Values extends FieldValues, Output>(props: LotPickerProps<Values, Output>) {
  const { control, name, label, lots, empty, most = MOST_LOTS_AT_ONCE } = props;
  const t = useTranslations("goods.picker");
  const problemText = useProblemText();
  const { field, fieldState } = useController({ control, name });
  const picked: number[] = field.value;
  const first = lots.slice(0, most).map(({ id }) => id);
  const toggle = (id: number) =>
    field.onChange(picked.includes(id) ? picked.filter((other) => other !== id) : [...picked, id]);
  return (
    <div role="group" aria-label={label} className="grid min-w-0 gap-1">
      <div className="flex items-center justify-between gap-2 text-xs font-medium text-muted">
        <span>{t("picked", { label, count: picked.length })}</span>
        {lots.length > 1 && (
          <Button size="tiny" onClick={() => field.onChange(picked.length > 0 ? [] : first)}>
            {picked.length > 0
              ? t("none")
              : first.length < lots.length
                ? t("first", { count: first.length })
                : t("all")}
          </Button>
        )}
      </div>
      <ul className="max-h-64 divide-y overflow-y-auto rounded-md border border-edge">
        {lots.length === 0 && <li className="p-3 text-muted">{empty}</li>}
        {lots.map(({ id, line }) => (
          <li key={id}>
            <label className="flex cursor-pointer items-center gap-3 px-3 py-2 hover:bg-sunken/50">
              <input
                type="checkbox"
                className="size-4 shrink-0 accent-brand"
                checked={picked.includes(id)}
                onChange={() => toggle(id)}
              />
              <span className="font-medium tabular-nums">{id}</span>
              <span className="min-w-0">{line}</span>
            </label>
          </li>
        ))}
      </ul>
      {fieldState.error && (
        <p role="alert" className="text-xs text-down">
          {problemText(fieldState.error.message ?? "")}
        </p>
      )}
    </div>
  );
}

type ReceiptPickerProps<Values extends FieldValues, Output> = Omit<
  LotPickerProps<Values, Output>,
  "lots" | "empty" | "label"
> & {
  account: string;
  /** Which of the account's receipts can be picked. */
  fits: (receipt: Receipt) => boolean;
};

/** Those that lapse soonest come first. */
export function ReceiptPicker<Values extends FieldValues, Output>({
  account,
  fits,
  ...picker
}: ReceiptPickerProps<Values, Output>) {
  const t = useTranslations("goods");
  const { formatDate } = useDates();
  const words = useGoodsWords();
  const [client, opening] = [useApiClient(), useId()];
  // Each opening has its own list, since an earlier one's receipts may have been used.
  const query = useQuery({
    queryKey: ["receipts-to-pick", opening, account],
    queryFn: () => client.goods.receipts.query({ account, sort: "date", pageSize: MOST_ROWS }),
    gcTime: 0,
  });
  const lineOf = (receipt: Receipt) => {
    const { commodity, assay, warehouse, validUntil, state } = receipt;
    const validity = validUntil && state !== "lapsed" ? t("validTo", { date: formatDate(validUntil) }) : null;
    return (
      <>
        {[commodity, words.measure(receipt), assay && words.grade(assay.premiumPercent)].filter(Boolean).join(" · ")}
        <span className="block text-xs text-muted">
          {[warehouse.centre, validity, state !== "free" && t(`states.${state}`)].filter(Boolean).join(" · ")}
        </span>
      </>
    );
  };
  return (
    <Loaded query={query}>
      {({ rows }) => (
        <LotPicker
          {...picker}
          label={t("picker.receipts")}
          empty={t("picker.empty")}
          lots={rows.filter(fits).map((receipt) => ({ id: receipt.id, line: lineOf(receipt) }))}
        />
      )}
    </Loaded>
  );
}
