// Reg. 101(2) and 100(18): an account's ledger, and all its transactions, over a period.
import { datesIn } from "@/components/messages/dates";
import { entryName } from "@/components/messages/ledger-words";
import { Exact } from "@/server/core/formats/decimals";
import { addDays } from "@/server/core/formats/time";
import { fromDateColumn, toDateColumn } from "@/server/platform/database";
import type { Line } from "../../clearing/statement-lines";
import { figuresOf } from "../../clearing/statements";
import { sumByKind, sumPostings } from "../../ledger/postings";
import { spanSql, takaSql } from "../../ledger/sql";
import { tracesOf } from "../../ledger/trace.schema";
import { table, traced, type DraftBlock, type DraftColumn } from "../../sheets/draft";
import type { Figure, FiguresBlock } from "../../sheets/sheet.schema";
import type { Body, Request } from "./body";
import { coverBlock } from "./margin-statement";
import { chargeTable, dealtColumns, postingTable, sumOf, tradeTable, type CHARGES } from "./tables";

async function moneyOver({ database, t, holder, period }: Request): Promise<{ opening: string; block: FiguresBlock }> {
  const [{ net: opening }, kinds] = await Promise.all([
    sumPostings(database, { book: "account", holder, to: addDays(period.from, -1) }),
    sumByKind(database, { book: "account", holder, ...period }),
  ]);
  const traces = tracesOf(holder, period);
  const closing = new Exact(opening).plus(sumOf(kinds, "net")).toFixed(2);
  const rows: Figure[] = [
    { label: t("statement.opening"), type: "money", cell: traced(opening, traces.opening) },
    ...kinds.map(({ kind, net }): Figure => ({
      label: entryName(t, kind),
      type: "gain",
      cell: traced(net, traces.posted(kind)),
    })),
    { label: t("statement.closing"), type: "money", cell: traced(closing, traces.closing), total: true },
  ];
  return { opening, block: { kind: "figures", title: t("statement.money"), rows } };
}

/** The margin and the open positions at the last close up to the period's end, if the account had a statement then. */
async function standingAt({
  database,
  t,
  holder,
  period,
}: Request): Promise<Record<"cover" | "positions", DraftBlock[]>> {
  const { formatDate } = datesIn(t);
  const { _max: last } = await database.closedDay.aggregate({
    where: { date: { lte: toDateColumn(period.to) } },
    _max: { date: true },
  });
  if (!last.date || (await database.statement.count({ where: { accountId: holder, date: last.date } })) === 0)
    return { cover: [], positions: [] };
  const date = fromDateColumn(last.date);
  const statement = await figuresOf(database, holder, date);
  const traces = tracesOf(holder, { from: date, to: date });
  const positions = table<Line>(t, {
    title: t("documents.openPositions", { date: formatDate(date) }),
    empty: t("accounts.noPositions"),
    rows: [...statement.lines, ...statement.optionLines].filter((line) => line.closingLots !== 0),
    columns: [
      { header: t("statement.contract"), type: "text", cell: (line) => line.symbol },
      {
        header: t("statement.carried"),
        type: "position",
        cell: (line) => traced(line.closingLots, { to: date, dealing: { account: holder, symbol: line.symbol } }),
      },
      { header: t("statement.settlementPrice"), type: "price", cell: (line) => line.settlementPrice },
    ],
  });
  return {
    cover: [{ ...coverBlock(t, statement, traces), title: t("documents.coverAt", { date: formatDate(date) }) }],
    positions: [positions],
  };
}

export async function ledgerStatement(request: Request): Promise<Body> {
  const { t, holder, period } = request;
  const [{ opening, block }, standing] = await Promise.all([moneyOver(request), standingAt(request)]);
  const postings = await postingTable(
    request,
    t("documents.postings"),
    { book: "account", holder, ...period },
    opening,
  );
  return { blocks: [block, ...standing.cover, postings, ...standing.positions] };
}

type ContractTotal = Pick<
  Line,
  | "symbol"
  | "boughtLots"
  | "boughtValue"
  | "soldLots"
  | "soldValue"
  | "markToMarket"
  | "premium"
  | "charges"
  | (typeof CHARGES)[number]
>;

function contractTotals({ database, holder, period }: Request) {
  const sum = (paisa: string) => takaSql(`sum(${paisa})`);
  return database.$queryRaw<ContractTotal[]>`
    SELECT symbol, sum("boughtLots")::float8 AS "boughtLots", ${sum('"boughtPaisa"')} AS "boughtValue",
      sum("soldLots")::float8 AS "soldLots", ${sum('"soldPaisa"')} AS "soldValue",
      ${sum('"markToMarketPaisa"')} AS "markToMarket", ${sum('"premiumPaisa"')} AS premium,
      ${sum('"brokeragePaisa"')} AS brokerage, ${sum('"transactionChargePaisa"')} AS "transactionCharge",
      ${sum('"transactionTaxPaisa"')} AS "transactionTax", ${sum('"vatPaisa"')} AS vat,
      ${sum('"brokeragePaisa" + "transactionChargePaisa" + "transactionTaxPaisa" + "vatPaisa"')} AS charges
    FROM "StatementLine" WHERE "accountId" = ${holder} AND ${spanSql("date", period)}
    GROUP BY symbol ORDER BY symbol`;
}

export async function transactionStatement(request: Request): Promise<Body> {
  const { t, holder: account, period } = request;
  const [{ block }, standing, totals, trades] = await Promise.all([
    moneyOver(request),
    standingAt(request),
    contractTotals(request),
    tradeTable(request, { account, ...period }, [
      { header: t("statement.date"), type: "date", cell: (trade) => trade.date },
    ]),
  ]);
  const traces = tracesOf(account, period);
  const result = (
    field: "markToMarket" | "premium",
    kind: "mark-to-market" | "premium",
  ): DraftColumn<ContractTotal> => ({
    header: t(`statement.${field}`),
    type: "gain",
    total: { of: traced(sumOf(totals, field), traces.posted(kind)) },
    cell: (total) => traced(total[field], traces.posted(kind, total.symbol)),
  });
  const contracts = table<ContractTotal>(t, {
    title: t("documents.byContract"),
    empty: t("documents.noTrades"),
    rows: totals,
    columns: [
      { header: t("statement.contract"), type: "text", cell: (total) => total.symbol },
      ...dealtColumns(t, traces),
      result("markToMarket", "mark-to-market"),
      result("premium", "premium"),
    ],
  });
  return {
    blocks: [block, ...standing.cover, contracts, chargeTable(t, totals, traces), ...standing.positions, trades],
  };
}
