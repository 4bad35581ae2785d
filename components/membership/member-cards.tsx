"use client";

// A member's file, as the exchange and the member both see it.
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { formatTaka } from "@/server/core/formats/money";
import { formatDate } from "@/server/core/formats/time";
import type { ApiOutputs } from "../api/client";
import { Badge } from "../ui/badge";
import { Card, Fact, Facts } from "../ui/layout";

export type MemberFile = ApiOutputs["registry"]["membership"];

interface CardProps {
  file: MemberFile;
  actions?: ReactNode;
}

export function CapitalCard({ file: { capital, baseRequired, baseShort, category }, actions }: CardProps) {
  const t = useTranslations("membership.capital");
  const taka = (amount: string | null) => (amount === null ? t("notFiled") : formatTaka(amount));
  return (
    <Card title={t("title")} actions={actions}>
      <Facts>
        <Fact label={t("netWorth")}>
          {taka(capital.netWorth)}{" "}
          {capital.asAt && <span className="text-muted">{t("asAt", { date: formatDate(capital.asAt) })}</span>}
        </Fact>
        <Fact label={t("paidUp")}>{taka(capital.paidUpCapital)}</Fact>
        <Fact label={t("nextFiling")}>{capital.dueOn ? formatDate(capital.dueOn) : t("now")}</Fact>
        {category !== "clearing-participant" && (
          <Fact label={t("base")}>
            {formatTaka(baseRequired)}{" "}
            {baseShort !== "0.00" && <Badge tint="bad">{t("short", { amount: formatTaka(baseShort) })}</Badge>}
          </Fact>
        )}
      </Facts>
    </Card>
  );
}

export function ClearingCard({ file, actions }: CardProps) {
  const t = useTranslations("membership.clearing");
  const { clearerName, settlementAccount: account, clientBankAccount, consentedBank } = file;
  return (
    <Card title={t("title")} actions={actions}>
      <Facts>
        {clearerName !== null && <Fact label={t("clearer")}>{clearerName}</Fact>}
        {clearerName === null && (
          <Fact label={t("settlementAccount")}>{account ? t("account", account) : t("none")}</Fact>
        )}
        {clientBankAccount && <Fact label={t("clientAccount")}>{clientBankAccount}</Fact>}
        {consentedBank && <Fact label={t("move")}>{t("consented", { bank: consentedBank })}</Fact>}
      </Facts>
    </Card>
  );
}

export function LocationsCard({
  file,
  actions,
  actFor,
}: CardProps & { actFor?: (address: string, first: boolean) => ReactNode }) {
  const t = useTranslations("membership.locations");
  return (
    <Card title={t("title")} actions={actions}>
      {file.ownLocations.length === 0 && <p className="text-muted">{t("none")}</p>}
      <ul className="divide-y">
        {file.ownLocations.map(({ address, dealers }, index) => (
          <li key={address} className="flex items-center justify-between gap-3 py-2.5 first:pt-0 last:pb-0">
            <p className="min-w-0 wrap-anywhere">
              {address} {index === 0 && <Badge>{t("default")}</Badge>}
              <span className="block text-xs text-muted">{dealers.join(", ")}</span>
            </p>
            {actFor?.(address, index === 0)}
          </li>
        ))}
      </ul>
    </Card>
  );
}
