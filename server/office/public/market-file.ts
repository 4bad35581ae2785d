// The day's prices for every contract, in the columns that commodity traders know.
import { stringify } from "csv-stringify/sync";
import { z } from "zod";
import { contractFieldsSchema } from "@/server/core/contracts/contract.schema";
import { dateField } from "@/server/core/formats/fields";
import { paisaToTaka } from "@/server/core/formats/money";
import { fromDateColumn, toDateColumn, type Prisma, type Reads } from "@/server/platform/database";
import { listSchema } from "../list.schema";
import { direction, paging } from "../lists";
import { expiryDates } from "../market/calendar";
import { found } from "../refused";

const takaOf = (paisa: Prisma.Decimal | null | undefined) => paisaToTaka(BigInt(paisa?.toFixed() ?? 0));

/** Futures come before options, and each by commodity, expiry and strike. Only a closed day has a file. */
export async function marketFile(database: Reads, date: string) {
  found(await database.closedDay.findUnique({ where: { date: toDateColumn(date) } }));
  const [days, expiryOf] = await Promise.all([
    database.contractDay.findMany({
      where: { date: toDateColumn(date), close: { not: null } },
      include: { contract: true },
    }),
    expiryDates(database),
  ]);
  const rows = days.map((day) => {
    const { commodity, commodityName, option, expiryDate } = contractFieldsSchema.parse(day.contract.spec);
    const traded = (price: Prisma.Decimal | null) => (day.tradeCount > 0 ? (price?.toFixed() ?? null) : null);
    return {
      ...{ date, commodity, commodityName, symbol: day.symbol },
      instrument: option ? ("OPTFUT" as const) : ("FUTCOM" as const),
      expiry: expiryOf.get(day.symbol) ?? expiryDate,
      optionType: option && (option.right === "call" ? ("CE" as const) : ("PE" as const)),
      strike: option?.strike ?? null,
      ...{ open: traded(day.open), high: traded(day.high), low: traded(day.low) },
      close: found(day.close).toFixed(),
      previousClose: day.previousClose.toFixed(),
      volumeLots: Number(day.volumeLots),
      value: takaOf(day.turnoverPaisa),
      openInterestLots: Number(day.openInterestLots),
    };
  });
  const groupOf = (row: (typeof rows)[number]) => [row.instrument, row.commodity, row.expiry, row.optionType].join(" ");
  return rows.sort((a, b) => groupOf(a).localeCompare(groupOf(b)) || Number(a.strike) - Number(b.strike));
}
export type MarketFileRow = Awaited<ReturnType<typeof marketFile>>[number];

/** Programs read these, so they are never translated, and a new one only ever goes at the end. */
const COLUMNS = {
  date: "Date",
  instrument: "Instrument",
  symbol: "Symbol",
  expiry: "Expiry",
  optionType: "Option type",
  strike: "Strike",
  open: "Open",
  high: "High",
  low: "Low",
  close: "Close",
  previousClose: "Previous close",
  volumeLots: "Volume",
  value: "Value",
  openInterestLots: "Open interest",
} satisfies Partial<Record<keyof MarketFileRow, string>>;

/** It holds only codes and figures, so nothing in it needs guarding from a spreadsheet. */
export function marketFileCsv(rows: MarketFileRow[]): string {
  return stringify(rows, { header: true, columns: COLUMNS, record_delimiter: "windows" });
}

export const archiveSchema = listSchema(["date"]).extend({ until: dateField.optional() });

export async function listArchive(database: Reads, input: z.infer<typeof archiveSchema>) {
  const where = { date: { lte: input.until === undefined ? undefined : toDateColumn(input.until) } };
  const [days, total] = await Promise.all([
    database.closedDay.findMany({ where, orderBy: { date: direction(input, "desc") }, ...paging(input) }),
    database.closedDay.count({ where }),
  ]);
  const totals = await database.contractDay.groupBy({
    by: ["date"],
    where: { date: { in: days.map(({ date }) => date) } },
    _sum: { volumeLots: true, turnoverPaisa: true, openInterestLots: true },
  });
  const rows = days.map(({ date }) => {
    const sum = totals.find((group) => group.date.getTime() === date.getTime())?._sum;
    return {
      date: fromDateColumn(date),
      volumeLots: Number(sum?.volumeLots ?? 0),
      value: takaOf(sum?.turnoverPaisa),
      openInterestLots: Number(sum?.openInterestLots ?? 0),
    };
  });
  return { rows, total };
}
