"use client";

import { useTranslations } from "next-intl";
import { ButtonLink } from "../ui/button";
import { Notice } from "../ui/states";

/** Says that one of the exchange's changes waits for a second person, and leads to it. */
export function WaitingNotice({ queue = "/exchange/approvals", children }: { queue?: string; children: string }) {
  const t = useTranslations("approvals");
  const link = (
    <ButtonLink size="small" href={queue} className="text-ink">
      {t("open")}
    </ButtonLink>
  );
  return (
    <Notice tint="warn" action={link}>
      {children}
    </Notice>
  );
}
