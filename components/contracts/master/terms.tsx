"use client";

// One term of the specification's form: its label, its hint, and its lock if it cannot be changed now.
import { Lock } from "lucide-react";
import { useTranslations } from "next-intl";
import { createContext, use } from "react";
import type { Control, FieldPathByValue } from "react-hook-form";
import type { ContractSpec } from "@/server/core/contracts/contract.schema";
import type { Draft } from "@/server/office/contracts/draft.schema";
import type { Messages } from "../../messages/catalogue";
import { LongTextField, TextField } from "../../ui/form";
import type { TermName } from "../specification-lines";

export type LockReason = keyof Messages["contractMaster"]["locks"];
type Hint = keyof Messages["contractMaster"]["hints"];

export interface SpecificationEditing {
  control: Control<Draft, unknown, ContractSpec>;
  /** By the name of a top-level term; a lock on a group holds all its fields. */
  locks: ReadonlyMap<string, LockReason>;
}

export const EditingContext = createContext<SpecificationEditing | null>(null);

export function useEditing(): SpecificationEditing {
  const editing = use(EditingContext);
  if (!editing) throw new Error("The specification's form provides its control.");
  return editing;
}

/** Gives a field its control, and its hint or the reason that it is locked. */
export function useBinding() {
  const t = useTranslations("contractMaster");
  const { control, locks } = useEditing();
  return <Name extends string>(name: Name, hint?: Hint) => {
    const lock = locks.get(name.split(".")[0] ?? name);
    const locked = lock && (
      <span className="inline-flex items-center gap-1">
        <Lock className="size-3 shrink-0" aria-hidden />
        {t(`locks.${lock}`)}
      </span>
    );
    return { control, name, disabled: lock !== undefined, hint: locked ?? (hint && t(`hints.${hint}`)) };
  };
}

interface TermProps {
  name: FieldPathByValue<Draft, string>;
  term: TermName;
  hint?: Hint;
  kind?: "figure" | "date";
  optional?: boolean;
  className?: string;
}

export function Term({ name, term, hint, kind, ...field }: TermProps) {
  const t = useTranslations();
  const bound = useBinding();
  return (
    <TextField
      {...bound(name, hint)}
      {...field}
      label={t(`specification.terms.${term}`)}
      inputMode={kind === "figure" ? "decimal" : undefined}
      placeholder={kind === "date" ? t("ui.datePlaceholder") : undefined}
    />
  );
}

export function ProseTerm({ name, term, hint }: Pick<TermProps, "name" | "term" | "hint">) {
  const t = useTranslations("specification.terms");
  const bound = useBinding();
  return <LongTextField {...bound(name, hint)} label={t(term)} optional rows={2} className="col-span-full" />;
}
