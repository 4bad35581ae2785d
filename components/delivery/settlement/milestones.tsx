"use client";

import { Circle, CircleAlert, CircleCheck } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";

export function Milestones({ children }: { children: ReactNode }) {
  return <ol className="divide-y">{children}</ol>;
}

interface MilestoneProps {
  done: boolean;
  /** Shown only while it is not done. */
  late?: boolean;
  title: string;
  note: ReactNode;
  /** Its buttons. */
  children?: ReactNode;
}

const LOOKS = {
  done: [CircleCheck, "text-up"],
  late: [CircleAlert, "text-down"],
  open: [Circle, "text-edge"],
} as const;

export function Milestone({ done, late, title, note, children }: MilestoneProps) {
  const t = useTranslations("deliveries.milestones");
  const state = done ? "done" : late ? "late" : "open";
  const [Icon, colour] = LOOKS[state];
  return (
    <li className="flex flex-wrap items-center gap-x-3 gap-y-2 py-2.5 first:pt-0 last:pb-0">
      <Icon role="img" aria-label={t(state)} className={`size-5 shrink-0 ${colour}`} />
      <p className="min-w-40 flex-1 wrap-anywhere">
        <span className="block font-medium">{title}</span>
        <span className="text-xs text-muted">{note}</span>
      </p>
      {children}
    </li>
  );
}
