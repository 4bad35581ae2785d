"use client";

import { useTranslations } from "next-intl";
import { PeriodSheet } from "../sheets/period-sheet";
import { useSession } from "../shell/session";
import { ButtonLink, type Look } from "../ui/button";

const EXTRACTS = ["ledger", "transactions"] as const;

/** `path` is where the two pages are. */
export function ExtractLinks({ path, size }: { path: string } & Pick<Look, "size">) {
  const t = useTranslations("documents.extracts");
  return EXTRACTS.map((extract) => (
    <ButtonLink key={extract} href={`${path}/${extract}`} prefetch={false} size={size}>
      {t(extract)}
    </ButtonLink>
  ));
}

/** With no account, the client's own. */
export function Extract({ extract, account }: { extract: (typeof EXTRACTS)[number]; account?: string }) {
  const t = useTranslations("documents.extracts");
  const own = useSession().viewer?.accountId ?? "";
  return (
    <PeriodSheet
      title={t(extract)}
      request={(period) => ({ name: "extract", input: { extract, account: account ?? own, ...period } })}
    />
  );
}

export function TrialBalance() {
  const t = useTranslations("pages");
  return <PeriodSheet title={t("trialBalance")} request={(input) => ({ name: "trialBalance", input })} />;
}
