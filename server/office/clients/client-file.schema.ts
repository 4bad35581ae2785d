// The columns of a file of clients: one for each of Form 2's fields, named after it.
import type { Field } from "../forms/definition.schema";
import { CLIENT } from "../forms/definitions/client.schema";
import { pathsOf } from "../forms/reading.schema";

const OWN_SPELLINGS: Record<string, string> = { nid: "NID", etin: "e-TIN", bin: "BIN", email: "E-mail" };
const OTHER_HEADERS: Record<string, string[]> = {
  name: ["Client name", "নাম"],
  nid: ["National ID", "জাতীয় পরিচয়পত্র"],
  etin: ["TIN"],
  clientNumber: ["Client code"],
  mobile: ["Mobile number", "মোবাইল"],
  routing: ["Routing number"],
  bankAccount: ["Bank account number", "Account number"],
};

/** `nominees.0.dateOfBirth` is "Nominee 1 date of birth". */
function headerOf(path: string): string {
  const words = path
    .replace(/s\.(\d+)\./, (_, index: string) => ` ${Number(index) + 1} `)
    .replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)
    .replace(/\w+/g, (word) => OWN_SPELLINGS[word] ?? word);
  return words.startsWith("e-") ? words : words.charAt(0).toUpperCase() + words.slice(1);
}

export interface ClientColumn {
  path: string;
  field: Field;
  headers: [string, ...string[]];
}

/** The broker answers for the signed papers, so their ticks and signatures have no columns. */
export const ON_PAPER = new Set([
  "riskDisclosure",
  "tariff",
  "rights",
  "truthful",
  "signature",
  "jointSignature",
  "secondSignatory",
  "thirdSignatory",
]);

export const CLIENT_COLUMNS: ClientColumn[] = [...pathsOf(CLIENT)].flatMap(([path, field]) =>
  field && !ON_PAPER.has(path) ? { path, field, headers: [headerOf(path), ...(OTHER_HEADERS[path] ?? [])] } : [],
);

const SHOWN_DIRECTORS = 3;

/** A file may go on to more directors than the template shows, and may add a column for the language. */
export const TEMPLATE_HEADERS = CLIENT_COLUMNS.filter(
  ({ path }) => path !== "language" && Number(/^directors\.(\d+)/.exec(path)?.[1] ?? 0) < SHOWN_DIRECTORS,
).map(({ headers }) => headers[0]);
