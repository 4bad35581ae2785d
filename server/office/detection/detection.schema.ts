import { z } from "zod";
import { codeField, dateField, keyField, reasonField, textField } from "@/server/core/formats/fields";
import { patternSchema } from "@/server/core/surveillance/finding.schema";
import { thresholdNameSchema, thresholdsSchema, type Thresholds } from "@/server/core/surveillance/thresholds.schema";

export const rowIdField = z
  .int()
  .min(0)
  .max(2 ** 31 - 1);

export const thresholdChangeSchema = z.strictObject({
  /** The change that these were made from, or zero for the defaults, so that no one undoes another's unawares. */
  basedOn: rowIdField,
  thresholds: thresholdsSchema,
  reason: reasonField,
});

export const runRequestSchema = z
  .strictObject({
    key: keyField,
    fromDate: dateField,
    toDate: dateField,
    thresholds: thresholdsSchema,
    note: textField(200),
  })
  .refine(({ fromDate, toDate }) => fromDate <= toDate, { path: ["toDate"], error: "before-start" });

export const runStatusSchema = z.enum(["running", "done", "stopped"]);

export const insiderKindSchema = z.enum(["panellist", "provider"]);

export const interestSchema = z.strictObject({
  kind: insiderKindSchema,
  partyId: textField(100),
  account: codeField,
  reason: reasonField,
});

/** How one set of thresholds differs from another. The audit log keeps these. */
export const differencesSchema = z.object({
  figures: z.array(z.object({ name: thresholdNameSchema, before: z.number(), after: z.number() })),
  switches: z.array(z.object({ pattern: patternSchema, on: z.boolean() })),
});
export type Differences = z.infer<typeof differencesSchema>;

export function differencesOf(before: Thresholds, after: Thresholds): Differences {
  return {
    figures: thresholdNameSchema.options.flatMap((name) =>
      before[name] === after[name] ? [] : { name, before: before[name], after: after[name] },
    ),
    switches: patternSchema.options.flatMap((pattern) =>
      before.off.includes(pattern) === after.off.includes(pattern) ? [] : { pattern, on: !after.off.includes(pattern) },
    ),
  };
}

export function withDifferences(thresholds: Thresholds, { figures, switches }: Differences): Thresholds {
  const changed = { ...thresholds };
  for (const { name, after } of figures) changed[name] = after;
  changed.off = patternSchema.options.filter((pattern) => {
    const switched = switches.find((one) => one.pattern === pattern);
    return switched ? !switched.on : thresholds.off.includes(pattern);
  });
  return changed;
}
