import { parse } from "@formatjs/icu-messageformat-parser";
import { expect, test } from "vitest";
import { readDate } from "@/server/core/formats/spellings";
import { translated, UNTRANSLATED } from "./bengali";
import { messages } from "./catalogue";
import { datesIn } from "./dates";
import { languageInCookie } from "./language";
import { announcementIn, complaintStepIn, outcomeIn } from "./reworded";
import { english, wordsIn } from "./translator";

const flat = (tree, path = "") =>
  Object.entries(tree).flatMap(([key, value]) =>
    typeof value === "string" ? [[path + key, value]] : flat(value, `${path}${key}.`),
  );
const ENGLISH = new Map(flat(messages));
const BENGALI = flat(translated);
const t = wordsIn("bn");

const partsOf = (parts) =>
  parts.flatMap((part) => [
    part,
    ...partsOf(part.children ?? Object.values(part.options ?? {}).flatMap(({ value }) => value)),
  ]);
const isText = ({ type }) => type === 0;

/** The values that a message names, and the cases that it tells apart by name. */
function placeholdersOf(message) {
  const named = partsOf(parse(message)).filter((part) => !isText(part) && part.value);
  const cases = named.flatMap(({ value, options = {} }) =>
    Object.keys(options).flatMap((name) => (name === "one" || name === "other" ? [] : `${value} ${name}`)),
  );
  return { values: [...new Set(named.map(({ value }) => value))].sort(), cases };
}

test("each Bengali message parses, and has its English one's placeholders and cases", () => {
  expect(BENGALI.length).toBeGreaterThan(3000);
  for (const [key, message] of BENGALI) {
    const [ours, theirs] = [placeholdersOf(message), placeholdersOf(ENGLISH.get(key))];
    expect.soft(ours.values, key).toEqual(theirs.values);
    expect.soft(ours.cases, key).toEqual(expect.arrayContaining(theirs.cases));
  }
});

test("no Bengali message has an English word, or a Bengali digit", () => {
  // A language's code, a CSV file's headers, an address and a path.
  const verbatim = ["sheet.language", "publicWarehouses.columns", "problems.email", "marketFile.intro"];
  const textOf = (message) => partsOf(parse(message)).flatMap((part) => (isText(part) ? part.value : []));
  const mixed = BENGALI.filter(([key, message]) => !verbatim.includes(key) && /[a-z]{3}|[০-৯]/.test(textOf(message)));
  expect(mixed).toEqual([]);
});

test("a message with no Bengali shows in English, with its mark", () => {
  expect(t("pages.stress")).toBe(UNTRANSLATED + english("pages.stress"));
});

test("figures keep their digits and group in lakh, and each month's name can be typed back", () => {
  expect(t("specification.lots", { lots: 1234567 })).toBe("12,34,567 লট");
  expect(datesIn(t).formatInstant(Date.UTC(2027, 0, 28, 8, 30))).toBe("28 জানুয়ারি 2027 14:30:00");
  for (let month = 1; month <= 12; month++) {
    const date = `2027-${String(month).padStart(2, "0")}-28`;
    expect(readDate(datesIn(t).formatDate(date))).toBe(date);
  }
  expect([readDate("২৮ জানু\u09dfারি ২০২৭"), readDate("28 বৈশাখ 2027")]).toEqual(["2027-01-28", null]);
});

test("English that a record holds is put into the reader's language", () => {
  const outcome = { filing: "Insurance policy", until: "5 May 2027", code: "W1" };
  expect(outcomeIn(t, outcome)).toEqual({ filing: "বিমা পলিসি", until: "5 মে 2027", code: "W1" });
  expect(outcomeIn(english, outcome)).toEqual(outcome);
  expect(announcementIn(t, "It will be executed at 14:30 on 5 May 2027.")).toBe(
    "5 মে 2027 তারিখে 14:30-এ এটি কার্যকর হবে।",
  );
  expect(announcementIn(t, "Auction of old furniture")).toBe("Auction of old furniture");
  expect(complaintStepIn(t, "Resolved")).toBe("সমাধান হয়েছে");
});

test("only a known language is read from the cookie", () => {
  const headers = ["a=1; haat-language=bn", "haat-language=fr", "xhaat-language=bn", undefined];
  expect(headers.map(languageInCookie)).toEqual(["bn", undefined, undefined, undefined]);
});
