// Reg. 100(17) and 101(2): an account's money, the margin that it covers, and its positions, at one day's close.
import { entryName } from "@/components/messages/ledger-words";
import type { Translator } from "@/components/messages/translator";
import { Exact } from "@/server/core/formats/decimals";
import type { Line } from "../../clearing/statement-lines";
import { figuresOf, type StatementFigures } from "../../clearing/statements";
import { tracesOf } from "../../ledger/trace.schema";
import { table, traced, type DraftColumn } from "../../sheets/draft";
import type { Figure, FiguresBlock } from "../../sheets/sheet.schema";
import type { Body, Subject } from "./body";
import { chargeTable, dealtColumns, negated, sumOf, type Traces } from "./tables";

function moneyBlock(
  t: Translator,
  statement: StatementFigures,
  { opening, closing, moved, posted }: Traces,
): FiguresBlock {
  return {
    kind: "figures",
    title: t("statement.money"),
    rows: [
      { label: t("statement.opening"), type: "money", cell: traced(statement.openingCash, opening) },
      ...statement.movements.map((movement): Figure => ({
        label: entryName(t, movement.kind, movement.reference),
        type: "gain",
        cell: traced(movement.amount, moved(movement)),
      })),
      {
        label: t("statement.markToMarket"),
        type: "gain",
        cell: traced(statement.markToMarket, posted("mark-to-market")),
      },
      { label: t("statement.premium"), type: "gain", cell: traced(statement.premium, posted("premium")) },
      { label: t("statement.charges"), type: "gain", cell: traced(negated(statement.charges), posted("charges")) },
      { label: t("statement.closing"), type: "money", cell: traced(statement.closingCash, closing), total: true },
    ],
  };
}

export function coverBlock(t: Translator, statement: StatementFigures, { closing, held }: Traces): FiguresBlock {
  const margin = (part: "initialMargin" | "extremeLossMargin" | "otherMargin"): Figure => ({
    label: t(`statement.${part}`),
    type: "money",
    cell: traced(statement[part], held),
  });
  const free = new Exact(statement.free);
  return {
    kind: "figures",
    title: t("statement.cover"),
    rows: [
      { label: t("documents.cashCollateral"), type: "money", cell: traced(statement.closingCash, closing) },
      margin("initialMargin"),
      margin("extremeLossMargin"),
      margin("otherMargin"),
      { label: t("documents.utilised"), type: "money", cell: traced(statement.margin, held), total: true },
      {
        label: t(free.lt(0) ? "documents.dueFromClient" : "documents.available"),
        type: "money",
        cell: traced(free.abs().toFixed(2), closing),
        total: true,
      },
    ],
  };
}

export async function marginStatement({ database, t, holder: account, period }: Subject): Promise<Body> {
  const statement = await figuresOf(database, account, period.to);
  const traces = tracesOf(account, period);
  const { lines, optionLines } = statement;
  const lots = (
    header: string,
    field: "carriedLots" | "expiredLots" | "exercisedLots" | "closingLots",
  ): DraftColumn<Line> => ({
    header,
    type: "position",
    secondary: field !== "closingLots",
    cell: (line) => line[field],
  });
  const ifAny = (rows: Line[], header: string, field: "expiredLots" | "exercisedLots") =>
    rows.some((line) => line[field] !== 0) ? [lots(header, field)] : [];
  const price = (field: "previousPrice" | "settlementPrice"): DraftColumn<Line> => ({
    header: t(`statement.${field}`),
    type: "price",
    secondary: true,
    cell: (line) => line[field],
  });
  const result = (header: string, rows: Line[], field: "markToMarket" | "premium"): DraftColumn<Line> => {
    const kind = field === "premium" ? field : "mark-to-market";
    return {
      header,
      type: "gain",
      total: { of: traced(sumOf(rows, field), traces.posted(kind)) },
      cell: (line) => traced(line[field], traces.posted(kind, line.symbol)),
    };
  };
  const leading: DraftColumn<Line>[] = [
    { header: t("statement.contract"), type: "text", cell: (line) => line.symbol },
    lots(t("statement.broughtForward"), "carriedLots"),
    ...dealtColumns(t, traces),
  ];
  const held = lots(t("statement.carried"), "closingLots");
  const paidOnExercise = optionLines.some((line) => !new Exact(line.markToMarket).isZero());
  const futures = table(t, {
    title: t("statement.lines"),
    empty: t("statement.noLines"),
    note: lines.length > 0 ? t("statement.method") : undefined,
    rows: lines,
    columns: [
      ...leading,
      ...ifAny(lines, t("statement.expired"), "expiredLots"),
      held,
      price("previousPrice"),
      price("settlementPrice"),
      result(t("statement.markToMarket"), lines, "markToMarket"),
    ],
  });
  const options = table(t, {
    title: t("statement.options"),
    note: t("statement.optionMethod"),
    rows: optionLines,
    columns: [
      ...leading,
      ...ifAny(optionLines, t("statement.expired"), "expiredLots"),
      ...ifAny(optionLines, t("statement.exercised"), "exercisedLots"),
      held,
      ...(paidOnExercise ? [result(t("statement.exerciseCash"), optionLines, "markToMarket")] : []),
      result(t("statement.premium"), optionLines, "premium"),
    ],
  });
  const others = [options, chargeTable(t, [...lines, ...optionLines], traces)].filter(({ count }) => count > 0);
  return { blocks: [moneyBlock(t, statement, traces), coverBlock(t, statement, traces), futures, ...others] };
}
