import { z } from "zod";
import { ENTRY_KINDS } from "@/server/core/clearing/ledger";
import { codeField } from "@/server/core/formats/fields";
import { paisaToTaka } from "@/server/core/formats/money";
import { fromDateColumn, toDateColumn, type Reads, type Rows } from "@/server/platform/database";
import { narrowed, type Scope } from "../access/viewer";
import type { AccountKind } from "../documents/document.schema";
import { DAILY_KINDS } from "../ledger/trace.schema";
import { listSchema } from "../list.schema";
import { direction, paging } from "../lists";
import { found } from "../refused";
import { lineOf } from "./statement-lines";

export const statementListSchema = listSchema(["date", "markToMarketPaisa"]).extend({ account: codeField });

const entryKindSchema = z.enum(ENTRY_KINDS);

function summaryOf(row: Rows.Statement) {
  return {
    date: fromDateColumn(row.date),
    currency: row.currency,
    openingCash: paisaToTaka(row.openingCashPaisa),
    /** Deposits less withdrawals, with any compensation or other transfer. */
    moved: paisaToTaka(
      row.closingCashPaisa - row.openingCashPaisa - row.markToMarketPaisa - row.premiumPaisa + row.chargesPaisa,
    ),
    charges: paisaToTaka(row.chargesPaisa),
    markToMarket: paisaToTaka(row.markToMarketPaisa),
    premium: paisaToTaka(row.premiumPaisa),
    closingCash: paisaToTaka(row.closingCashPaisa),
    margin: paisaToTaka(row.marginPaisa),
    free: paisaToTaka(row.closingCashPaisa - row.marginPaisa),
  };
}

export async function listStatements(database: Reads, scope: Scope, input: z.infer<typeof statementListSchema>) {
  const where = narrowed(scope, input.account);
  const order = direction(input, "desc");
  const [statements, total] = await Promise.all([
    database.statement.findMany({
      where,
      orderBy: [{ [input.sort ?? "date"]: order }, { date: order }],
      ...paging(input),
    }),
    database.statement.count({ where }),
  ]);
  return { rows: statements.map(summaryOf), total };
}

/** A statement's figures, from tables that never change. The caller has checked whose they are. */
export async function figuresOf(database: Reads, accountId: string, day: string) {
  const date = toDateColumn(day);
  const [statement, lines, postings] = await Promise.all([
    database.statement.findUniqueOrThrow({ where: { accountId_date: { accountId, date } } }),
    database.statementLine.findMany({ where: { accountId, date }, orderBy: { symbol: "asc" } }),
    database.posting.findMany({
      where: { book: "account", holder: accountId, date, entry: { kind: { notIn: [...DAILY_KINDS] } } },
      include: { entry: true },
      orderBy: [{ entryId: "asc" }, { line: "asc" }],
    }),
  ]);
  const { marginPaisa, initialMarginPaisa, extremeLossMarginPaisa } = statement;
  return {
    ...summaryOf(statement),
    initialMargin: paisaToTaka(initialMarginPaisa),
    extremeLossMargin: paisaToTaka(extremeLossMarginPaisa),
    otherMargin: paisaToTaka(marginPaisa - initialMarginPaisa - extremeLossMarginPaisa),
    lines: lines.filter((line) => !line.option).map(lineOf),
    optionLines: lines.filter((line) => line.option).map(lineOf),
    movements: postings.map(({ entry, line, paisa }) => ({
      id: Number(entry.id),
      line,
      at: entry.at.getTime(),
      kind: entryKindSchema.parse(entry.kind),
      reference: entry.reference,
      amount: paisaToTaka(paisa),
    })),
  };
}
export type StatementFigures = Awaited<ReturnType<typeof figuresOf>>;

export async function statementOf(database: Reads, scope: Scope, accountId: string, day: string) {
  const where = { ...narrowed(scope, accountId), date: toDateColumn(day) };
  const { memberId } = found(await database.statement.findFirst({ where }));
  const [figures, account, broker, documents] = await Promise.all([
    figuresOf(database, accountId, day),
    database.account.findUniqueOrThrow({ where: { id: accountId } }),
    database.member.findUniqueOrThrow({ where: { id: memberId } }),
    database.document.findMany({ where }),
  ]);
  const idOf = (kind: AccountKind) => Number(documents.find((document) => document.kind === kind)?.id) || null;
  return {
    ...figures,
    account: account.id,
    accountName: account.name,
    broker: broker.name,
    /** Null for the few moments between the close and their issue, and for a note on a day without trades. */
    documents: { marginStatement: idOf("margin-statement"), contractNote: idOf("contract-note") },
  };
}
