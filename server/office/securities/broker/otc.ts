// A broker's side of the OTC platform. Each side has entered the other's client code, so both may see it.
import type { Reads } from "@/server/platform/database";
import type { Scope } from "../../access/viewer";
import type { ListInput } from "../../list.schema";
import { found } from "../../refused";
import { ownRecords, partiesAmong } from "./records";

/** The other side's code is as it was typed, and says nothing of whether another broker has such an account. */
export async function listEntries(database: Reads, scope: Scope, input: ListInput) {
  const { rows, total } = await ownRecords(database, scope, "otc-entry", input);
  const ids = rows.flatMap(({ record }) => [record.account, record.other]);
  const own = await database.account.findMany({
    where: { id: { in: ids }, memberId: scope.memberId },
    select: { id: true, name: true },
  });
  const names = new Map(own.map(({ id, name }) => [id, name]));
  return {
    total,
    rows: rows.map(({ record }) => ({
      ...record,
      accountName: found(names.get(record.account)),
      /** Only where the broker has both sides. */
      otherName: names.get(record.other) ?? null,
    })),
  };
}

export async function listAgreements(database: Reads, scope: Scope, input: ListInput) {
  const { rows, total } = await ownRecords(database, scope, "agreement", input);
  const ids = rows.flatMap(({ record }) => [record.account, record.other]);
  const partyOf = await partiesAmong(database, scope, ids);
  return {
    total,
    rows: rows.map(({ record: { account, other, ...agreement } }) => {
      const [first, second] = [partyOf(account), partyOf(other)];
      return { ...agreement, party: first.own ? first : second, other: first.own ? second : first };
    }),
  };
}

export async function listRepos(database: Reads, scope: Scope, input: ListInput) {
  const { rows, total } = await ownRecords(database, scope, "repo", input);
  const ids = rows.flatMap(({ record }) => [record.lender, record.borrower]);
  const partyOf = await partiesAmong(database, scope, ids);
  return {
    total,
    rows: rows.map(({ record }) => ({ ...record, lender: partyOf(record.lender), borrower: partyOf(record.borrower) })),
  };
}
