import { PrismaPg } from "@prisma/adapter-pg";
import { PrismaClient, type Prisma } from "./generated/client";
import { log } from "./log";
import { connectionOptions } from "./postgres/connection";

export { Prisma } from "./generated/client";
export type * as Rows from "./generated/client";

export type Database = PrismaClient;
/** The database, or a transaction in it. */
export type Queries = Prisma.TransactionClient;

export function openDatabase(url: string): Database {
  const onError = (error: Error) => log.warn({ err: error }, "A database connection was lost");
  const adapter = new PrismaPg(connectionOptions(url), { onPoolError: onError, onConnectionError: onError });
  return new PrismaClient({ adapter, transactionOptions: { maxWait: 10_000, timeout: 30_000 } });
}

/** Prisma carries a DATE column as midnight UTC. */
export function toDateColumn(date: string): Date {
  return new Date(date);
}

export function fromDateColumn(column: Date): string {
  return column.toISOString().slice(0, 10);
}

type Reading = "findMany" | "findFirst" | "findUnique" | "findUniqueOrThrow" | "count" | "aggregate" | "groupBy";

/** The database without its ways to write. */
export type Reads = Pick<Database, "$queryRaw"> & {
  [Model in Uncapitalize<Prisma.ModelName>]: Pick<Database[Model], Reading>;
};
