"use client";

import clsx from "clsx";
import { useId, type ReactNode } from "react";
import { listIn } from "@/server/office/forms/field-types.schema";
import { useProblemText } from "../api/use-error-text";
import type { Choice } from "../ui/form";

interface OptionListProps {
  label: string;
  hint?: ReactNode;
  choices: Choice[];
  /** Several are joined by commas. */
  value: string;
  several?: boolean;
  /** One to a line, for long labels. */
  stacked?: boolean;
  problem?: string;
  onChange: (value: string) => void;
  children?: ReactNode;
}

/** Radio buttons or tick boxes, each large enough for a thumb. */
export function OptionList({
  label,
  hint,
  choices,
  value,
  several,
  stacked,
  problem,
  onChange,
  children,
}: OptionListProps) {
  const id = useId();
  const problemText = useProblemText();
  const picked = several ? listIn(value) : [value];
  function toggle(choice: string, on: boolean): void {
    onChange(several ? [...picked.filter((other) => other !== choice), ...(on ? [choice] : [])].join(",") : choice);
  }
  return (
    <fieldset className="col-span-full grid min-w-0 gap-1" aria-describedby={`${id}-note`}>
      <legend className="mb-1 text-xs font-medium text-muted">{label}</legend>
      {children}
      <div className={clsx("flex gap-2", stacked ? "max-h-80 flex-col overflow-y-auto" : "flex-wrap")}>
        {choices.map((choice) => (
          <label
            key={choice.value}
            className={clsx(
              "flex min-h-10 shrink-0 items-center gap-2 rounded-md border px-3 py-1.5 has-checked:border-brand has-checked:bg-brand/5",
              !stacked && "max-w-full",
              problem ? "border-down" : "border-edge/60",
            )}
          >
            <input
              type={several ? "checkbox" : "radio"}
              name={id}
              data-faulty={problem ? "" : undefined}
              className="size-4 shrink-0 accent-brand"
              checked={picked.includes(choice.value)}
              onChange={(event) => toggle(choice.value, event.target.checked)}
            />
            <span className="wrap-anywhere">{choice.label}</span>
          </label>
        ))}
      </div>
      <p
        id={`${id}-note`}
        role={problem ? "alert" : undefined}
        className={clsx("text-xs empty:hidden", problem ? "text-down" : "text-muted")}
      >
        {problem ? problemText(problem) : hint}
      </p>
    </fieldset>
  );
}
