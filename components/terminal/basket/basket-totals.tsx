"use client";

import { useTranslations } from "next-intl";
import { Exact } from "@/server/core/formats/decimals";
import { formatMoney, formatTaka } from "@/server/core/formats/money";
import type { BasketPreview } from "@/server/core/views/basket";
import { Badge } from "../../ui/badge";

function Total({ label, amount }: { label: string; amount: string }) {
  return (
    <div>
      <dt className="text-muted">{label}</dt>
      <dd className="text-lg font-semibold tabular-nums">{amount}</dd>
    </div>
  );
}

/** What the orders that are still to be sent would hold together. */
export function BasketTotals({ preview: { margin, accounts, securities } }: { preview: BasketPreview }) {
  const t = useTranslations("basket");
  return (
    <section
      aria-label={t("totals")}
      className="flex flex-wrap items-start gap-x-8 gap-y-2 rounded-md bg-sunken px-3 py-2"
    >
      <dl className="flex flex-wrap gap-x-8">
        <Total label={t("margin")} amount={formatTaka(margin)} />
        {securities.flatMap((sums) =>
          (["purchases", "sales"] as const).map(
            (kind) =>
              !new Exact(sums[kind]).isZero() && (
                <Total key={kind + sums.currency} label={t(kind)} amount={formatMoney(sums[kind], sums.currency)} />
              ),
          ),
        )}
      </dl>
      {accounts.length > 0 && (
        <ul tabIndex={0} aria-label={t("byAccount")} className="ml-auto max-h-24 overflow-y-auto tabular-nums">
          {accounts.map(({ id, name, margin, free }) => {
            const short = new Exact(margin).minus(free);
            return (
              <li key={id} className="flex min-h-5 flex-wrap items-center justify-between gap-x-4">
                <span className="mr-auto font-medium">{name}</span>
                {short.gt(0) && new Exact(margin).gt(0) && (
                  <Badge tint="bad">{t("short", { amount: formatTaka(short.toFixed(2)) })}</Badge>
                )}
                <span>{t("ofFree", { margin: formatTaka(margin), free: formatTaka(free) })}</span>
              </li>
            );
          })}
        </ul>
      )}
    </section>
  );
}
