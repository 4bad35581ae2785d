"use client";

import clsx from "clsx";
import { ArrowDown, ArrowUp } from "lucide-react";
import { useMemo, type ReactNode } from "react";

export interface Column<Row, Sort extends string = never> {
  header: string;
  /** What the screen shows; by default the `text`. A column with `exportOnly` shows nothing. */
  cell?: (row: Row) => ReactNode;
  /** What an export holds. A column without it is left out. */
  text?: (row: Row) => string | number | null;
  exportOnly?: boolean;
  numeric?: boolean;
  /** Wraps rather than widening the table. */
  prose?: boolean;
  /** Left out on a phone. */
  secondary?: boolean;
  /** Left out of the terminal's lists when they are narrow. */
  spare?: boolean;
  /** For a column of buttons. */
  hideHeader?: boolean;
  sort?: Sort;
  footer?: ReactNode;
}

export interface Sorting<Sort extends string> {
  sort?: Sort;
  descending?: boolean;
}

interface TableProps<Row, Sort extends string> {
  label: string;
  columns: Column<Row, Sort>[];
  rows: readonly Row[];
  rowKey: (row: Row) => string | number;
  sorting?: Sorting<Sort>;
  onSort?: (sorting: Sorting<Sort>) => void;
  /** A row can then take the focus, which chooses it for the keys that act on one. */
  selectable?: boolean;
  className?: string;
}

/** Its buttons stay in sight when the table is wider than its panel. */
const SELECTABLE_ROW =
  "scroll-mt-8 bg-surface focus-within:bg-sunken focus-within:outline focus-within:-outline-offset-1 focus-within:outline-info hover:bg-sunken lg:*:last:sticky *:last:right-0 *:last:bg-inherit";

function cellClasses({
  numeric,
  prose,
  secondary,
  spare,
}: Pick<Column<never>, "numeric" | "prose" | "secondary" | "spare">): string {
  return clsx(
    "px-2 py-2 first:pl-4 last:pr-4 sm:px-3 first-on-phone:pl-4 in-data-dense:px-2 in-data-dense:py-0.5",
    numeric ? "text-right tabular-nums" : "text-left",
    prose ? "min-w-32 wrap-anywhere" : "whitespace-nowrap",
    secondary && "secondary max-md:hidden print:table-cell",
    spare && "@max-7xl/lists:hidden",
  );
}

function cellProps<Row>(column: Column<Row, string>) {
  const { header, hideHeader, prose } = column;
  return { className: cellClasses(column), "data-label": hideHeader ? undefined : header, "data-prose": prose };
}

/** A table that is too wide for a phone shows each row as a block of labelled lines: see `[data-stacked]` in the styles. */
function stackIfCut(table: HTMLTableElement | null) {
  const frame = table?.parentElement;
  if (!table || !frame || frame.closest("[data-dense]")) return;
  const observer = new ResizeObserver(() => {
    if (matchMedia("(width < 40rem)").matches && table.offsetWidth > frame.clientWidth + 1)
      requestAnimationFrame(() => table.toggleAttribute("data-stacked", true));
  });
  observer.observe(table);
  observer.observe(frame);
  return () => observer.disconnect();
}

function Header<Row, Sort extends string>({
  column,
  sorting,
  onSort,
}: { column: Column<Row, Sort> } & Pick<TableProps<Row, Sort>, "sorting" | "onSort">) {
  const { sort, header } = column;
  const sorted = sort !== undefined && sorting?.sort === sort;
  const Arrow = sorting?.descending ? ArrowDown : ArrowUp;
  return (
    <th
      scope="col"
      aria-sort={sorted ? (sorting.descending ? "descending" : "ascending") : undefined}
      className={clsx(
        cellClasses(column),
        "sticky top-0 z-[1] bg-surface text-xs font-medium text-muted shadow-[inset_0_-1px_var(--color-line)]",
      )}
    >
      {sort !== undefined && onSort ? (
        <button
          type="button"
          className="inline-flex min-h-6 items-center gap-1 [text-align:inherit] hover:text-ink"
          onClick={() => onSort({ sort, descending: sorted && !sorting.descending })}
        >
          {header}
          {sorted && <Arrow className="size-3" aria-hidden />}
        </button>
      ) : (
        <span className={clsx(column.hideHeader && "sr-only")}>{header}</span>
      )}
    </th>
  );
}

type RowProps<Row> = { row: Row; columns: Column<Row, string>[]; selectable: boolean | undefined };

/** In a live list most rows are as they were, and are not drawn again. */
function TableRow<Row>({ row, columns, selectable }: RowProps<Row>) {
  return useMemo(
    () => (
      <tr tabIndex={selectable ? -1 : undefined} className={selectable ? SELECTABLE_ROW : "hover:bg-sunken/50"}>
        {columns.map(
          (column) =>
            !column.exportOnly && (
              <td key={column.header} {...cellProps(column)}>
                {column.cell ? column.cell(row) : column.text?.(row)}
              </td>
            ),
        )}
      </tr>
    ),
    [row, columns, selectable],
  );
}

export function Table<Row, Sort extends string = never>({
  label,
  columns,
  rows,
  rowKey,
  selectable,
  className,
  ...sorting
}: TableProps<Row, Sort>) {
  const shown = columns.filter((column) => !column.exportOnly);
  return (
    // It can take the focus so that the keyboard can scroll it.
    <div role="group" aria-label={label} tabIndex={0} className={clsx("relative overflow-auto", className)}>
      <table ref={stackIfCut} aria-label={label} className="w-full">
        <thead>
          <tr>
            {shown.map((column) => (
              <Header key={column.header} column={column} {...sorting} />
            ))}
          </tr>
        </thead>
        <tbody className="divide-y">
          {rows.map((row) => (
            <TableRow key={rowKey(row)} {...{ row, columns, selectable }} />
          ))}
        </tbody>
        {shown.some((column) => column.footer !== undefined) && (
          <tfoot className="border-t bg-sunken/50 font-semibold">
            <tr>
              {shown.map((column) => (
                <td key={column.header} {...cellProps(column)}>
                  {column.footer}
                </td>
              ))}
            </tr>
          </tfoot>
        )}
      </table>
    </div>
  );
}
