import { z } from "zod";
import { requiredTextField } from "@/server/core/formats/fields";
import { closeSchema } from "@/server/core/risk/risk.schema";
import type { FileProblem } from "@/server/platform/files/problem";

export const MAX_UPLOAD_BYTES = 20 * 1024 * 1024;

export const uploadSchema = z.strictObject({
  name: requiredTextField(200),
  base64: z.string().max(Math.ceil(MAX_UPLOAD_BYTES / 3) * 4),
});
export type Upload = z.infer<typeof uploadSchema>;

export type CellCause =
  | "empty"
  | "date"
  | "number"
  | "exponent"
  | "conflict"
  | "not-past"
  | "not-today"
  | "not-positive"
  | "too-long"
  | "commodity"
  | "currency"
  | "taka-rate"
  | "choice"
  | BasketCause
  | ReplyCause
  | BalanceCause;

type BasketCause = "client-code" | "symbol" | "side" | "not-whole" | "market-price" | "long-basket";

type BalanceCause =
  "unknown-holder" | "other-holder" | "not-a-balance" | "ambiguous-point" | "other-balance" | "old-statement";

type ReplyCause =
  | "unknown-instruction"
  | "instruction-closed"
  | "answered-twice"
  | "other-account"
  | "not-instructed"
  | "other-status"
  | "not-text";

/** Why a file cannot be taken, by row, column and cause. */
export type ImportProblem =
  | FileProblem
  | { cause: CellCause; row: number; column: string; value: string }
  /** `symbols` are the account's holdings that a complete statement leaves out. */
  | { cause: "doubtful-symbol"; row: number; column: string; value: string; account: string; symbols: string }
  /** A form's field: `problem` is a key of the "problems" catalogue, or a sentence. */
  | { cause: "field"; row: number; column: string; value: string; problem: string };

/** What a second person sees of a price file before its rows are taken in. */
export const historyRequestSchema = z.object({
  kind: z.literal("price-history"),
  commodity: z.string(),
  fileName: z.string(),
  sha256: z.string(),
  summary: z.object({
    commodityName: z.string(),
    first: closeSchema,
    last: closeSchema,
    added: z.number(),
    changed: z.number(),
    unchanged: z.number(),
    rateBefore: z.string().nullable(),
    rateAfter: z.string().nullable(),
  }),
  closes: z.array(closeSchema),
});
export type HistorySummary = z.infer<typeof historyRequestSchema>["summary"];
