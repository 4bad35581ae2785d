import { useTranslations } from "next-intl";
import type { Side } from "@/server/core/matching/book";

export function SideMark({ side }: { side: Side }) {
  const t = useTranslations("sides");
  return <span className={side === "buy" ? "font-medium text-up" : "font-medium text-down"}>{t(side)}</span>;
}
