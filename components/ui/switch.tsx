"use client";

import { Switch as Primitive } from "radix-ui";

interface SwitchProps {
  label: string;
  /** What its present state means. */
  note: string;
  on: boolean;
  onChange: (on: boolean) => void;
}

export function Switch({ label, note, on, onChange }: SwitchProps) {
  return (
    <div className="flex items-center justify-between gap-3">
      <div>
        <p className="font-medium">{label}</p>
        <p className="text-xs text-muted">{note}</p>
      </div>
      <Primitive.Root
        aria-label={label}
        checked={on}
        onCheckedChange={onChange}
        className="h-6 w-11 shrink-0 rounded-full bg-edge p-0.5 data-[state=checked]:bg-brand"
      >
        <Primitive.Thumb className="block size-5 rounded-full bg-surface transition-transform data-[state=checked]:translate-x-5" />
      </Primitive.Root>
    </div>
  );
}
