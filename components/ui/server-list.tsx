"use client";

import { keepPreviousData, replaceEqualDeep, useMutation, useQuery, type QueryKey } from "@tanstack/react-query";
import clsx from "clsx";
import { ChevronLeft, ChevronRight, Download } from "lucide-react";
import { useTranslations } from "next-intl";
import { useMemo, useState, type ReactNode } from "react";
import { toast } from "sonner";
import { MOST_ROWS, type ListInput, type Page } from "@/server/office/list.schema";
import { useErrorText } from "../api/use-error-text";
import { Button } from "./button";
import { CONTROL } from "./form";
import { Empty, Loaded } from "./states";
import { Table, type Column } from "./table";

interface ServerListProps<Row, Sort extends string> {
  /** Names the table and its export. */
  label: string;
  /** Must change whenever `load` would give other rows for the same input. */
  queryKey: QueryKey;
  load: (input: ListInput<Sort>) => Promise<Page<Row>>;
  columns: Column<Row, NoInfer<Sort>>[];
  rowKey: (row: Row) => string | number;
  empty: string;
  /** Filters and buttons, before the search box. */
  tools?: ReactNode;
  /** The buttons at the end of a row, which can then be chosen from the keyboard. */
  actions?: (row: Row) => ReactNode;
  searchable?: boolean;
  /** With no row of tools, for a list within something that has its own export. */
  bare?: boolean;
  pageSize?: number;
  /** For a list that no feed keeps fresh. */
  refreshMs?: number;
}

interface PagerProps extends Omit<Page<unknown>, "rows"> {
  input: ListInput;
  onPage: (page: number) => void;
}

function Pager({ input, total, more, onPage }: PagerProps) {
  const t = useTranslations("ui");
  const { page, pageSize } = input;
  if (total <= pageSize && page === 1) return null;
  const last = Math.min(page * pageSize, total);
  return (
    <div className="flex items-center justify-end gap-1 border-t px-3 py-1.5 text-xs text-muted in-data-dense:py-0.5">
      <span className="mr-2 tabular-nums">
        {t(more ? "rangeOfMore" : "range", { first: Math.min((page - 1) * pageSize + 1, total), last, total })}
      </span>
      <Button
        tone="quiet"
        size="tiny"
        repeatable
        aria-label={t("previousPage")}
        disabled={page === 1}
        onClick={() => onPage(page - 1)}
      >
        <ChevronLeft aria-hidden />
      </Button>
      <Button
        tone="quiet"
        size="tiny"
        repeatable
        aria-label={t("nextPage")}
        disabled={last >= total}
        onClick={() => onPage(page + 1)}
      >
        <ChevronRight aria-hidden />
      </Button>
    </div>
  );
}

/** A row that has not changed stays the same object, though a new one above has moved it down. */
function keepingRows<Row>(old: Page<Row> | undefined, page: Page<Row>, rowKey: (row: Row) => string | number) {
  const known = new Map(old?.rows.map((row) => [rowKey(row), row]));
  return { ...page, rows: page.rows.map((row) => replaceEqualDeep(known.get(rowKey(row)), row)) };
}

/** A list that the server searches, sorts and pages, with an export of every row that matches. */
export function ServerList<Row, Sort extends string>(props: ServerListProps<Row, Sort>) {
  const { label, queryKey, load, columns, rowKey, empty, tools, searchable = true, pageSize = 25, refreshMs } = props;
  const { actions } = props;
  const t = useTranslations("ui");
  const errorText = useErrorText();
  const [input, setInput] = useState<ListInput<Sort>>({ search: "", page: 1, pageSize });
  const shownColumns = useMemo(
    () => (actions ? [...columns, { header: t("actions"), hideHeader: true, numeric: true, cell: actions }] : columns),
    [actions, columns, t],
  );
  const query = useQuery({
    queryKey: [...queryKey, input],
    async queryFn({ client, queryKey: key }) {
      const page = await load(input);
      return keepingRows(client.getQueryData<Page<Row>>(key), page, rowKey);
    },
    structuralSharing: false,
    placeholderData: keepPreviousData,
    refetchInterval: refreshMs,
  });
  // The rows of a later page can go away, as orders fill or a filter changes.
  const lastPage =
    query.data && !query.isPlaceholderData ? Math.max(1, Math.ceil(query.data.total / pageSize)) : input.page;
  if (input.page > lastPage) setInput({ ...input, page: lastPage });

  const exporting = useMutation({
    async mutationFn() {
      const [{ rows, total }, { downloadCsv }] = await Promise.all([
        load({ ...input, page: 1, pageSize: MOST_ROWS }),
        import("./csv"),
      ]);
      const exported = columns.filter((column) => column.text);
      downloadCsv(label, [
        exported.map((column) => column.header),
        ...rows.map((row) => exported.map((column) => column.text?.(row) ?? null)),
      ]);
      if (total > MOST_ROWS) toast.warning(t("exportCut", { rows: MOST_ROWS }));
    },
    onError: (error) => toast.error(errorText(error, true)),
  });

  return (
    <div className="flex h-full min-h-0 flex-col">
      <div
        hidden={props.bare}
        className="flex flex-wrap items-center gap-2 border-b px-4 py-2 in-data-dense:px-2 in-data-dense:py-1 print:hidden"
      >
        {tools}
        <div className="ml-auto flex min-w-0 items-center gap-2">
          {searchable && (
            <input
              type="search"
              maxLength={100}
              aria-label={t("search")}
              placeholder={t("search")}
              className={clsx(CONTROL, "h-7 max-w-48 text-xs")}
              value={input.search}
              onChange={(event) => setInput({ ...input, search: event.target.value, page: 1 })}
            />
          )}
          <Button
            size="small"
            pending={exporting.isPending}
            disabled={!query.data?.total}
            onClick={() => exporting.mutate()}
          >
            <Download aria-hidden />
            {t("export")}
          </Button>
        </div>
      </div>
      <Loaded query={query}>
        {({ rows, total, more }) => (
          <>
            {rows.length === 0 ? (
              <Empty>{input.search.trim() ? t("noMatch", { search: input.search }) : empty}</Empty>
            ) : (
              <Table
                {...{ label, rows, rowKey }}
                columns={shownColumns}
                selectable={actions !== undefined}
                className="min-h-0 flex-1"
                sorting={input}
                onSort={(sorting) => setInput({ ...input, ...sorting, page: 1 })}
              />
            )}
            <Pager input={input} total={total} more={more} onPage={(page) => setInput({ ...input, page })} />
          </>
        )}
      </Loaded>
    </div>
  );
}
