// The field types that commands and forms share. A custom message is a key of the "problems" catalogue.
import { z } from "zod";
import { Exact } from "./decimals";

const abort = true;

export const decimalField = z.string().regex(/^-?\d{1,15}(\.\d{1,12})?$/, { error: "decimal", abort });

export const positiveDecimalField = decimalField.refine((text) => new Exact(text).gt(0), { error: "positive", abort });

export const percentField = decimalField.refine((text) => new Exact(text).gte(0) && new Exact(text).lte(100), {
  error: "percent",
  abort,
});

export const takaField = positiveDecimalField.refine((text) => new Exact(text).decimalPlaces() <= 2, "paisa");

export const dateField = z.iso.date({ error: "date", abort }).regex(/^(19|2[01])/, { error: "date", abort });

export const timeField = z.string().regex(/^([01]\d|2[0-3]):[0-5]\d:[0-5]\d$/, { error: "time", abort });

/** A symbol, member id or client code. */
export const codeField = z.string().regex(/^[A-Za-z0-9][A-Za-z0-9._-]{0,39}$/, "code");

/** An idempotency key. For an order it is the member's own order id. */
export const keyField = z.string().regex(/^[\x21-\x7e]{1,64}$/, "key");

/** Free text. PostgreSQL cannot store a NUL or half a surrogate pair, so neither gets in. */
export function textField(maxLength: number) {
  return z
    .string()
    .trim()
    .max(maxLength)
    .refine((text) => !/[\p{Cc}\p{Cs}]/u.test(text.replace(/[\n\r\t]/g, "")), "text");
}

export function requiredTextField(maxLength: number) {
  return textField(maxLength).min(1, "required");
}

export const reasonField = requiredTextField(500);

/** A limit or a threshold: up to ten lakh crore, which keeps its paisa a safe integer. */
export const takaOrZeroField = decimalField
  .refine((text) => !text.startsWith("-"), { error: "not-negative", abort })
  .refine((text) => new Exact(text).decimalPlaces() <= 2, "paisa")
  .refine((text) => new Exact(text).lte("1e13"), "too-large");

/** An amount that is more than nothing, within the same bound. */
export const takaAmountField = takaField.pipe(takaOrZeroField);
