// Sends a column to PostgreSQL as an array in its binary form, which neither side has to escape or scan.
import { assert } from "@/server/core/assert";

export type Cell = string | number | bigint | boolean | null;

/** `instant` is milliseconds since 1970, stored as a timestamp. */
export type ColumnType = "text" | "int" | "bigint" | "numeric" | "boolean" | "date" | "instant" | "json" | "jsonb";

const HEADER_BYTES = 20;
const LENGTH_BYTES = 4;
const WORD = 2 ** 32;
/** PostgreSQL counts from the year 2000. */
const EPOCH_MS = Date.UTC(2000, 0, 1);

interface Form {
  sql: string;
  oid: number;
  bytes(cell: NonNullable<Cell>): number;
  /** Returns the offset after the value. */
  write(buffer: Buffer, cell: NonNullable<Cell>, offset: number): number;
}

function writeInt64(buffer: Buffer, cell: NonNullable<Cell>, offset: number): number {
  if (typeof cell !== "number") return buffer.writeBigInt64BE(BigInt(cell), offset);
  assert(Number.isSafeInteger(cell), "a whole-number column holds a safe integer");
  const high = Math.floor(cell / WORD);
  return buffer.writeUInt32BE(cell - high * WORD, buffer.writeInt32BE(high, offset));
}

const TEXT: Form = {
  sql: "text",
  oid: 25,
  bytes: (cell) => Buffer.byteLength(String(cell)),
  write: (buffer, cell, offset) => offset + buffer.write(String(cell), offset),
};
const BIGINT: Form = { sql: "bigint", oid: 20, bytes: () => 8, write: writeInt64 };

/** A type that travels in another's form is cast by the statement. */
const FORMS: Record<ColumnType, Form> = {
  text: TEXT,
  numeric: TEXT,
  date: TEXT,
  json: TEXT,
  jsonb: TEXT,
  int: BIGINT,
  bigint: BIGINT,
  boolean: {
    sql: "boolean",
    oid: 16,
    bytes: () => 1,
    write: (buffer, cell, at) => buffer.writeUInt8(Number(cell), at),
  },
  instant: {
    sql: "timestamptz",
    oid: 1184,
    bytes: () => 8,
    write: (buffer, cell, offset) => writeInt64(buffer, BigInt(Number(cell) - EPOCH_MS) * 1000n, offset),
  },
};

export function parameterOf(type: ColumnType, parameter: number): string {
  return `$${parameter}::${FORMS[type].sql}[]`;
}

export function valueOf(type: ColumnType, column: string): string {
  return type === "instant" ? column : `${column}::${type}`;
}

/** `cells` are of mixed kinds, over which `for…of` makes an object a step, and this runs for every column of every commit. */
export function arrayOf(type: ColumnType, cells: readonly Cell[]): Buffer {
  const form = FORMS[type];
  const bytes = cells.reduce<number>((sum, cell) => (cell === null ? sum : sum + form.bytes(cell)), 0);
  const buffer = Buffer.allocUnsafe(HEADER_BYTES + cells.length * LENGTH_BYTES + bytes);
  // One dimension, which may have nulls, of this type and length, counted from one.
  let offset = [1, 1, form.oid, cells.length, 1].reduce((at, word) => buffer.writeInt32BE(word, at), 0);
  cells.forEach((cell) => {
    const start = offset + LENGTH_BYTES;
    const end = cell === null ? start : form.write(buffer, cell, start);
    buffer.writeInt32BE(cell === null ? -1 : end - start, offset);
    offset = end;
  });
  return buffer;
}
