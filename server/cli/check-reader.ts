// `haat check-reader`, against a corpus laid out as csv-spectrum is, and `haat check-routing`.
import { readdir, readFile } from "node:fs/promises";
import { basename, join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { z } from "zod";
import { FIELD_READERS } from "@/server/office/forms/field-types.schema";
import { readRows } from "@/server/office/imports/cells";
import { errorMessage, Failure } from "@/server/platform/failure";
import { readInputFile } from "./input-file";

const rowsSchema = z.array(z.record(z.string(), z.string()));

async function readCase(folder: string, name: string) {
  try {
    const json = await readFile(join(folder, "json", `${basename(name, ".csv")}.json`), "utf8");
    return { bytes: await readFile(join(folder, "csvs", name)), wanted: rowsSchema.parse(JSON.parse(json)) };
  } catch (error) {
    throw new Failure(`Cannot read the case ${name}: ${errorMessage(error)}`);
  }
}

/** Returns whether every file in `csvs` gave the rows of its namesake in `json`. */
export async function checkReader(folder: string): Promise<boolean> {
  const names = (await readdir(join(folder, "csvs")).catch(() => [])).filter((name) => name.endsWith(".csv"));
  if (names.length === 0) throw new Failure(`There is no CSV file in ${join(folder, "csvs")}.`);
  let right = 0;
  for (const name of names) {
    const { bytes, wanted } = await readCase(folder, name);
    const headers = Object.keys(wanted[0] ?? {});
    const columns = Object.fromEntries(headers.map((header) => [header, { headers: [header] } as const]));
    const { rows, problems } = readRows(bytes, columns, (cells) =>
      Object.fromEntries(headers.map((header) => [header, cells.text(header)])),
    );
    if (isDeepStrictEqual(rows, wanted)) right++;
    else console.error(`${name} gave ${JSON.stringify(rows ?? problems)}, not ${JSON.stringify(wanted)}.`);
  }
  console.log(`${right} of ${names.length} files read right.`);
  return right === names.length;
}

const ROUTING_COLUMNS = { whole: { headers: ["routing"] }, damaged: { headers: ["routing_as_in_source"] } } as const;

/** Returns whether a form reads both spellings of every routing number as the whole one. */
export async function checkRouting(file: string): Promise<boolean> {
  const rows = await readInputFile(file, (bytes) =>
    readRows(bytes, ROUTING_COLUMNS, (cells) => ({ whole: cells.text("whole"), damaged: cells.text("damaged") })),
  );
  const wrong = rows.filter(({ whole, damaged }) =>
    [whole, damaged].some((text) => !isDeepStrictEqual(FIELD_READERS.routing(text, ""), { value: whole })),
  );
  for (const { whole, damaged } of wrong.slice(0, 20)) console.error(`${whole} or ${damaged} is misread.`);
  console.log(`${rows.length - wrong.length} of ${rows.length} routing numbers read right.`);
  return wrong.length === 0;
}
