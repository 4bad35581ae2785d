// Reg. 31(iv): the market's statistics.
import { table, type DraftColumn } from "../../sheets/draft";
import type { MarketParticulars } from "../particulars";
import type { Body, Subject } from "./body";

type Contract = MarketParticulars["contracts"][number];

export function marketReport({ t, market }: Subject): Body {
  const prices = (["previousClose", "open", "high", "low", "close"] as const).map((price): DraftColumn<Contract> => ({
    header: t(`documents.market.${price}`),
    type: "price",
    secondary: price !== "close",
    cell: (contract) => contract[price],
  }));
  const sums = (["trades", "volumeLots", "turnover", "openInterestLots"] as const).map(
    (sum): DraftColumn<Contract> => ({
      header: t(`documents.market.${sum}`),
      type: sum === "turnover" ? "money" : "count",
      secondary: sum !== "volumeLots",
      total: "sum",
      cell: (contract) => contract[sum],
    }),
  );
  const contracts = table<Contract>(t, {
    title: t("documents.byContract"),
    rows: market.contracts,
    columns: [
      { header: t("statement.contract"), type: "text", cell: (contract) => contract.symbol },
      { header: t("documents.market.expiry"), type: "date", secondary: true, cell: (contract) => contract.expiryDate },
      ...prices,
      ...sums,
    ],
  });
  return { landscape: true, blocks: [contracts] };
}
