// A sheet as a PDF or a CSV file.
import { stringify } from "csv-stringify/sync";
import { datesIn } from "@/components/messages/dates";
import type { Translator } from "@/components/messages/translator";
import { CSV_OPTIONS } from "@/server/core/formats/spreadsheet";
import { renderPdf } from "@/server/platform/pdf/pdf";
import type { PrintedBlock } from "@/server/platform/pdf/printout";
import { Refused } from "../refused";
import {
  countRows,
  formatCell,
  isNumeric,
  MOST_PRINTED_ROWS,
  totalType,
  valueOf,
  type Block,
  type Cell,
  type Part,
  type Party,
  type Sheet,
  type SheetFormat,
  type TableBlock,
} from "./sheet.schema";

/** Gives a sheet, or a part of it. */
export type SheetSource = (part?: Part) => Promise<Sheet>;

export const MEDIA_TYPES: Record<SheetFormat, string> = { pdf: "application/pdf", csv: "text/csv; charset=utf-8" };

/** Few enough that the engine, which shares this thread, is not kept waiting. */
export const ROWS_A_TURN = 10_000;

export function fileNameOf({ fileName }: Sheet, format: SheetFormat): string {
  return `${fileName.replace(/[^\w.-]+/g, "-")}.${format}`;
}

async function* pagesOf(source: SheetSource, table: TableBlock, block: number): AsyncGenerator<Cell[][]> {
  if (table.rows.length === table.count) {
    yield table.rows;
    return;
  }
  for (let page = 1; (page - 1) * ROWS_A_TURN < table.count; page++) {
    const found = (await source({ block, page, pageSize: ROWS_A_TURN })).blocks[block];
    if (found?.kind !== "table" || found.count !== table.count) throw new Refused({ code: "changed-meanwhile" });
    yield found.rows;
  }
}

async function printedBlock(t: Translator, source: SheetSource, block: Block, index: number): Promise<PrintedBlock> {
  const dates = datesIn(t);
  const titled = { title: block.title, note: block.note ?? null };
  if (block.kind === "text") return { ...block, ...titled };
  if (block.kind === "figures") {
    const rows = block.rows.map(({ label, type, cell, total = false }) => ({
      label,
      value: formatCell(type, cell, dates),
      total,
    }));
    return { kind: "figures", ...titled, rows };
  }
  const { columns, totals, empty } = block;
  const rows: string[][] = [];
  for await (const page of pagesOf(source, block, index)) {
    for (const cells of page)
      rows.push(columns.map(({ type }, place) => formatCell(type, cells[place] ?? null, dates)));
  }
  return {
    kind: "table",
    ...titled,
    columns: columns.map(({ header, type }) => ({ header, numeric: isNumeric(type), wraps: type === "prose" })),
    rows,
    totals: totals?.map((cell, place) => formatCell(totalType(columns, place), cell, dates)) ?? null,
    empty,
  };
}

/** `sheet` is what `source` gives with no part. */
export async function pdfOf(t: Translator, sheet: Sheet, source: SheetSource): Promise<Buffer> {
  const rows = countRows(sheet);
  if (rows > MOST_PRINTED_ROWS) throw new Refused({ code: "too-long-to-print", rows, mostRows: MOST_PRINTED_ROWS });
  const { title, issuer, addressee, facts, signature, footer, madeAt, landscape = false } = sheet;
  return renderPdf({
    ...{ title, issuer, addressee, facts, signature, footer, madeAt, landscape },
    language: t("sheet.language"),
    warning: sheet.mock ? t("shell.mock") : null,
    blocks: await Promise.all(sheet.blocks.map((block, index) => printedBlock(t, source, block, index))),
    pageLabel: t("sheet.page", { page: "{page}", pages: "{pages}" }),
  });
}

/** The heading, and then each block under its title after an empty row. Figures are plain decimals. */
export async function* csvOf(t: Translator, sheet: Sheet, source: SheetSource): AsyncGenerator<string> {
  const write = (rows: Cell[][]) =>
    stringify(
      rows.map((cells) => cells.map(valueOf)),
      { ...CSV_OPTIONS, bom: false },
    );
  const partyRows = (party: Party | null) => (party ? [[party.name, ...party.lines]] : []);
  yield stringify([[sheet.title]], CSV_OPTIONS);
  if (sheet.mock) yield write([[t("shell.mock")]]);
  yield write([
    ...partyRows(sheet.issuer),
    ...partyRows(sheet.addressee),
    ...sheet.facts.map(({ label, value }) => [label, value]),
  ]);
  for (const [index, block] of sheet.blocks.entries()) {
    yield write([[], [block.title]]);
    if (block.kind === "text") yield write(block.paragraphs.map((paragraph) => [paragraph]));
    if (block.kind === "figures") yield write(block.rows.map(({ label, cell }) => [label, cell]));
    if (block.kind !== "table") continue;
    yield write([block.columns.map(({ header }) => header)]);
    for await (const page of pagesOf(source, block, index)) yield write(page);
    if (block.totals && block.count > 0) yield write([block.totals]);
  }
  if (sheet.signature) yield write([[], ...partyRows(sheet.signature)]);
}
