import { expect, test } from "vitest";
import { z } from "zod";
import { english } from "@/components/messages/translator";
import { noticeSchema } from "./notice.schema";
import { noticeWords } from "./words";

const names = { account: () => "Shapla", member: () => "Meghna" };

function sampleOf(field, schema) {
  if (schema.enum || schema.const) return schema.const ?? schema.enum[0];
  if (schema.type !== "string") return 1;
  return /date$/i.test(field) ? "2027-01-28" : "1250.5";
}

/** One of each kind that the catalogue words by its fields alone. */
const samples = z.toJSONSchema(noticeSchema).oneOf.flatMap(({ properties }) => {
  const fields = Object.fromEntries(Object.entries(properties).map(([field, type]) => [field, sampleOf(field, type)]));
  return "alert" in fields ? [] : (properties.kind.enum ?? [fields.kind]).map((kind) => ({ ...fields, kind }));
});

test.each(samples)("a notice of $kind has its words, and every figure that they name", (content) => {
  const { title, body } = noticeWords(english, content, names);
  expect(title).not.toBe("");
  expect(`${title} ${body}`).not.toMatch(/[{}]|undefined|NaN/);
});
