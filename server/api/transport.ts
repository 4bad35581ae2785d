// What HTTP and the WebSocket have in common.
import type { TRPCError } from "@trpc/server";
import { log } from "@/server/platform/log";

export const MAX_REQUEST_BYTES = 1024 * 1024;

/** A file of 20 MB, in base64. */
export const MAX_IMPORT_BYTES = 28 * 1024 * 1024;

export function logUnexpected({ error, path }: { error: TRPCError; path?: string }): void {
  if (error.code === "INTERNAL_SERVER_ERROR") log.error({ err: error.cause ?? error, path }, "A procedure failed");
}
