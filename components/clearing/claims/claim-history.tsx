"use client";

import { useTranslations } from "next-intl";
import { formatTaka } from "@/server/core/formats/money";
import type { ApiOutputs } from "../../api/client";
import { useDates } from "../../messages/dates";
import { isAboveZero } from "../../risk/flags";
import { Badge, type Tint } from "../../ui/badge";

export type Claim = ApiOutputs["funds"]["claims"]["rows"][number];

const TINTS = { lodged: "warn", appealed: "warn", rejected: "bad", allowed: "info", paid: "good" } satisfies Record<
  string,
  Tint
>;

export function claimState({ status, allowed, unpaid }: Claim): keyof typeof TINTS {
  if (status === "lodged" || status === "appealed") return status;
  if (!isAboveZero(allowed)) return "rejected";
  return isAboveZero(unpaid) ? "allowed" : "paid";
}

export function ClaimBadge({ claim }: { claim: Claim }) {
  const t = useTranslations("claims.states");
  return <Badge tint={TINTS[claimState(claim)]}>{t(claimState(claim))}</Badge>;
}

export function ClaimHistory({ claim }: { claim: Claim }) {
  const t = useTranslations("claims.steps");
  const { formatDate } = useDates();
  return (
    <ol className="grid gap-3 border-l-2 pl-4">
      {claim.history.map(({ status, date, by, amount, grounds }) => (
        <li key={status}>
          <p className="font-medium">{t(status, { amount: formatTaka(amount ?? "0") })}</p>
          <p className="text-xs text-muted">{t("byOn", { name: by, date: formatDate(date) })}</p>
          <p className="mt-1 wrap-anywhere whitespace-pre-line">{grounds}</p>
        </li>
      ))}
    </ol>
  );
}
