// The accounts in which panellists and warehouse operators have an interest that their particulars do not show.
import type { z } from "zod";
import type { Reads } from "@/server/platform/database";
import type { File } from "../access/audit";
import { found } from "../refused";
import { accountNames } from "../trading/accounts";
import type { interestSchema } from "./detection.schema";
import { listInsiders, loadTies } from "./links";

/** Every link of an insider to an account, whether it was declared or found. */
export async function listInterests(database: Reads) {
  const [insiders, ties, declared] = await Promise.all([
    listInsiders(database),
    loadTies(database),
    database.declaredInterest.findMany(),
  ]);
  const links = insiders.flatMap(({ kind, id, name }) =>
    [...ties.linkedTo(kind, id, "account")].map(([account, by]) => {
      const declaration = declared.find((row) => row.kind === kind && row.partyId === id && row.accountId === account);
      return {
        kind,
        partyId: id,
        name,
        account,
        by,
        declared: declaration ? { id: declaration.id, reason: declaration.reason } : null,
      };
    }),
  );
  const nameOf = await accountNames(
    database,
    links.map(({ account }) => account),
  );
  return { insiders, links: links.map((link) => ({ ...link, accountName: nameOf(link.account) })) };
}

async function insiderNamed(database: Reads, { kind, partyId }: { kind: string; partyId: string }): Promise<string> {
  return found((await listInsiders(database)).find((insider) => insider.kind === kind && insider.id === partyId)).name;
}

export function declareInterest({ file }: { file: File }, { account, ...interest }: z.infer<typeof interestSchema>) {
  return file(async (transaction) => {
    const name = await insiderNamed(transaction, interest);
    found(await transaction.account.findUnique({ where: { id: account } }));
    const { count } = await transaction.declaredInterest.createMany({
      data: { ...interest, accountId: account },
      skipDuplicates: true,
    });
    return {
      subject: account,
      detail: { name, account, reason: interest.reason },
      repeat: count === 0,
      result: undefined,
    };
  });
}

export function withdrawInterest({ file }: { file: File }, { id, reason }: { id: number; reason: string }) {
  return file(async (transaction) => {
    const { accountId: account, ...interest } = found(await transaction.declaredInterest.findUnique({ where: { id } }));
    await transaction.declaredInterest.deleteMany({ where: { id } });
    return {
      subject: account,
      detail: { name: await insiderNamed(transaction, interest), account, reason },
      result: undefined,
    };
  });
}
