// Reg. 103: one client's trades on one day, with what they cost.
import { datesIn } from "@/components/messages/dates";
import { Exact, formatNumber } from "@/server/core/formats/decimals";
import type { Line } from "../../clearing/statement-lines";
import { figuresOf } from "../../clearing/statements";
import { tracesOf } from "../../ledger/trace.schema";
import { table, traced } from "../../sheets/draft";
import type { Figure } from "../../sheets/sheet.schema";
import type { Body, Subject } from "./body";
import { CHARGES, chargeTable, dealtColumns, negated, sumOf, tradeTable } from "./tables";

export async function contractNote(subject: Subject): Promise<Body> {
  const { database, t, holder: account, period, market } = subject;
  const { formatDate } = datesIn(t);
  const [statement, trades] = await Promise.all([
    figuresOf(database, account, period.to),
    tradeTable(subject, { account, ...period }),
  ]);
  const lines = [...statement.lines, ...statement.optionLines];
  const traces = tracesOf(account, period);
  const net = new Exact(statement.markToMarket).plus(statement.premium).minus(statement.charges);
  const figure = (label: string, taka: string, kind: "mark-to-market" | "premium" | "charges"): Figure => ({
    label,
    type: "gain",
    cell: traced(taka, traces.posted(kind)),
  });
  function termsOf({ symbol }: Line): string | null {
    const terms = market.contracts.find((contract) => contract.symbol === symbol);
    if (!terms) return null;
    const { description, unit, expiryDate, contractSize, quotationBase } = terms;
    const sizes = { size: formatNumber(contractSize), base: formatNumber(quotationBase) };
    return t("documents.terms", { description, unit, expiry: formatDate(expiryDate), ...sizes });
  }
  return {
    facts: [{ label: t("documents.settlementDay"), value: formatDate(market.nextDate) }],
    blocks: [
      {
        kind: "figures",
        title: t("documents.dayResult"),
        note: t("documents.dayResultNote"),
        rows: [
          figure(t("statement.markToMarket"), statement.markToMarket, "mark-to-market"),
          figure(t("statement.premium"), statement.premium, "premium"),
          ...CHARGES.map((charge) => figure(t(`statement.${charge}`), negated(sumOf(lines, charge)), "charges")),
          {
            label: t(net.lt(0) ? "documents.netDebited" : "documents.netCredited"),
            type: "gain",
            cell: traced(net.toFixed(2), traces.result),
            total: true,
          },
        ],
      },
      table<Line>(t, {
        title: t("documents.contractsTraded"),
        rows: lines.filter((line) => line.boughtLots + line.soldLots > 0),
        columns: [
          { header: t("statement.contract"), type: "text", cell: (line) => line.symbol },
          { header: t("documents.termsHeader"), type: "prose", secondary: true, cell: termsOf },
          ...dealtColumns(t, traces).map((column) => ({ ...column, secondary: column.type === "money" })),
        ],
      }),
      chargeTable(t, lines, traces),
      trades,
    ],
  };
}
