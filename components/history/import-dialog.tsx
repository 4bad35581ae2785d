"use client";

import { useTranslations } from "next-intl";
import type { HistorySummary } from "@/server/office/imports/import.schema";
import { useApiClient } from "../api/client";
import { Lines } from "../approvals/lines";
import { ImportDialog } from "../ui/import-dialog";
import { Notice } from "../ui/states";
import { useSummaryLines } from "./summary-lines";

const TEMPLATE = [
  ["Date", "Price"],
  ["2026-01-28", "152400"],
  ["2026-01-29", "152915.50"],
];

const changesAnything = ({ added, changed }: HistorySummary) => added + changed > 0;

export function ClosesImport({ commodity, name, onClose }: { commodity: string; name: string; onClose: () => void }) {
  const t = useTranslations("priceHistory");
  const { imports } = useApiClient();
  const summaryLines = useSummaryLines();
  return (
    <ImportDialog
      title={t("importTitle", { name })}
      description={t("importIntro")}
      hint={t("fileHint")}
      template={{ name: t("rows"), rows: TEMPLATE }}
      preview={(file) => imports.previewHistory.mutate({ commodity, file })}
      send={(file, key) => imports.requestHistory.mutate({ commodity, file, key })}
      {...{ changesAnything, onClose }}
    >
      {(summary) => (
        <>
          <Lines lines={summaryLines(summary)} />
          {!changesAnything(summary) && <Notice>{t("allKnown")}</Notice>}
        </>
      )}
    </ImportDialog>
  );
}
