import clsx from "clsx";
import type { ReactNode } from "react";

export const TINTS = {
  neutral: "bg-sunken text-muted",
  good: "bg-up/10 text-up",
  bad: "bg-down/10 text-down",
  warn: "bg-warn/10 text-warn",
  info: "bg-info/10 text-info",
};
export type Tint = keyof typeof TINTS;

export function Badge({ tint = "neutral", title, children }: { tint?: Tint; title?: string; children: ReactNode }) {
  return (
    <span
      title={title}
      className={clsx(
        "inline-block rounded px-1.5 py-0.5 text-xs font-medium whitespace-nowrap max-sm:in-data-stacked:whitespace-normal",
        TINTS[tint],
      )}
    >
      {children}
    </span>
  );
}
