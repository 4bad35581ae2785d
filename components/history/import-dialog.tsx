"use client";

import { useMutation } from "@tanstack/react-query";
import { Download } from "lucide-react";
import { useTranslations } from "next-intl";
import { useState } from "react";
import type { Upload } from "@/server/office/imports/import.schema";
import { useApiClient } from "../api/client";
import { useAct } from "../ui/asking";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { Fact, Facts } from "../ui/layout";
import { Loading, Notice, SendError } from "../ui/states";
import { ImportProblems, UploadField } from "../ui/upload";
import { useSummaryLines } from "./summary-lines";

const TEMPLATE = [
  ["Date", "Price"],
  ["2026-01-28", "152400"],
  ["2026-01-29", "152915.50"],
];

async function downloadTemplate(name: string): Promise<void> {
  (await import("../ui/csv")).downloadCsv(name, TEMPLATE);
}

/** Previews a file of closes, and then sends it whole for a second person's approval. */
export function ImportDialog({ commodity, name, onClose }: { commodity: string; name: string; onClose: () => void }) {
  const t = useTranslations();
  const { imports } = useApiClient();
  const summaryLines = useSummaryLines();
  const [file, setFile] = useState<Upload | null>(null);
  const preview = useMutation({
    mutationFn: (chosen: Upload) => imports.previewHistory.mutate({ commodity, file: chosen }),
  });
  const sender = useAct(
    (chosen: Upload, key) => imports.requestHistory.mutate({ commodity, file: chosen, key }),
    onClose,
    t("ui.sentForApproval"),
  );
  function choose(chosen: Upload | null): void {
    setFile(chosen);
    sender.reset();
    if (chosen) preview.mutate(chosen);
    else preview.reset();
  }
  const summary = preview.data?.summary;
  const changes = summary ? summary.added + summary.changed : 0;
  return (
    <Dialog
      wide
      title={t("priceHistory.importTitle", { name })}
      description={t("priceHistory.importIntro")}
      onClose={onClose}
    >
      <div className="grid gap-4">
        <UploadField label={t("priceHistory.file")} hint={t("priceHistory.fileHint")} onChange={choose} />
        {preview.isPending && <Loading />}
        {preview.data && preview.data.problemCount > 0 && (
          <ImportProblems problems={preview.data.problems} count={preview.data.problemCount} />
        )}
        {summary && (
          <Facts>
            {summaryLines(summary).map(({ label, value }) => (
              <Fact key={label} label={label}>
                {value}
              </Fact>
            ))}
          </Facts>
        )}
        {summary && changes === 0 && <Notice>{t("priceHistory.allKnown")}</Notice>}
        <SendError error={preview.error ?? sender.error} />
        <div className="flex flex-wrap gap-2">
          <Button tone="quiet" className="mr-auto" onClick={() => void downloadTemplate(t("priceHistory.template"))}>
            <Download aria-hidden />
            {t("priceHistory.template")}
          </Button>
          <Button onClick={onClose}>{t("ui.back")}</Button>
          <Button
            tone="primary"
            disabled={changes === 0}
            pending={sender.pending}
            onClick={() => file && sender.send(file)}
          >
            {t("priceHistory.send")}
          </Button>
        </div>
      </div>
    </Dialog>
  );
}
