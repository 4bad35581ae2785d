"use client";

import type { ReactNode } from "react";
import type { ListInput, Page } from "@/server/office/list.schema";
import { SLOW_MS } from "../../risk/pace";
import { Card } from "../../ui/layout";
import { ServerList } from "../../ui/server-list";
import type { Column } from "../../ui/table";

interface ListCardProps<Row> {
  title: string;
  /** Whatever else changes the rows that `load` gives. */
  filter?: unknown;
  load: (input: Pick<ListInput, "search" | "page" | "pageSize">) => Promise<Page<Row>>;
  columns: Column<Row>[];
  rowKey: (row: Row) => string | number;
  empty: string;
  actions?: ReactNode;
  tools?: ReactNode;
  searchable?: boolean;
  refreshMs?: number;
}

/** A list in the order that the server chooses, which is the most pressing or the newest first. */
export function ListCard<Row>({ title, filter, load, actions, refreshMs = SLOW_MS, ...list }: ListCardProps<Row>) {
  return (
    <Card flush title={title} actions={actions}>
      <ServerList
        {...{ ...list, refreshMs }}
        label={title}
        pageSize={15}
        queryKey={["securities", title, filter]}
        load={({ search, page, pageSize }) => load({ search, page, pageSize })}
      />
    </Card>
  );
}
