"use client";

import clsx from "clsx";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Exact } from "@/server/core/formats/decimals";
import {
  FIRST_ROWS,
  formatCell,
  isNumeric,
  totalType,
  valueOf,
  type Block,
  type Cell,
  type CellType,
  type TableBlock,
} from "@/server/office/sheets/sheet.schema";
import { toneOf } from "../ui/figures";
import { Card } from "../ui/layout";
import { ServerList } from "../ui/server-list";
import { Empty } from "../ui/states";
import { useDates } from "../messages/dates";
import { Table, type Column } from "../ui/table";
import { useSheetSource, type SheetRequest } from "./sheet-request";
import { Traced } from "./traced";

function CellView({ label, type, cell }: { label: string; type: CellType; cell: Cell }) {
  const [figure, value] = [formatCell(type, cell, useDates()), valueOf(cell)];
  const tone = value !== null && (type === "gain" || type === "position") && toneOf(new Exact(value).comparedTo(0));
  const shown = (
    <span
      className={clsx(isNumeric(type) ? "whitespace-nowrap tabular-nums" : type === "prose" && "wrap-anywhere", tone)}
    >
      {figure}
    </span>
  );
  if (typeof cell !== "object" || cell === null) return shown;
  return (
    <Traced {...{ label, figure }} trace={cell.trace}>
      {shown}
    </Traced>
  );
}

/** One of a list of labelled figures. */
export function Entry({ label, total, children }: { label: ReactNode; total?: boolean; children: ReactNode }) {
  return (
    <div className={clsx("flex justify-between gap-4 py-1.5", total && "mt-1 border-t pt-2.5 font-semibold")}>
      <dt className={clsx("min-w-0 wrap-anywhere", !total && "text-muted")}>{label}</dt>
      <dd>{children}</dd>
    </div>
  );
}

interface Row {
  place: number;
  cells: Cell[];
}

interface BlockProps<Shown> {
  request: SheetRequest;
  block: Shown;
  index: number;
}

function TableView({ request, block, index }: BlockProps<TableBlock>) {
  const t = useTranslations("behind");
  const dates = useDates();
  const source = useSheetSource(request);
  const { title, count, totals, empty } = block;
  if (count === 0) return <Empty>{empty}</Empty>;
  const labelOf = (cells: Cell[], first: CellType, column: string) =>
    t("of", { row: formatCell(first, cells[0] ?? null, dates), column });
  const columns = block.columns.map(({ header, type, secondary }, place): Column<Row> => ({
    ...{ header, secondary, numeric: isNumeric(type), prose: type === "prose" },
    cell: ({ cells }) => (
      <CellView
        label={labelOf(cells, block.columns[0]?.type ?? "text", header)}
        type={type}
        cell={cells[place] ?? null}
      />
    ),
    footer: totals ? (
      <CellView
        label={labelOf(totals, "text", header)}
        type={totalType(block.columns, place)}
        cell={totals[place] ?? null}
      />
    ) : undefined,
  }));
  const numbered = (rows: Cell[][], skipped = 0) => rows.map((cells, place) => ({ place: skipped + place, cells }));
  if (block.rows.length === count)
    return <Table label={title} columns={columns} rows={numbered(block.rows)} rowKey={(row) => row.place} />;
  async function load({ page, pageSize }: { page: number; pageSize: number }) {
    const found = page === 1 ? block : (await source({ block: index, page, pageSize })).blocks[index];
    return { rows: numbered(found?.kind === "table" ? found.rows : [], (page - 1) * pageSize), total: count };
  }
  return (
    <ServerList<Row, never>
      {...{ load, columns, empty }}
      label={title}
      queryKey={["sheet-rows", request, index]}
      rowKey={(row) => row.place}
      pageSize={FIRST_ROWS}
      bare
    />
  );
}

export function BlockView({ block, half, ...place }: BlockProps<Block> & { half: boolean }) {
  const flush = block.kind === "table";
  return (
    <Card title={block.title} flush={flush} className={clsx("compact-tables", !half && "md:col-span-2")}>
      {block.kind === "table" && <TableView block={block} {...place} />}
      {block.kind === "text" && (
        <div className="grid gap-2 wrap-anywhere whitespace-pre-line">
          {block.paragraphs.map((paragraph, index) => (
            <p key={index}>{paragraph}</p>
          ))}
        </div>
      )}
      {block.kind === "figures" && (
        <dl className="max-w-2xl">
          {block.rows.map(({ total, ...figure }, index) => (
            <Entry key={index} label={figure.label} total={total}>
              <CellView {...figure} />
            </Entry>
          ))}
        </dl>
      )}
      {block.note && <p className={clsx("text-xs text-muted", flush ? "border-t px-4 py-2" : "mt-2")}>{block.note}</p>}
    </Card>
  );
}
