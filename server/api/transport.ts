// What HTTP and the WebSocket have in common.
import type { TRPCError } from "@trpc/server";
import { ZodError } from "zod";
import { EngineBusy } from "@/server/engine/client";
import { Refused } from "@/server/office/refused";
import { log } from "@/server/platform/log";

export const MAX_REQUEST_BYTES = 1024 * 1024;

/** A file of 20 MB, in base64. */
export const MAX_IMPORT_BYTES = 28 * 1024 * 1024;

export function logUnexpected({ error, path }: { error: TRPCError; path?: string }): void {
  if (error.code === "INTERNAL_SERVER_ERROR") log.error({ err: error.cause ?? error, path }, "A procedure failed");
}

function describeInput({ issues }: ZodError): string {
  return `Invalid input: ${issues.map(({ path, message }) => `${path.join(".")} (${message})`).join(", ")}`;
}

/** All that a caller is told of an error. */
export function explain({ cause, code, message }: TRPCError) {
  const invalid = code === "BAD_REQUEST" && cause instanceof ZodError ? cause : null;
  return {
    // An unexpected error's own text may hold SQL or someone's data, so it goes to the log only.
    message: code === "INTERNAL_SERVER_ERROR" ? "Something went wrong." : invalid ? describeInput(invalid) : message,
    refusal: cause instanceof Refused ? cause.refusal : null,
    problems: invalid?.issues.map(({ path, message }) => ({ field: path.join("."), problem: message })) ?? null,
    retryAfterMs: cause instanceof EngineBusy ? cause.retryAfterMs : null,
  };
}

/** The headers of an answer over HTTP. */
export function responseMeta({ errors }: { errors: readonly TRPCError[] }): { headers: Record<string, string> } {
  const waitMs = Math.max(0, ...errors.map(({ cause }) => (cause instanceof EngineBusy ? cause.retryAfterMs : 0)));
  const retry = waitMs > 0 && { "Retry-After": String(Math.ceil(waitMs / 1000)) };
  return { headers: { "Cache-Control": "no-store", ...retry } };
}
