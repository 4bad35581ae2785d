"use client";

import { useMutation } from "@tanstack/react-query";
import { Paperclip } from "lucide-react";
import { useTranslations } from "next-intl";
import { useRef, useState, type ReactNode } from "react";
import { toast } from "sonner";
import { MAX_DOCUMENT_BYTES } from "@/server/office/forms/form.schema";
import { useApiClient } from "../api/client";
import { useErrorText } from "../api/use-error-text";
import { saveStored } from "../forms/gateway";
import { Field } from "../ui/form";
import { uploadOf } from "../ui/upload";

/** A field for an optional document, and the way to send it ahead of its form. A file is sent only once. */
export function usePaper(): [field: ReactNode, send: () => Promise<string | undefined>] {
  const t = useTranslations();
  const { uploadPaper } = useApiClient().imports;
  const [file, setFile] = useState<File>();
  const [problem, setProblem] = useState<string>();
  const sent = useRef(new WeakMap<File, string>());
  function choose(input: HTMLInputElement): void {
    const chosen = input.files?.[0];
    const tooLarge = chosen !== undefined && chosen.size > MAX_DOCUMENT_BYTES;
    if (tooLarge) input.value = "";
    setProblem(tooLarge ? t("refusals.document-too-large") : undefined);
    setFile(tooLarge ? undefined : chosen);
  }
  async function send(): Promise<string | undefined> {
    if (!file) return undefined;
    const id = sent.current.get(file) ?? (await uploadPaper.mutate({ file: await uploadOf(file) })).id;
    sent.current.set(file, id);
    return id;
  }
  const field = (
    <Field optional label={t("compliance.document")} hint={t("compliance.documentHint")} problem={problem}>
      {(aria) => (
        <input
          {...aria}
          type="file"
          accept=".pdf,.jpg,.jpeg,.png"
          className="w-full rounded-md border border-dashed border-edge p-2 file:mr-3 file:rounded file:bg-sunken file:px-3 file:py-1.5 file:font-medium"
          onChange={(event) => choose(event.target)}
        />
      )}
    </Field>
  );
  return [field, send];
}

export function PaperLink({ name, load }: { name: string; load: () => Promise<Parameters<typeof saveStored>[0]> }) {
  const errorText = useErrorText();
  const fetching = useMutation({
    mutationFn: () => load().then(saveStored),
    onError: (error) => toast.error(errorText(error, true)),
  });
  return (
    <button
      type="button"
      className="link flex min-h-6 items-center gap-1 text-left text-xs wrap-anywhere"
      onClick={() => fetching.mutate()}
    >
      <Paperclip className="size-3.5 shrink-0" aria-hidden />
      {name}
    </button>
  );
}
