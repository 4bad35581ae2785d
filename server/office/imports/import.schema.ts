import { z } from "zod";
import { requiredTextField } from "@/server/core/formats/fields";
import type { FileProblem } from "@/server/platform/files/problem";

export const MAX_UPLOAD_BYTES = 20 * 1024 * 1024;

export const uploadSchema = z.strictObject({
  name: requiredTextField(200),
  base64: z.string().max(Math.ceil(MAX_UPLOAD_BYTES / 3) * 4),
});
export type Upload = z.infer<typeof uploadSchema>;

export type CellCause = "empty" | "date" | "number" | "conflict" | "not-past" | "choice";

/** Why a file cannot be taken, by row, column and cause. */
export type ImportProblem = FileProblem | { cause: CellCause; row: number; column: string; value: string };
