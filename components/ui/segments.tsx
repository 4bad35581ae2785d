"use client";

import clsx from "clsx";
import { ToggleGroup } from "radix-ui";
import type { Choice } from "./form";

interface SegmentsProps<Value extends string> {
  label: string;
  choices: Choice<Value>[];
  value: Value;
  onChange: (value: Value) => void;
}

/** One of a few views, side by side. The arrow keys move among them. */
export function Segments<Value extends string>({ label, choices, value, onChange }: SegmentsProps<Value>) {
  return (
    <ToggleGroup.Root
      type="single"
      aria-label={label}
      value={value}
      onValueChange={(chosen) => onChange(choices.find((choice) => choice.value === chosen)?.value ?? value)}
      className="inline-flex shrink-0 rounded-md bg-sunken p-0.5 print:hidden"
    >
      {choices.map((choice) => (
        <ToggleGroup.Item
          key={choice.value}
          value={choice.value}
          className={clsx(
            "h-7 rounded px-2.5 text-xs font-medium whitespace-nowrap in-data-dense:h-6 in-data-dense:px-2",
            choice.value === value ? "bg-surface text-ink shadow-sm" : "text-muted hover:text-ink",
          )}
        >
          {choice.label}
        </ToggleGroup.Item>
      ))}
    </ToggleGroup.Root>
  );
}
