"use client";

import { useTranslations } from "next-intl";
import type { ApiOutputs } from "../../api/client";
import { Badge, type Tint } from "../../ui/badge";
import { formatNumber } from "../../ui/figures";

export type Receipt = ApiOutputs["goods"]["receipts"]["rows"][number];

const TINTS: Partial<Record<Receipt["state"], Tint>> = {
  free: "good",
  weighed: "warn",
  lapsed: "warn",
  rejected: "bad",
  missing: "bad",
  expired: "bad",
  withdrawn: "neutral",
  returned: "neutral",
  removed: "neutral",
  lost: "neutral",
};

export function StateBadge({ state }: Pick<Receipt, "state">) {
  return <Badge tint={TINTS[state] ?? "info"}>{useTranslations("goods.states")(state)}</Badge>;
}

export function useGoodsWords() {
  const t = useTranslations("goods");
  return {
    measure: ({ quantity, unit }: { quantity: string; unit: string }) =>
      t("measure", { quantity: formatNumber(quantity), unit }),
    grade: (percent: string) =>
      t("premium", { percent: percent.replace("-", ""), sign: String(Math.sign(Number(percent))) }),
  };
}
