import { z } from "zod";
import { codeField } from "@/server/core/formats/fields";
import { paisaToTaka } from "@/server/core/formats/money";
import { fromDateColumn, toDateColumn, type Reads, type Rows } from "@/server/platform/database";
import { narrowed, type Scope } from "../access/viewer";
import { listSchema } from "../list.schema";
import { direction, paging } from "../lists";
import { found } from "../refused";

export const statementListSchema = listSchema(["date", "markToMarketPaisa"]).extend({ account: codeField });

const movementKindSchema = z.enum(["deposit", "withdrawal", "tear-up"]);

function summaryOf(row: Rows.Statement) {
  return {
    date: fromDateColumn(row.date),
    currency: row.currency,
    openingCash: paisaToTaka(row.openingCashPaisa),
    /** Deposits less withdrawals, with any compensation for a tear-up. */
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

function lineOf(row: Rows.StatementLine) {
  return {
    symbol: row.symbol,
    carriedLots: Number(row.carriedLots),
    boughtLots: Number(row.boughtLots),
    boughtValue: paisaToTaka(row.boughtPaisa),
    soldLots: Number(row.soldLots),
    soldValue: paisaToTaka(row.soldPaisa),
    expiredLots: Number(row.expiredLots),
    exercisedLots: Number(row.exercisedLots),
    closingLots: Number(row.carriedLots + row.boughtLots - row.soldLots - row.expiredLots),
    previousPrice: row.previousPrice.toFixed(),
    settlementPrice: row.settlementPrice.toFixed(),
    markToMarket: paisaToTaka(row.markToMarketPaisa),
    premium: paisaToTaka(row.premiumPaisa),
  };
}

export async function statementOf(database: Reads, scope: Scope, accountId: string, day: string) {
  const date = toDateColumn(day);
  const statement = found(await database.statement.findFirst({ where: { ...narrowed(scope, accountId), date } }));
  const [account, lines, postings] = await Promise.all([
    database.account.findUniqueOrThrow({ where: { id: accountId }, include: { member: true } }),
    database.statementLine.findMany({ where: { accountId, date }, orderBy: { symbol: "asc" } }),
    database.posting.findMany({
      where: { book: "account", holder: accountId, date, entry: { kind: { in: [...movementKindSchema.options] } } },
      include: { entry: true },
      orderBy: { entryId: "asc" },
    }),
  ]);
  return {
    ...summaryOf(statement),
    account: account.id,
    accountName: account.name,
    broker: account.member.name,
    lines: lines.filter((line) => !line.option).map(lineOf),
    optionLines: lines.filter((line) => line.option).map(lineOf),
    movements: postings.map(({ entry, paisa }) => ({
      id: Number(entry.id),
      at: entry.at.getTime(),
      kind: movementKindSchema.parse(entry.kind),
      reference: entry.reference,
      amount: paisaToTaka(paisa),
    })),
  };
}
