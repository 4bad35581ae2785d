import type { ReactNode } from "react";
import { Card } from "../../ui/layout";
import { Empty } from "../../ui/states";

/** Work that waits, as a list that reads well on a phone. */
export function Jobs({ title, empty, children }: { title: string; empty: string; children: ReactNode[] }) {
  return (
    <Card flush title={title}>
      {children.length === 0 ? <Empty>{empty}</Empty> : <ul className="divide-y">{children}</ul>}
    </Card>
  );
}

export function Job({ title, lines, children }: { title: ReactNode; lines: ReactNode[]; children?: ReactNode }) {
  return (
    <li className="flex items-center justify-between gap-3 px-4 py-3">
      <div className="min-w-0 wrap-anywhere">
        <p className="font-medium">{title}</p>
        {lines.filter(Boolean).map((line, place) => (
          <p key={place} className="text-xs text-muted">
            {line}
          </p>
        ))}
      </div>
      {children}
    </li>
  );
}
