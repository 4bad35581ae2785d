"use client";

import { useTranslations } from "next-intl";
import type { KeyboardEvent, PointerEvent } from "react";
import { LISTS_PERCENT } from "@/server/office/terminal/terminal.schema";

const STEP_PERCENT = 4;

const within = (percent: number) => Math.min(Math.max(Math.round(percent), LISTS_PERCENT.least), LISTS_PERCENT.most);
const percentAt = ({ clientY }: PointerEvent) => within(100 - (100 * clientY) / window.innerHeight);

interface DividerProps {
  percent: number;
  /** With null once the drag is over. */
  onDrag: (percent: number | null) => void;
  onChange: (percent: number) => void;
}

/** Shares the height between the market and the lists. */
export function ListsDivider({ percent, onDrag, onChange }: DividerProps) {
  const t = useTranslations("layouts");
  function onKeyDown({ key }: KeyboardEvent): void {
    const by = { ArrowUp: STEP_PERCENT, ArrowDown: -STEP_PERCENT }[key];
    if (by) onChange(within(percent + by));
  }
  return (
    <div
      role="separator"
      tabIndex={0}
      aria-label={t("divider")}
      aria-valuenow={percent}
      aria-valuemin={LISTS_PERCENT.least}
      aria-valuemax={LISTS_PERCENT.most}
      className="absolute inset-x-0 -top-1 z-10 h-1.5 cursor-row-resize touch-none hover:bg-info max-lg:hidden"
      onKeyDown={onKeyDown}
      onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
      onPointerMove={(event) => event.currentTarget.hasPointerCapture(event.pointerId) && onDrag(percentAt(event))}
      onLostPointerCapture={() => {
        onChange(percent);
        onDrag(null);
      }}
    />
  );
}
