"use client";

import { useTranslations } from "next-intl";
import type { AccountStatus } from "@/server/core/members/member.schema";
import { Badge } from "../ui/badge";

const TINTS = { active: "good", frozen: "warn", closed: "neutral" } as const;

export function AccountStatusBadge({ status }: { status: AccountStatus }) {
  const t = useTranslations("clients.statuses");
  return <Badge tint={TINTS[status]}>{t(status)}</Badge>;
}
