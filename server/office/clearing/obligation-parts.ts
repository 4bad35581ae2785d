// Reg. 23(1)(a)(ii): one day's obligations, from a clearing member down to a client. What is paid is negative.
import { z } from "zod";
import { OBLIGATION_PARTS, type ObligationParts } from "@/server/core/clearing/obligations";
import { codeField, dateField } from "@/server/core/formats/fields";
import { paisaToTaka as taka } from "@/server/core/formats/money";
import { fromDateColumn, toDateColumn, type Reads } from "@/server/platform/database";
import { listSchema } from "../list.schema";
import { direction, paging, searching } from "../lists";
import { memberNames } from "../members/members";
import { accountNames } from "../trading/accounts";
import { instructionsWhere } from "./bank/instructions";

function partsOf(row: ObligationParts) {
  return {
    markToMarket: taka(row.markToMarketPaisa),
    premium: taka(row.premiumPaisa),
    charges: taka(row.chargesPaisa),
    tax: taka(row.taxPaisa),
    penalties: taka(row.penaltiesPaisa),
    otherDues: taka(row.otherDuesPaisa),
    day: taka(OBLIGATION_PARTS.reduce((sum, part) => sum + row[part], 0n)),
  };
}

/** Everyone's or, for a member, its own share and those of the brokers that it cleared for on that day. */
export async function obligationsOn(database: Reads, day: string, member: string | null) {
  const date = toDateColumn(day);
  const own = member === null ? {} : { memberId: member };
  const [nets, shares, nameOf] = await Promise.all([
    database.obligation.findMany({ where: { date, ...own }, orderBy: { memberId: "asc" } }),
    database.brokerObligation.findMany({
      where: { date, OR: member === null ? undefined : [own, { clearerId: member }] },
      orderBy: [{ clearerId: "asc" }, { memberId: "asc" }],
    }),
    memberNames(database),
  ]);
  const dueDate = nets[0]?.dueDate;
  return {
    clearers: nets.map((net) => ({
      member: net.memberId,
      name: nameOf(net.memberId),
      dueDate: fromDateColumn(net.dueDate),
      ...partsOf(net),
      broughtForward: taka(net.broughtForwardPaisa),
      net: taka(net.paisa + net.broughtForwardPaisa),
      exposure: taka(net.exposurePaisa),
      marginUsed: taka(net.marginUsedPaisa),
      marginPayable: taka(net.marginPayablePaisa),
    })),
    brokers: shares.map((share) => ({
      member: share.memberId,
      name: nameOf(share.memberId),
      clearer: share.clearerId,
      clearerName: nameOf(share.clearerId),
      ...partsOf(share),
    })),
    instructions: dueDate ? await instructionsWhere(database, { date: dueDate, ...own }) : [],
  };
}

export const clientObligationListSchema = listSchema(["accountId", "markToMarketPaisa"]).extend({
  date: dateField,
  member: codeField.optional(),
});

/** What each account adds to its broker's share. Brokerage is the broker's own affair, and is no part of it. */
export async function listClientObligations(database: Reads, input: z.infer<typeof clientObligationListSchema>) {
  const date = toDateColumn(input.date);
  const memberId = input.member;
  const matches =
    input.search === ""
      ? null
      : await database.account.findMany({ where: { memberId, ...searching(input, "id", "name") }, take: 5000 });
  const where = { date, memberId, accountId: matches ? { in: matches.map(({ id }) => id) } : undefined };
  const orderBy = [{ [input.sort ?? "accountId"]: direction(input, "asc") }, { accountId: "asc" as const }];
  const [statements, total] = await Promise.all([
    database.statement.findMany({ where, orderBy, ...paging(input) }),
    database.statement.count({ where }),
  ]);
  const ids = statements.map(({ accountId }) => accountId);
  const [sums, nameOf] = await Promise.all([
    database.$queryRaw<{ id: string; charges: bigint; tax: bigint }[]>`
      SELECT "accountId" AS id, sum("transactionChargePaisa")::bigint AS charges,
        sum("transactionTaxPaisa" + "vatPaisa" - "brokerageVatPaisa")::bigint AS tax
      FROM "StatementLine" WHERE date = ${input.date}::date AND "accountId" = ANY(${ids}) GROUP BY 1`,
    accountNames(database, ids),
  ]);
  const paid = new Map(sums.map((sum) => [sum.id, sum]));
  const rows = statements.map(({ accountId, markToMarketPaisa, premiumPaisa }) => {
    const { charges = 0n, tax = 0n } = paid.get(accountId) ?? {};
    const parts = { markToMarketPaisa, premiumPaisa, chargesPaisa: -charges, taxPaisa: -tax };
    return {
      account: accountId,
      accountName: nameOf(accountId),
      ...partsOf({ ...parts, penaltiesPaisa: 0n, otherDuesPaisa: 0n }),
    };
  });
  return { rows, total };
}
