import clsx from "clsx";
import type { ReactNode } from "react";

interface PanelProps {
  title: string;
  /** Where the tools say what it is. */
  hideTitle?: boolean;
  tools?: ReactNode;
  className?: string;
  children: ReactNode;
}

export function Panel({ title, hideTitle, tools, className, children }: PanelProps) {
  return (
    <section aria-label={title} className={clsx("flex min-h-0 min-w-0 flex-col bg-surface", className)}>
      <div className="flex h-8 shrink-0 items-center justify-between gap-2 border-b px-2">
        <h2
          className={clsx(
            "truncate text-[11px] font-semibold tracking-wider text-muted uppercase",
            hideTitle && "sr-only",
          )}
        >
          {title}
        </h2>
        {tools}
      </div>
      <div className="flex min-h-0 flex-1 flex-col">{children}</div>
    </section>
  );
}

export function Key({ children }: { children: ReactNode }) {
  return (
    <kbd className="rounded border border-current/40 px-1 font-sans text-[10px] leading-4 font-normal">{children}</kbd>
  );
}
