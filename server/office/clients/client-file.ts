// Reads a broker's file of clients by the rules of Form 2.
import { setImmediate as nextTurn } from "node:timers/promises";
import { messages } from "@/components/messages/catalogue";
import { english } from "@/components/messages/translator";
import type { Reads } from "@/server/platform/database";
import { UnreadableFile } from "@/server/platform/files/problem";
import { readTable, type TableRow } from "@/server/platform/files/table";
import type { Answers, Field } from "../forms/definition.schema";
import { CLIENT } from "../forms/definitions/client.schema";
import { readForm } from "../forms/reading.schema";
import { readFileDate, readFileDecimal, type Reading } from "../imports/cells";
import type { ImportProblem } from "../imports/import.schema";
import { CLIENT_COLUMNS, ON_PAPER } from "./client-file.schema";
import { conflictsOf } from "./conflicts";

/** Few enough that the engine, which shares this thread, is not kept waiting. */
const ROWS_A_TURN = 250;
const NEEDED = new Set(["accountType", "name", "email", "bankAccount", "routing", "signedOn"]);

const COLUMNS = Object.fromEntries(
  CLIENT_COLUMNS.map(({ path, headers }) => [path, { headers, optional: !NEEDED.has(path) }]),
);

const bare = (text: string) => text.toLowerCase().replace(/[^\p{L}\p{M}\p{N}]/gu, "");

/** A choice goes by its code, or by the words that the form shows for it. */
const CHOICE_SPELLINGS = new Map(
  Object.entries(messages.forms.choices).map(([choice, words]) => [choice, [bare(choice), bare(words)]]),
);

/** Takes a spreadsheet's own ways of writing a date, a share, a choice or a tick. */
function asTyped({ type, choices }: Field, text: string): string {
  if (type === "pastDate" || type === "futureDate") return readFileDate(text) ?? text;
  if (type === "percent") return readFileDecimal(text.replace(/\s*%$/, "")) ?? text;
  if (type !== "tick" && !choices) return text;
  const word = bare(text)
    .replace(/^(true|y)$/, "yes")
    .replace(/^(false|n)$/, "no");
  if (!choices) return word === "no" ? "" : word;
  return choices.find((choice) => CHOICE_SPELLINGS.get(choice)?.includes(word)) ?? text;
}

function answersIn(row: TableRow<string>): Answers {
  const answers: Answers = {};
  for (const { path, field } of CLIENT_COLUMNS) {
    const text = row.cell(path);
    if (text === "") continue;
    answers[path] = asTyped(field, text);
    const [group = "", index] = path.split(".");
    if (index !== undefined) answers[group] = String(Number(index) + 1);
  }
  for (const path of ON_PAPER) answers[path] = "yes";
  return {
    ...answers,
    signature: answers.name ?? "",
    jointSignature: answers.jointName ?? "",
    secondSignatory: "",
    thirdSignatory: "",
  };
}

function problemAt(source: TableRow<string>, path: string, problem: string): ImportProblem {
  const column = COLUMNS[path]?.headers[0] ?? path;
  return { cause: "field", row: source.row, column, value: source.cell(path).slice(0, 40), problem };
}

export async function readClientRows(bytes: Buffer, today: string) {
  const table = readTable(bytes, COLUMNS);
  const [clients, problems]: [Answers[], ImportProblem[]] = [[], []];
  for (const [index, source] of table.entries()) {
    if (index % ROWS_A_TURN === 0) await nextTurn();
    const answers = answersIn(source);
    const { clean, problems: found } = readForm(CLIENT, answers, { today, byLink: false });
    clients.push(clean);
    for (const [path, problem] of Object.entries(found)) {
      if (!ON_PAPER.has(path)) problems.push(problemAt(source, path, problem));
    }
    // A cell that the form has no place for would otherwise be dropped without a word.
    if (Object.keys(found).length > 0) continue;
    for (const { path } of CLIENT_COLUMNS) {
      if (answers[path] && !(path in clean)) problems.push(problemAt(source, path, "not-asked"));
    }
  }
  return { table, clients, problems };
}

/** Either every client or every problem. */
export async function readClientFile(
  database: Reads,
  memberId: string,
  bytes: Buffer,
  today: string,
): Promise<Reading<Answers>> {
  try {
    const { table, clients, problems } = await readClientRows(bytes, today);
    for (const { index, check, path } of await conflictsOf(database, { memberId, clients })) {
      const source = table[index];
      if (source) problems.push(problemAt(source, path, english(`forms.checks.${check}.failed`)));
    }
    const rowOf = (problem: ImportProblem) => ("row" in problem ? problem.row : 0);
    return problems.length === 0
      ? { rows: clients, problems: null }
      : { rows: null, problems: problems.sort((a, b) => rowOf(a) - rowOf(b)) };
  } catch (error) {
    if (error instanceof UnreadableFile) return { rows: null, problems: [error.problem] };
    throw error;
  }
}
