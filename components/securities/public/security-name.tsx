import { useTranslations } from "next-intl";
import Link from "next/link";
import { TAKA } from "@/server/core/formats/money";
import type { SecurityTerms } from "@/server/core/securities/security.schema";
import { Badge } from "../../ui/badge";

export function Marks({ terms: { kind, currency, debt } }: { terms: SecurityTerms }) {
  const t = useTranslations("securitiesDesk");
  const named = useTranslations("securityWords");
  return (
    <>
      {currency !== TAKA && <Badge tint="info">{currency}</Badge>}
      {kind !== "share" && kind !== "debt" && <Badge>{named(`kinds.${kind}`)}</Badge>}
      {debt?.shariah && <Badge tint="good">{named("terms.shariah")}</Badge>}
      {debt?.baselIII && (
        <Badge tint="warn" title={t("marks.qualified")}>
          {named("terms.baselIII")}
        </Badge>
      )}
      {debt?.maturityDate === null && <Badge>{named("perpetual")}</Badge>}
    </>
  );
}

export function SecurityName({ terms }: { terms: SecurityTerms }) {
  return (
    <>
      <span className="flex flex-wrap items-center gap-x-2">
        <Link href={`/securities/listed/${terms.symbol}`} prefetch={false} className="link font-medium">
          {terms.symbol}
        </Link>
        <Marks terms={terms} />
      </span>
      <span className="block text-xs whitespace-normal text-muted">{terms.name}</span>
    </>
  );
}
