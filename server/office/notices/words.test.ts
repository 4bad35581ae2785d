import { expect, test } from "vitest";
import { z } from "zod";
import { english } from "@/components/messages/translator";
import { noticeSchema } from "./notice.schema";
import { noticeWords } from "./words";

const names = { account: () => "Shapla", member: () => "Meghna" };

function sampleOf(field, schema) {
  if (schema.enum || "const" in schema) return schema.const ?? schema.enum[0];
  if (schema.anyOf) return sampleOf(field, schema.anyOf[0]);
  if (schema.type === "array") return [];
  if (schema.type === "boolean") return true;
  if (schema.type !== "string") return 1;
  return /date$|On$|expiry|until/i.test(field) ? "2027-01-28" : "1250.5";
}

/** One of each kind in a union, and of each kind of alert within it. */
function samplesOf(union) {
  return union.oneOf.flatMap(({ properties }) => {
    if (properties.alert) return samplesOf(properties.alert).map((alert) => ({ kind: properties.kind.const, alert }));
    const fields = Object.fromEntries(
      Object.entries(properties).map(([field, type]) => [field, sampleOf(field, type)]),
    );
    return (properties.kind.enum ?? [fields.kind]).map((kind) => ({ ...fields, kind }));
  });
}

const samples = samplesOf(z.toJSONSchema(noticeSchema));

test.each(samples)("a notice of $kind $alert.kind has its words, and every figure that they name", (content) => {
  const { title, body } = noticeWords(english, content, names);
  expect(title).not.toBe("");
  expect(`${title} ${body}`).not.toMatch(/[{}]|undefined|NaN/);
});
