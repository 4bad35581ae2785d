"use client";

import { useTranslations } from "next-intl";
import { ButtonLink } from "../ui/button";
import { Notice } from "../ui/states";

/** Says that one of the exchange's changes waits for a second person, and leads to it. */
export function WaitingNotice({ children }: { children: string }) {
  const t = useTranslations("approvals");
  const link = (
    <ButtonLink size="small" href="/exchange/approvals" className="text-ink">
      {t("open")}
    </ButtonLink>
  );
  return (
    <Notice tint="warn" action={link}>
      {children}
    </Notice>
  );
}
