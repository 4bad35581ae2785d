/** Something that the person running Haat can put right. It is shown as one line, without a stack. */
export class Failure extends Error {}

/** The `code` of a system or PostgreSQL error. */
export function errorCode(error: unknown): string | null {
  return error instanceof Error && "code" in error && typeof error.code === "string" ? error.code : null;
}

export function errorMessage(error: unknown): string {
  return (error instanceof Error ? error.message : String(error)) || (errorCode(error) ?? "no cause given");
}
