import { useTranslations } from "next-intl";
import { formatDate } from "@/server/core/formats/time";
import { BANK_KINDS, type Pledge } from "@/server/core/risk/collateral.schema";
import { moneyColumn } from "../../accounts/account-columns";
import { Badge } from "../../ui/badge";
import { BLANK, formatNumber } from "../../ui/figures";
import type { Column } from "../../ui/table";

type Held = Pledge & { value: string; valuedOn: string; matured: boolean };

/** What every list of instruments shows. */
export function usePledgeColumns<Row extends Held>(): Column<Row, "issuer" | "maturityDate" | "valuedOn">[] {
  const t = useTranslations("collateralDesk");
  const isSecurity = (row: Row) => !BANK_KINDS.includes(row.kind);
  return [
    {
      header: t("instrument"),
      sort: "issuer",
      prose: true,
      text: (row) => row.issuer,
      cell: ({ issuer, kind, reference }) => (
        <>
          <p className="font-medium">{issuer}</p>
          <p className="text-xs text-muted">{t("kindAndReference", { kind: t(`kinds.${kind}`), reference })}</p>
        </>
      ),
    },
    { header: t("kind"), exportOnly: true, text: (row) => t(`kinds.${row.kind}`) },
    { header: t("reference"), exportOnly: true, text: (row) => row.reference },
    { header: t("pool"), secondary: true, text: (row) => t(`pools.${row.pool}`) },
    {
      header: t("matures"),
      sort: "maturityDate",
      text: (row) => row.maturityDate,
      cell: ({ maturityDate, matured }) => (
        <>
          {maturityDate === null ? BLANK : formatDate(maturityDate)}{" "}
          {matured && <Badge tint="bad">{t("matured")}</Badge>}
        </>
      ),
    },
    { header: t("quantity"), exportOnly: true, text: (row) => row.quantity },
    { header: t("price"), exportOnly: true, text: (row) => row.price },
    {
      header: t("priced"),
      sort: "valuedOn",
      secondary: true,
      text: (row) => (isSecurity(row) ? row.valuedOn : null),
      cell: (row) =>
        isSecurity(row) ? (
          <>
            <p>{formatDate(row.valuedOn)}</p>
            <p className="text-xs text-muted tabular-nums">
              {t("unitsAt", { quantity: formatNumber(row.quantity), price: formatNumber(row.price, { decimals: 2 }) })}
            </p>
          </>
        ) : (
          <span className="text-muted">{t("atFace")}</span>
        ),
    },
    moneyColumn(t("value"), (row) => row.value),
  ];
}
