import { destination, pino, type DestinationStream } from "pino";
import { errorCode } from "./failure";

/** The messages of these quote the values that a query or a request carried. */
const QUOTES_DATA = /^(Prisma|DriverAdapter|Database|Zod|\$Zod|Syntax|TRPC)/;
const MOST_CAUSES = 4;

/** Hides e-mail addresses, the passwords in addresses, and numbers as long as a phone's, an identity card's or a bank account's. */
function masked(text: string): string {
  return text
    .slice(0, 2000)
    .replace(/[^\s@<>"'/]+@[^\s@<>"'/]+/g, "[address]")
    .replace(/\+?\d(?:[ -]?\d){9,}/g, "[number]");
}

/** What kind of error it was and where, with none of the fields in which libraries keep the data behind it. */
function describe(error: unknown, depth = 0): object {
  if (!(error instanceof Error)) return { type: typeof error };
  const type = error.constructor.name;
  const quotes = QUOTES_DATA.test(type) || QUOTES_DATA.test(error.name);
  const frames = (error.stack ?? "").replace(error.message, "").split("\n");
  return {
    type,
    code: errorCode(error) ?? undefined,
    message: quotes ? undefined : masked(error.message),
    stack: frames.filter((line) => /^\s+at /.test(line)).map((line) => line.trim()),
    cause: error.cause === undefined || depth === MOST_CAUSES ? undefined : describe(error.cause, depth + 1),
  };
}

export function openLog(level: string, stream: DestinationStream) {
  return pino(
    {
      level,
      serializers: { err: (error: unknown) => describe(error), msg: (text: unknown) => masked(String(text)) },
    },
    stream,
  );
}

/** JSON lines on standard error, which leaves standard output to a command's own results. */
export const log = openLog(process.env.HAAT_LOG ?? "warn", destination({ dest: 2, sync: true }));
