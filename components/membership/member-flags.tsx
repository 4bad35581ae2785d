"use client";

import { useTranslations } from "next-intl";
import type { ApiOutputs } from "../api/client";
import { Badge } from "../ui/badge";

export type Standing = ApiOutputs["membership"]["members"]["rows"][number];

const TINTS = {
  surrendered: "neutral",
  suspended: "bad",
  short: "bad",
  overdue: "warn",
  tooFew: "warn",
  good: "good",
} as const;

export function flagsOf({
  surrenderedOn,
  suspended,
  capital,
  tooFewRepresentatives,
}: Standing): (keyof typeof TINTS)[] {
  if (surrenderedOn !== null) return ["surrendered"];
  const flags = [
    suspended && ("suspended" as const),
    capital.short && ("short" as const),
    capital.overdue && ("overdue" as const),
    tooFewRepresentatives && ("tooFew" as const),
  ].filter((flag) => flag !== false);
  return flags.length > 0 ? flags : ["good"];
}

export function MemberFlags({ member }: { member: Standing }) {
  const t = useTranslations("membership.flags");
  return (
    <span className="inline-flex flex-wrap gap-1">
      {flagsOf(member).map((flag) => (
        <Badge key={flag} tint={TINTS[flag]}>
          {t(flag)}
        </Badge>
      ))}
    </span>
  );
}
