// A backup is gzipped lines of JSON: a header, then each table's heading and rows, then an end that seals them all.
// A row is an array of PostgreSQL's own text for each value, so nothing is rounded or reordered on the way.
import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { pipeline } from "node:stream";
import { createGunzip } from "node:zlib";
import { z } from "zod";
import { errorCode, errorMessage, Failure } from "../failure";

export const FORMAT = "haat-backup";
export const VERSION = 1;

export const headerSchema = z.object({
  format: z.literal(FORMAT),
  version: z.literal(VERSION),
  takenAt: z.iso.datetime(),
  /** Those that the database had, which say what its tables were like. */
  migrations: z.array(z.string()),
  journal: z.object({ seq: z.int(), hash: z.string() }),
  /** By which the exchange's secret can be known again, and the secret itself if the backup carries it. */
  secretCheck: z.string().nullable(),
  secret: z.string().nullable(),
});
export type Header = z.infer<typeof headerSchema>;

const headingSchema = z.union([
  z.strictObject({ table: z.string(), columns: z.array(z.string()) }),
  z.strictObject({ sequence: z.string(), value: z.string() }),
]);
export type Heading = z.infer<typeof headingSchema>;

const openingSchema = z.object({ format: z.literal(FORMAT), version: z.int() });
const endSchema = z.strictObject({ sha256: z.string() });

/** Rows stay as text, and come about this much at a time. */
const ROWS_BYTES = 1024 * 1024;
const [NEWLINE, ARRAY_START] = [0x0a, 0x5b];

export type Part = { header: Header } | Heading | { rows: string[] };

export const lineOf = (record: Header | Heading) => `${JSON.stringify(record)}\n`;

/** Passes the text on, and adds the end. */
export async function* sealed(texts: AsyncIterable<string>): AsyncGenerator<string> {
  const digest = createHash("sha256");
  for await (const text of texts) {
    digest.update(text);
    yield text;
  }
  yield `${JSON.stringify({ sha256: digest.digest("hex") })}\n`;
}

/** The whole lines of each stretch that is unpacked, with their line ends. */
async function* linesIn(path: string): AsyncGenerator<Buffer[]> {
  const unpacked: AsyncIterable<Buffer> = pipeline(createReadStream(path), createGunzip(), () => undefined);
  let begun: Buffer[] = [];
  for await (const chunk of unpacked) {
    const lines: Buffer[] = [];
    let start = 0;
    for (let end = chunk.indexOf(NEWLINE); end >= 0; end = chunk.indexOf(NEWLINE, start)) {
      const rest = chunk.subarray(start, end + 1);
      lines.push(begun.length > 0 ? Buffer.concat([...begun, rest]) : rest);
      [begun, start] = [[], end + 1];
    }
    if (start < chunk.length) begun.push(chunk.subarray(start));
    yield lines;
  }
  if (begun.length > 0) throw new Error("its last line is unfinished");
}

function headerIn(line: Buffer, path: string): Header {
  const record: unknown = JSON.parse(line.toString());
  const { version } = openingSchema.parse(record);
  if (version > VERSION) throw new Failure(`${path} is from a newer Haat (format ${version}). Upgrade this copy.`);
  return headerSchema.parse(record);
}

async function* unsealed(path: string): AsyncGenerator<Part> {
  const digest = createHash("sha256");
  let stage: "header" | "body" | "ended" = "header";
  let [rows, bytes]: [string[], number] = [[], 0];
  for await (const lines of linesIn(path)) {
    for (const line of lines) {
      if (stage === "ended") throw new Error("it goes on after its end");
      const isRow = stage === "body" && line[0] === ARRAY_START;
      if (isRow) bytes += line.length;
      if (isRow) rows.push(line.toString());
      if (rows.length > 0 && (!isRow || bytes >= ROWS_BYTES)) {
        yield { rows };
        [rows, bytes] = [[], 0];
      }
      if (stage === "header") {
        yield { header: headerIn(line, path) };
        stage = "body";
      } else if (!isRow) {
        const record = endSchema.or(headingSchema).parse(JSON.parse(line.toString()));
        if (!("sha256" in record)) yield record;
        else if (record.sha256 === digest.copy().digest("hex")) stage = "ended";
        else throw new Error("it does not match its checksum");
      }
      digest.update(line);
    }
  }
  if (stage !== "ended") throw new Error("it stops before its end");
}

/** Throws, at the latest after the last part, unless the file is whole. */
export async function* partsOf(path: string): AsyncGenerator<Part> {
  try {
    yield* unsealed(path);
  } catch (error) {
    if (error instanceof Failure) throw error;
    if (errorCode(error)?.startsWith("E")) throw new Failure(`Cannot read ${path}: ${errorMessage(error)}.`);
    // A parser's own message would quote the file, which holds people's data.
    const cause =
      error instanceof z.ZodError || error instanceof SyntaxError ? "a line cannot be read" : errorMessage(error);
    throw new Failure(`${path} is damaged, cut short, or not a backup of Haat: ${cause}.`);
  }
}

/** Reads the whole file, and gives its header if it is sound. */
export async function checkBackup(path: string, signal?: AbortSignal): Promise<Header> {
  let header: Header | undefined;
  for await (const part of partsOf(path)) {
    signal?.throwIfAborted();
    if ("header" in part) header = part.header;
  }
  return headerSchema.parse(header);
}
