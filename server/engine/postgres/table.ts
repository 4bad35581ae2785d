// Describes how a batch's changes become rows, and writes any number of tables in one statement.
import type { Batch } from "../store";
import { arrayOf, parameterOf, valueOf, type Cell, type ColumnType } from "./columns";

export type Columns<Row> = Record<string, [ColumnType, (row: Row, batch: Batch) => Cell]>;

interface TableDescription<Row> {
  name: string;
  /** With a key, rows replace those that have it. Without one, they are only added. */
  key?: string[];
  /** How a column's stored value and its new one combine, as SQL, where the new does not simply replace it. */
  merge?: Record<string, (stored: string, given: string) => string>;
  /** The rows exist already, and only these of their columns are written. */
  update?: true;
  /** Deletes the rows that match on every column instead. */
  remove?: true;
  rows(batch: Batch): Iterable<Row>;
  columns: Columns<Row>;
}

export interface Table {
  /** One array for each column, or null if the batch has no rows for this table. */
  arrays(batch: Batch): Buffer[] | null;
  sql(firstParameter: number): string;
}

const quoted = (name: string) => `"${name}"`;

function statement<Row>(
  { name, key, merge, update, remove, columns }: TableDescription<Row>,
  firstParameter: number,
): string {
  const entries = Object.entries(columns);
  const names = Object.keys(columns).map(quoted);
  const arrays = entries.map(([, [type]], index) => parameterOf(type, firstParameter + index));
  const values = entries.map(([column, [type]]) => `${valueOf(type, quoted(column))} AS ${quoted(column)}`);
  const select = `SELECT ${values.join(", ")} FROM unnest(${arrays.join(", ")}) AS given (${names.join(", ")})`;
  if (remove) return `DELETE FROM "${name}" WHERE (${names.join(", ")}) IN (${select})`;
  const insert = `INSERT INTO "${name}" (${names.join(", ")}) ${select}`;
  if (!key) return insert;
  const updates = Object.keys(columns)
    .filter((column) => !key.includes(column))
    .map((column) => {
      const given = `excluded."${column}"`;
      return `"${column}" = ${merge?.[column]?.(`"${name}"."${column}"`, given) ?? given}`;
    });
  const same = key.map((column) => `"${name}"."${column}" = excluded."${column}"`).join(" AND ");
  if (update) return `UPDATE "${name}" SET ${updates.join(", ")} FROM (${select}) AS excluded WHERE ${same}`;
  return `${insert} ON CONFLICT (${key.map(quoted).join(", ")}) DO UPDATE SET ${updates.join(", ")}`;
}

export function table<Row>(description: TableDescription<Row>): Table {
  const columns = Object.values(description.columns);
  return {
    arrays(batch) {
      const rows = [...description.rows(batch)];
      if (rows.length === 0) return null;
      return columns.map(([type, read]) =>
        arrayOf(
          type,
          rows.map((row) => read(row, batch) ?? null),
        ),
      );
    },
    sql: (firstParameter) => statement(description, firstParameter),
  };
}

/** Builds the statement that commits a batch: one round trip, all or nothing, and only under the right epoch. */
export class BatchWriter {
  private readonly texts = new Map<string, string>();

  constructor(private readonly tables: Table[]) {}

  query(batch: Batch, epoch: string): { name: string; text: string; values: unknown[] } {
    const values: unknown[] = [epoch];
    const parts: { table: Table; firstParameter: number }[] = [];
    let used = 0n;
    for (const [index, table] of this.tables.entries()) {
      const arrays = table.arrays(batch);
      if (!arrays) continue;
      parts.push({ table, firstParameter: values.length + 1 });
      values.push(...arrays);
      used |= 1n << BigInt(index);
    }
    const name = `commit_${used.toString(36)}`;
    let text = this.texts.get(name);
    if (text === undefined) {
      const writes = parts.map(({ table, firstParameter }, index) => `write${index} AS (${table.sql(firstParameter)})`);
      text = `WITH ${writes.join(",\n")}\nSELECT hold_engine_lease($1::bigint)`;
      this.texts.set(name, text);
    }
    return { name, text, values };
  }
}
