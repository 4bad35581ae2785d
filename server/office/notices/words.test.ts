import { expect, test } from "vitest";
import { z } from "zod";
import { UNTRANSLATED } from "@/components/messages/bengali";
import { english, wordsIn } from "@/components/messages/translator";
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

/** Only the exchange's desks, its panellists and its members' staff get these. A new kind needs Bengali, or a place here. */
const FOR_STAFF = new RegExp(
  "^(risk-alert|price-alert|reports-issued|panel-.*|call-overdue|pay-in-short|claim-lodged|transfer-intimated|margin-report-due|" +
    "expiry-advanced|settings-.*|capital-short|clearer-changed|representative-left|default-review|case-.*|query-.*|" +
    "market-alert.*|fine-.*|appeal-dismissed|broker-inspection-.*|filing-.*|securities-(suspended|resumed)|" +
    "trec-margin-.*|notice-of-demand|short-sale-.*|cancellation-.*|otc-(mismatched|refused|lapsed))$",
);
const bengaliNames = { account: () => "শাপলা জুয়েলার্স", member: () => "মেঘনা কমোডিটিজ" };
/** An SMS that is not plain Latin is sent in parts of this many characters. */
const SMS_PART = 67;

test.each(samples.filter(({ kind }) => !FOR_STAFF.test(kind)))("a notice of $kind is wholly Bengali", (content) => {
  const t = wordsIn("bn");
  const { title, body } = noticeWords(t, content, bengaliNames);
  const sms = t("noticeText.letter.sms", { body, mode: "live", exchange: "Chittagong Stock Exchange" });
  expect(title).toMatch(/\p{Script=Bengali}/u);
  expect(title + body + sms).not.toContain(UNTRANSLATED);
  expect(title + body).not.toMatch(/[{}]|undefined|NaN|Jan/);
  expect(Math.ceil(sms.length / SMS_PART)).toBeLessThanOrEqual(4);
});
