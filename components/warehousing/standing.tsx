"use client";

// Whether an accreditation stands, and what its provider must put right.
import { useTranslations } from "next-intl";
import type { Standing } from "@/server/core/delivery/warehousing/records.schema";
import { Exact } from "@/server/core/formats/decimals";
import { formatTaka } from "@/server/core/formats/money";
import { addMonths } from "@/server/core/formats/time";
import { useDates } from "../messages/dates";
import { Badge, type Tint } from "../ui/badge";
import { BLANK } from "../ui/figures";
import { Notice } from "../ui/states";
import type { ProviderFile } from "./provider-file";

const TINTS: Record<Standing, Tint> = {
  accredited: "good",
  suspended: "bad",
  cancelled: "neutral",
  surrendered: "neutral",
};

interface StandingProps {
  of: { standing: Standing; reason: string; accreditedUntil?: string };
  today: string;
}

export function StandingBadge({ of: { standing, reason, accreditedUntil }, today }: StandingProps) {
  const t = useTranslations("warehousing");
  if (standing === "accredited" && (accreditedUntil ?? today) < today) return <Badge tint="bad">{t("lapsed")}</Badge>;
  return (
    <Badge tint={TINTS[standing]} title={reason || undefined}>
      {t(`codes.${standing}`)}
    </Badge>
  );
}

export function DueDate({ date, overdue }: { date: string | null; overdue: boolean }) {
  const t = useTranslations("forms");
  const { formatDate } = useDates();
  return (
    <>
      {date ? formatDate(date) : BLANK} {overdue && <Badge tint="bad">{t("overdue")}</Badge>}
    </>
  );
}

type Provider = Omit<ProviderFile, "assayers">;
const isSome = (taka: string) => new Exact(taka).gt(0);

/** Those that stop a provider taking goods. */
const GRAVE = new Set(["suspended", "lapsed", "short", "pastLimit", "uninsured"]);

export function useConcerns(): (provider: Provider) => { name: string; text: string; grave: boolean }[] {
  const t = useTranslations("warehousing.concerns");
  const { formatDate } = useDates();
  return (provider) => {
    const { today, norms, standing, reason, security, financial, topUpBy, shortSince, accreditedUntil } = provider;
    if (provider.endedOn !== null) return [];
    const short = new Exact(security.short).plus(financial.short).toFixed(2);
    const filings = provider.filings.filter(({ overdue }) => overdue).length;
    const audits = provider.warehouses.filter(({ auditDueOn }) => (auditDueOn ?? today) < today).length;
    const unassayed = provider.warehouses.filter((one) => one.standing === "accredited" && one.assayers.length === 0);
    const grace = formatDate(addMonths(shortSince ?? today, norms.netWorthGraceMonths));
    const concerns = [
      ["suspended", standing === "suspended", { reason }],
      ["lapsed", accreditedUntil < today, { date: formatDate(accreditedUntil) }],
      ["short", isSome(short), { amount: formatTaka(short), date: topUpBy ? formatDate(topUpBy) : "none" }],
      ["pastLimit", new Exact(provider.goods).gt(provider.goodsLimit), { times: norms.goodsTimesNetWorth }],
      ["uninsured", isSome(provider.uninsured), { amount: formatTaka(provider.uninsured) }],
      ["netWorth", shortSince !== null, { date: grace }],
      ["filings", filings > 0, { count: filings }],
      ["audits", audits > 0, { count: audits }],
      ["noAssayer", unassayed.length > 0, { names: unassayed.map(({ name }) => name).join(", ") }],
    ] as const;
    return concerns.flatMap(([key, applies, figures]) =>
      applies ? [{ name: t(`${key}.name`), text: t(`${key}.text`, figures), grave: GRAVE.has(key) }] : [],
    );
  };
}

export function Concerns({ file }: { file: ProviderFile }) {
  const t = useTranslations("warehousing");
  const { formatDate } = useDates();
  const concerns = useConcerns()(file);
  const { heldBack, endedOn, standing, reason } = file;
  return (
    <div className="grid gap-2 empty:hidden">
      {concerns.map(({ name, text, grave }) => (
        <Notice key={name} tint={grave ? "bad" : "warn"}>
          {text}
        </Notice>
      ))}
      {heldBack && endedOn && (
        <Notice>
          {t("heldBack", {
            ...{ standing, reason, date: formatDate(endedOn), until: formatDate(heldBack.until) },
            ...{ security: formatTaka(heldBack.security), financial: formatTaka(heldBack.financial) },
          })}
        </Notice>
      )}
    </div>
  );
}
