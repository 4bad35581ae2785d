"use client";

import { useTranslations } from "next-intl";
import { formatNumber } from "../../ui/figures";

interface SpaceProps {
  capacityTonnes: string;
  usedTonnes: string;
  awaitedTonnes: string;
  freeTonnes: string;
}

/** How full a warehouse is. Floating point here is for drawing only. */
export function Space({ capacityTonnes, usedTonnes, awaitedTonnes, freeTonnes }: SpaceProps) {
  const t = useTranslations("stock");
  const width = (tonnes: string) => `${Math.min((100 * Number(tonnes)) / Number(capacityTonnes), 100)}%`;
  const [used, awaited, free, capacity] = [
    formatNumber(usedTonnes),
    formatNumber(awaitedTonnes),
    formatNumber(freeTonnes),
    formatNumber(capacityTonnes),
  ];
  return (
    <div className="grid gap-1">
      <div aria-hidden className="flex h-2.5 overflow-hidden rounded-sm bg-line">
        <div className="bg-brand" style={{ width: width(usedTonnes) }} />
        <div className="bg-brand/35" style={{ width: width(awaitedTonnes) }} />
      </div>
      <p className="text-xs text-muted tabular-nums">{t("space", { used, awaited, free, capacity })}</p>
    </div>
  );
}
