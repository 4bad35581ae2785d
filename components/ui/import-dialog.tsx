"use client";

import { useMutation } from "@tanstack/react-query";
import { Download } from "lucide-react";
import { useTranslations } from "next-intl";
import { useState, type ReactNode } from "react";
import type { ImportProblem, Upload } from "@/server/office/imports/import.schema";
import { useAct } from "./asking";
import { Button } from "./button";
import { Dialog } from "./dialog";
import { Loading, SendError } from "./states";
import { ImportProblems, UploadField } from "./upload";

interface ImportDialogProps<Summary> {
  title: string;
  description: string;
  /** The columns that the file needs. */
  hint: string;
  template: { name: string; rows: string[][] };
  preview: (file: Upload) => Promise<{ summary: Summary | null; problems: ImportProblem[]; problemCount: number }>;
  /** A file that changes nothing cannot be sent. */
  changesAnything: (summary: Summary) => boolean;
  send: (file: Upload, key: string) => Promise<unknown>;
  onClose: () => void;
  children: (summary: Summary) => ReactNode;
}

/** Previews a file, and then sends it whole for a second person's approval. */
export function ImportDialog<Summary>(props: ImportDialogProps<Summary>) {
  const { title, description, hint, template, changesAnything, onClose, children } = props;
  const t = useTranslations();
  const [file, setFile] = useState<Upload | null>(null);
  const preview = useMutation({ mutationFn: props.preview });
  const sender = useAct(props.send, onClose, t("ui.sentForApproval"));
  function choose(chosen: Upload | null): void {
    setFile(chosen);
    sender.reset();
    if (chosen) preview.mutate(chosen);
    else preview.reset();
  }
  const downloadTemplate = async () => (await import("./csv")).downloadCsv(template.name, template.rows);
  const summary = preview.data?.summary;
  return (
    <Dialog wide {...{ title, description, onClose }}>
      <div className="grid gap-4">
        <UploadField label={t("upload.file")} hint={hint} onChange={choose} />
        {preview.isPending && <Loading />}
        {preview.data && preview.data.problemCount > 0 && (
          <ImportProblems problems={preview.data.problems} count={preview.data.problemCount} />
        )}
        {summary && children(summary)}
        <SendError error={preview.error ?? sender.error} />
        <div className="flex flex-wrap gap-2">
          <Button tone="quiet" className="mr-auto" onClick={() => void downloadTemplate()}>
            <Download aria-hidden />
            {t("upload.template")}
          </Button>
          <Button onClick={onClose}>{t("ui.back")}</Button>
          <Button
            tone="primary"
            disabled={!summary || !changesAnything(summary)}
            pending={sender.pending}
            onClick={() => file && sender.send(file)}
          >
            {t("approvals.send")}
          </Button>
        </div>
      </div>
    </Dialog>
  );
}
