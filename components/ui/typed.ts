// Schemas that turn what a person typed into a command's fields. Pipe them into the shared schemas.
import { z } from "zod";
import { readDate, readDecimal, readTime, readWholeNumber } from "@/server/core/formats/spellings";

function typed<Value>(read: (text: string) => Value | null, problem: string) {
  return z.string().transform((text, context) => {
    const value = read(text);
    if (value !== null) return value;
    context.addIssue({ code: "custom", message: text.trim() === "" ? "required" : problem });
    return z.NEVER;
  });
}

export const typedDecimal = typed(readDecimal, "decimal");
export const typedWhole = typed(readWholeNumber, "whole");
export const typedLots = typedWhole.refine((lots) => lots > 0, "positive");
export const typedDate = typed(readDate, "date");
export const typedTime = typed(readTime, "time");

/** An empty field gives undefined. */
export function blankOr<Output>(schema: z.ZodType<Output, string>) {
  return z
    .string()
    .transform((text) => text.trim() || undefined)
    .pipe(schema.optional());
}

/** An empty field gives null. */
export function blankAsNull<Output>(schema: z.ZodType<Output, string>) {
  return blankOr(schema).transform((value) => value ?? null);
}
