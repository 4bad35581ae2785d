"use client";

import { useTranslations } from "next-intl";
import { formatTaka } from "@/server/core/formats/money";
import type { ApiOutputs } from "../../api/client";
import { Badge } from "../../ui/badge";

export type Verification = ApiOutputs["endOfDay"]["verify"];

/** What the tables say of a closed day's books. */
export function Checks({ verification: { ledger, positions, obligations } }: { verification: Verification }) {
  const t = useTranslations("endOfDay");
  const checks = [
    {
      holds: ledger.holds,
      title: t("ledgerCheck"),
      detail: t("ledgerDetail", {
        postings: ledger.postings,
        day: formatTaka(ledger.day),
        balances: formatTaka(ledger.balances),
      }),
    },
    {
      holds: positions.holds,
      title: t("positionsCheck"),
      detail: positions.holds
        ? t("positionsDetail", { long: positions.longLots, short: positions.shortLots })
        : t("positionsUneven", { symbols: positions.uneven.join(", ") }),
    },
    {
      holds: obligations.holds,
      title: t("obligationsCheck"),
      detail: t("obligationsDetail", {
        payIns: formatTaka(obligations.payIns),
        payOuts: formatTaka(obligations.payOuts),
        charges: formatTaka(obligations.charges),
      }),
    },
  ];
  return (
    <ul className="grid gap-3 md:grid-cols-3">
      {checks.map(({ holds, title, detail }) => (
        <li key={title} className="flex items-start gap-2">
          <Badge tint={holds ? "good" : "bad"}>{t(holds ? "holds" : "fails")}</Badge>
          <div>
            <p className="font-medium text-ink">{title}</p>
            <p className="text-xs text-muted">{detail}</p>
          </div>
        </li>
      ))}
    </ul>
  );
}
