"use client";

import { useTranslations } from "next-intl";
import { DownloadButton } from "../../sheets/downloads";

export function ConfirmationButton({ name, id }: { name: "repoConfirmation" | "perpetualConfirmation"; id: number }) {
  const t = useTranslations("otcPlatform");
  return <DownloadButton request={{ name, input: { id } }} format="pdf" size="tiny" label={t("confirmation")} />;
}
