// Reads each type of field as people type it, in Bengali digits too. A problem is a key of the "problems" catalogue.
import type { z } from "zod";
import { quantityField } from "@/server/core/delivery/warehousing/grade.schema";
import { Exact } from "@/server/core/formats/decimals";
import { percentField, takaOrZeroField, textField } from "@/server/core/formats/fields";
import { readDate, readDecimal, readDigits, readMobile, readWholeNumber } from "@/server/core/formats/spellings";
import { emailField } from "../notices/contact.schema";

export type Read = { value: string } | { problem: string };
type Reader = (text: string, today: string) => Read;

function through(schema: z.ZodType<string>, text: unknown, problem?: string): Read {
  const { data, error } = schema.safeParse(text);
  return error ? { problem: problem ?? error.issues[0]?.message ?? "text" } : { value: data };
}

function words(most: number, tidy: (text: string) => string): Reader {
  const schema = textField(most);
  return (text) => (text.length > most ? { problem: "too-long" } : through(schema, tidy(text), "text"));
}

function shaped(shape: RegExp, problem: string, mend = (text: string) => text): Reader {
  return (text) => {
    // 1.99E+16: the number's last digits are gone for good.
    if (/^\d(\.\d+)?e\+\d+$/i.test(text) || /^\d\.\d+e\d+$/i.test(text)) return { problem: "damaged" };
    // Banks put points in account numbers, so 2100000011.0 would otherwise gain a zero.
    if (/^\d+\.0+$/.test(readDigits(text))) return { problem: "damaged" };
    const value = mend(readDigits(text).replace(/^'/, "").toUpperCase());
    return shape.test(value) ? { value } : { problem };
  };
}

function dated(problemWith: (date: string, today: string) => string | null): Reader {
  return (text, today) => {
    const value = readDate(text);
    if (value === null) return { problem: "date" };
    const problem = problemWith(value, today);
    return problem === null ? { value } : { problem };
  };
}

function figure(schema: z.ZodType<string>): Reader {
  return (text) => {
    const decimal = readDecimal(text);
    return decimal === null ? { problem: "decimal" } : through(schema, new Exact(decimal).toFixed());
  };
}

const readClientNumber = shaped(/^[A-Z\d]{1,9}$/, "client-number");
const asGiven: Reader = (value) => ({ value });
const tick: Reader = (text) => (text === "yes" ? { value: text } : { problem: "choice" });

export const FIELD_READERS = {
  text: words(200, (text) => text.normalize("NFC").replace(/\s+/g, " ")),
  /** An address. */
  lines: words(200, (text) => text.normalize("NFC")),
  prose: words(2000, (text) => text.normalize("NFC")),
  /** Short enough to go into a command. */
  reason: words(400, (text) => text.normalize("NFC")),
  /** A bank's name, which goes into its files. */
  bank: words(100, (text) => text.normalize("NFC").replace(/\s+/g, " ")),
  /** A reference, which goes into a command. */
  short: words(100, (text) => text.normalize("NFC").replace(/\s+/g, " ")),
  // The choices of these four are checked where they are known. Several are joined by commas.
  choice: asGiven,
  choices: asGiven,
  reference: asGiven,
  references: asGiven,
  tick,
  /** A tick that must be given. */
  consent: tick,
  pastDate: dated((date, today) => (date > today ? "future" : null)),
  futureDate: dated((date, today) => (date < today ? "past" : null)),
  email: (text) => through(emailField, text, "email"),
  // A spreadsheet takes the zero off a mobile number, as it does off a routing number.
  mobile(text) {
    const value = readMobile(readDigits(text).replace(/^1\d{9}$/, "0$&"));
    return value === null ? { problem: "mobile" } : { value };
  },
  telephone: shaped(/^\+?\d{5,16}$/, "telephone", (text) => text.replace(/[()]/g, "")),
  nid: shaped(/^(\d{10}|\d{13}|\d{17})$/, "nid"),
  etin: shaped(/^\d{12}$/, "etin"),
  bin: shaped(/^\d{13}$/, "bin"),
  passport: shaped(/^[A-Z\d]{5,20}$/, "passport"),
  routing: shaped(/^\d{9}$/, "routing", (text) => text.replace(/^\d{8}$/, "0$&")),
  bankAccount: shaped(/^\d{6,20}$/, "bank-account", (text) => text.replaceAll(".", "")),
  postCode(text) {
    const value = text.split(/\s+/).map(readDigits).join(" ").toUpperCase();
    return /^[A-Z\d ]{3,12}$/.test(value) ? { value } : { problem: "post-code" };
  },
  memberId: shaped(/^[A-Z\d]{1,12}$/, "member-id"),
  // A whole client code is not a client number with its hyphens left in.
  clientNumber: (text, today) => (text.includes("-") ? { problem: "client-number" } : readClientNumber(text, today)),
  clientCode: (text) =>
    /^\d{3}-\w{1,12}-\w{1,9}$/.test(text) ? { value: text.toUpperCase() } : { problem: "client-code" },
  taka: figure(takaOrZeroField),
  percent: figure(percentField.refine((text) => text !== "0", "positive")),
  quantity: figure(quantityField),
  /** A whole number that may be nil. */
  count(text) {
    const count = readWholeNumber(text);
    if (count === null || count < 0) return { problem: "whole" };
    return count > 1e9 ? { problem: "too-large" } : { value: String(count) };
  },
  whole(text) {
    const whole = readWholeNumber(text);
    if (whole === null) return { problem: "whole" };
    return whole < 1 ? { problem: "positive" } : whole > 1e9 ? { problem: "too-large" } : { value: String(whole) };
  },
} satisfies Record<string, Reader>;
export type FieldType = keyof typeof FIELD_READERS;

export function listIn(value: string): string[] {
  return [...new Set(value.split(",").filter((part) => part !== ""))];
}

/** A 13-digit NID is its 17-digit form without the year. */
export function shortestNid(nid: string): string {
  return nid.slice(-13);
}
