"use client";

import { useTranslations } from "next-intl";
import { Button, ButtonLink } from "../ui/button";
import { PageHeader } from "../ui/layout";

export function PageMissing() {
  const t = useTranslations("shell");
  return (
    <PageHeader
      title={t("missingTitle")}
      intro={t("missingText")}
      actions={<ButtonLink href="/">{t("home")}</ButtonLink>}
    />
  );
}

export function PageFailed() {
  const t = useTranslations();
  const retry = <Button onClick={() => location.reload()}>{t("ui.retry")}</Button>;
  return (
    <main className="mx-auto max-w-3xl p-8">
      <PageHeader title={t("shell.failedTitle")} intro={t("shell.failedText")} actions={retry} />
    </main>
  );
}
