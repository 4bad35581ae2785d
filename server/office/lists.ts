import { Prisma } from "@/server/platform/database";
import type { ListInput, Page } from "./list.schema";

export function paging({ page, pageSize }: ListInput): { skip: number; take: number } {
  return { skip: (page - 1) * pageSize, take: pageSize };
}

/** For a list that is whole in memory. */
export function pageOf<Row>(rows: Row[], input: ListInput): Page<Row> {
  const { skip, take } = paging(input);
  return { rows: rows.slice(skip, skip + take), total: rows.length };
}

export function direction({ descending }: ListInput, usual: "asc" | "desc"): "asc" | "desc" {
  if (descending === undefined) return usual;
  return descending ? "desc" : "asc";
}

/** Matches rows that have the search text in any of the columns. `%` and `_` stand for themselves. */
export function searching<const Column extends string>({ search }: ListInput, ...columns: Column[]) {
  const filter = { contains: search.replace(/[\\%_]/g, "\\$&"), mode: "insensitive" } as const;
  const inColumn = (column: Column) => {
    const where: Partial<Record<Column, typeof filter>> = {};
    where[column] = filter;
    return where;
  };
  return search === "" ? {} : { OR: columns.map(inColumn) };
}

/** The same in SQL, over the columns of a list that is written in the source. An empty search reads none of them. */
export function searchingSql({ search }: Pick<ListInput, "search">, columns: string): Prisma.Sql {
  if (search === "") return Prisma.sql`true`;
  return Prisma.sql`strpos(lower(concat_ws(' ', ${Prisma.raw(columns)})), lower(${search})) > 0`;
}
