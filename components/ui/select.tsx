"use client";

import clsx from "clsx";
import { CONTROL, type Choice } from "./form";

interface SelectProps {
  label: string;
  choices: Choice[];
  value: string;
  onChange: (value: string) => void;
}

/** Chooses what a page or a card shows. */
export function Select({ label, choices, value, onChange }: SelectProps) {
  return (
    <select
      aria-label={label}
      className={clsx(CONTROL, "h-7 max-w-fit text-xs")}
      value={value}
      onChange={(event) => onChange(event.target.value)}
    >
      {choices.map((choice) => (
        <option key={choice.value} value={choice.value}>
          {choice.label}
        </option>
      ))}
    </select>
  );
}
