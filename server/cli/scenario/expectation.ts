import { Exact } from "@/server/core/formats/decimals";

const DECIMAL = /^-?\d+(\.\d+)?$/;

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}

/** Whether a result has every expected field. Lists must match whole, and "99.50" equals "99.5". */
export function meets(expected: unknown, actual: unknown): boolean {
  if (Array.isArray(expected) && (!Array.isArray(actual) || actual.length !== expected.length)) return false;
  if (isRecord(expected)) {
    return isRecord(actual) && Object.entries(expected).every(([field, value]) => meets(value, actual[field]));
  }
  if (typeof expected === "string" && typeof actual === "string" && DECIMAL.test(expected) && DECIMAL.test(actual)) {
    return new Exact(expected).eq(actual);
  }
  return expected === actual;
}
