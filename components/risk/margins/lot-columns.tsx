import { useTranslations } from "next-intl";
import { Exact } from "@/server/core/formats/decimals";
import type { lotView } from "@/server/core/views/margins";
import { moneyColumn } from "../../accounts/account-columns";
import { BLANK, formatNumber } from "../../ui/figures";
import type { Column } from "../../ui/table";

/** The margins on one lot. Additional, ad hoc and expiry margins are added up for each side. */
export function useLotColumns<Row extends { lot: ReturnType<typeof lotView> }>(): Column<Row>[] {
  const t = useTranslations("marginTerms");
  const extra = ({ lot }: Row, side: "adHocLong" | "adHocShort") =>
    Exact.sum(lot.additional, lot.expiry, lot[side]).toFixed(2);
  return [
    { header: t("price"), numeric: true, text: ({ lot }) => lot.price, cell: ({ lot }) => formatNumber(lot.price) },
    {
      header: t("rate"),
      numeric: true,
      text: ({ lot }) => lot.initialPercent,
      cell: ({ lot }) => (lot.initialPercent === null ? BLANK : t("percent", { value: lot.initialPercent })),
    },
    moneyColumn(t("initial"), ({ lot }) => lot.initial, { secondary: true }),
    moneyColumn(t("extremeLoss"), ({ lot }) => lot.extremeLoss, { secondary: true }),
    moneyColumn(t("extraLong"), (row) => extra(row, "adHocLong"), { secondary: true }),
    moneyColumn(t("extraShort"), (row) => extra(row, "adHocShort"), { secondary: true }),
    moneyColumn(t("long"), ({ lot }) => lot.long),
    moneyColumn(t("short"), ({ lot }) => lot.short),
  ];
}
