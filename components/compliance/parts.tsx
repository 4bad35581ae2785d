"use client";

import clsx from "clsx";
import { Check } from "lucide-react";
import { useTranslations } from "next-intl";
import Link from "next/link";
import type { ReactNode } from "react";
import { z } from "zod";
import { longTextField } from "@/server/office/compliance/fines.schema";
import { useAct } from "../ui/asking";
import type { Look } from "../ui/button";
import { FormDialog } from "../ui/dialog";
import { LongTextField } from "../ui/form";
import { useTypedForm } from "../ui/use-typed-form";

export function RecordLink({ href, children }: { href: string; children: ReactNode }) {
  return (
    <Link href={href} prefetch={false} className="link">
      {children}
    </Link>
  );
}

/** Someone's own words, as they wrote them. */
export function Prose({ className, children }: { className?: string; children: ReactNode }) {
  return <p className={clsx("wrap-anywhere whitespace-pre-line", className)}>{children}</p>;
}

export interface Milestone {
  label: string;
  note: string | null;
  done: boolean;
}

export function Milestones({ milestones }: { milestones: Milestone[] }) {
  const t = useTranslations("compliance");
  return (
    <ol
      aria-label={t("progress")}
      className="grid grid-cols-2 gap-3 sm:auto-cols-fr sm:grid-flow-col sm:grid-cols-none"
    >
      {milestones.map(({ label, note, done }) => (
        <li key={label} className={clsx("border-t-4 pt-2", done ? "border-brand" : "border-line")}>
          <span className={clsx("flex items-center gap-1 font-medium", !done && "text-muted")}>
            {done && <Check className="size-4 text-brand" role="img" aria-label={t("done")} />}
            {label}
          </span>
          <span className="text-xs text-muted">{note}</span>
        </li>
      ))}
    </ol>
  );
}

interface TextDialogProps extends Pick<Look, "tone"> {
  title: string;
  description: string;
  label: string;
  action: string;
  done: string;
  call: (text: string, key: string) => Promise<unknown>;
  onClose: () => void;
}

const textForm = z.object({ text: longTextField });

/** For an act whose whole content is a few paragraphs. */
export function TextDialog({ call, done, label, ...dialog }: TextDialogProps) {
  const { control, handleSubmit } = useTypedForm(textForm, { text: "" });
  const sender = useAct(call, dialog.onClose, done);
  return (
    <FormDialog {...dialog} wide sender={sender} onSubmit={handleSubmit(({ text }) => sender.send(text))}>
      <LongTextField control={control} name="text" label={label} rows={6} />
    </FormDialog>
  );
}
