import { notFound } from "next/navigation";

/** A part of the address that must be a record's number. */
export function numberIn(part: string): number {
  return /^[1-9]\d{0,14}$/.test(part) ? Number(part) : notFound();
}
