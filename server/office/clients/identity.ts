// The unique client code, and how identity numbers tie accounts at any brokers to one owner.
import type { Reads } from "@/server/platform/database";
import type { Answers } from "../forms/definition.schema";
import { shortestNid } from "../forms/field-types.schema";

export const IDENTITY_FIELDS = ["nid", "etin", "bin", "passport"] as const;
type IdentityField = (typeof IDENTITY_FIELDS)[number];

/** A 13-digit NID and a BIN look alike, so each number carries its kind. */
const KINDS: Record<IdentityField, string> = { nid: "NID", etin: "TIN", bin: "BIN", passport: "PP" };

export function identifierOf(field: IdentityField, number: string): string {
  return `${KINDS[field]}-${field === "nid" ? shortestNid(number) : number}`;
}

export function identifiersOf(answers: Answers): string[] {
  return IDENTITY_FIELDS.flatMap((field) => (answers[field] ? identifierOf(field, answers[field]) : []));
}

/** Reg. 2(1)(zzf): the NID, else the e-TIN; a company's BIN; a foreigner's passport number. */
export function uccOf(answers: Answers): string {
  const personal = answers.citizenship === "foreign" ? "passport" : answers.nid ? "nid" : "etin";
  const field = answers.accountType === "company" ? "bin" : personal;
  return `${KINDS[field]}-${answers[field]}`;
}

/** The owner that each of these numbers is known to belong to. */
export async function ownersOf(database: Reads, clients: Answers[]): Promise<Map<string, string>> {
  const wanted = clients.flatMap(identifiersOf);
  const known = await database.$queryRaw<{ identifier: string; ucc: string }[]>`
    SELECT identifier, ucc FROM "ClientIdentifier" JOIN "Account" ON id = "accountId" WHERE identifier = ANY (${wanted})`;
  return new Map(known.map(({ identifier, ucc }) => [identifier, ucc]));
}
