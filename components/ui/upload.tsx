"use client";

import { useTranslations } from "next-intl";
import { useState } from "react";
import { MAX_UPLOAD_BYTES, type ImportProblem, type Upload } from "@/server/office/imports/import.schema";
import { useProblemText } from "../api/use-error-text";
import { Field } from "./form";
import { Notice } from "./states";

function base64Of(file: File): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(typeof reader.result === "string" ? (reader.result.split(",")[1] ?? "") : "");
    reader.onerror = () => reject(reader.error ?? new Error("The file could not be read."));
    reader.readAsDataURL(file);
  });
}

export async function uploadOf(file: File): Promise<Upload> {
  return { name: file.name.slice(-200), base64: await base64Of(file) };
}

/** Hands over a table that the person has chosen, or null while there is none that can be sent. */
export function UploadField({
  label,
  hint,
  onChange,
}: {
  label: string;
  hint: string;
  onChange: (file: Upload | null) => void;
}) {
  const t = useTranslations("upload");
  const [problem, setProblem] = useState<string>();
  async function choose(file: File | undefined): Promise<void> {
    onChange(null);
    setProblem(file && file.size > MAX_UPLOAD_BYTES ? t("causes.too-large") : undefined);
    if (!file || file.size > MAX_UPLOAD_BYTES) return;
    try {
      onChange(await uploadOf(file));
    } catch {
      setProblem(t("unopened"));
    }
  }
  return (
    <Field label={label} hint={hint} problem={problem}>
      {(aria) => (
        <input
          {...aria}
          type="file"
          accept=".csv,.tsv,.txt,.xlsx"
          className="w-full rounded-md border border-dashed border-edge p-2 file:mr-3 file:rounded file:bg-sunken file:px-3 file:py-1.5 file:font-medium"
          // Choosing the same file again, once it has been mended, must count as a change.
          onClick={(event) => {
            event.currentTarget.value = "";
            onChange(null);
          }}
          onChange={(event) => void choose(event.target.files?.[0])}
        />
      )}
    </Field>
  );
}

export function ImportProblems({ problems, count }: { problems: ImportProblem[]; count: number }) {
  const t = useTranslations("upload");
  const problemText = useProblemText();
  const worded = (problem: ImportProblem) =>
    problem.cause === "field" ? { ...problem, problem: problemText(problem.problem) } : problem;
  return (
    <Notice tint="bad">
      <p className="font-medium">{t("refused", { count })}</p>
      <ul tabIndex={0} aria-label={t("problems")} className="mt-1 max-h-56 list-disc overflow-y-auto pl-5">
        {problems.map((problem, index) => (
          <li key={index}>{t(`causes.${problem.cause}`, worded(problem))}</li>
        ))}
      </ul>
      {count > problems.length && <p>{t("more", { count: count - problems.length })}</p>}
    </Notice>
  );
}
