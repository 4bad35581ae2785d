import type { Reads } from "@/server/platform/database";
import type { File } from "../access/audit";
import type { Letterhead } from "./document.schema";

export async function letterheadOf(database: Reads, memberId: string): Promise<Letterhead> {
  const row = await database.letterhead.findUnique({ where: { memberId } });
  const { registration = null, signatory = null, complaintsEmail = null } = row ?? {};
  return { registration, signatory, complaintsEmail };
}

/** It holds from the next issue on. */
export function saveLetterhead(file: File, memberId: string, letterhead: Letterhead): Promise<void> {
  return file(async (transaction) => {
    await transaction.letterhead.upsert({
      where: { memberId },
      create: { memberId, ...letterhead },
      update: letterhead,
    });
    return { subject: memberId, result: undefined };
  });
}
