import { assert } from "@/server/core/assert";
import { clearingStateSchema } from "@/server/core/clearing/member-clearing";
import type { Exchange } from "@/server/core/exchange";
import {
  accountKindSchema,
  accountStatusSchema,
  memberCategorySchema,
  membershipStateSchema,
} from "@/server/core/members/member.schema";
import { addAccount, addMember } from "@/server/core/members/membership";
import { riskStateSchema } from "@/server/core/risk/member-risk";
import { Prisma, type Database } from "@/server/platform/database";
import { readAll } from "./bulk";

const ACCOUNT = {
  id: "text",
  memberId: "text",
  name: "text",
  kind: "text",
  status: "text",
  ucc: "text",
  openingCashPaisa: "whole",
  limitPaisa: "whole?",
  brokeragePlan: "text?",
  brokerageDuePaisa: "whole",
  taxDuePaisa: "whole",
  compensatedPaisa: "whole",
  penaltiesDuePaisa: "whole",
  debitMetPaisa: "whole",
  penaltiesBornePaisa: "whole",
  shortCollectionMonth: "text?",
  shortCollections: "whole",
  custodyAccount: "text?",
} as const;

export async function loadMembers(database: Database, exchange: Exchange): Promise<void> {
  // Clearing members come first, because trading brokers point to them.
  for (const row of await database.member.findMany({ orderBy: { clearedBy: { sort: "asc", nulls: "first" } } })) {
    const member = addMember(exchange, { ...row, category: memberCategorySchema.parse(row.category) });
    member.marketMaker = row.marketMaker;
    member.suspensionReason = row.suspensionReason;
    member.risk.state = riskStateSchema.parse(row.risk);
    member.membership = membershipStateSchema.parse(row.membership);
    member.clearing = clearingStateSchema.parse(row.clearing);
  }
}

export async function loadAccounts(database: Database, exchange: Exchange, turn: Promise<void>): Promise<void> {
  const rows = await readAll(database, "Account", ACCOUNT, Prisma.sql`ORDER BY id COLLATE "C"`);
  await turn;
  for (const row of rows) {
    const member = exchange.members.get(row.memberId);
    assert(member, "an account has its member");
    const { id, name, ucc } = row;
    const account = addAccount(exchange, member, {
      id,
      member: member.id,
      name,
      ucc,
      kind: accountKindSchema.parse(row.kind),
    });
    account.status = accountStatusSchema.parse(row.status);
    account.openingCashPaisa = row.openingCashPaisa;
    account.limitPaisa = row.limitPaisa;
    account.brokeragePlan = row.brokeragePlan;
    account.brokerageDuePaisa = row.brokerageDuePaisa;
    account.taxDuePaisa = row.taxDuePaisa;
    account.compensatedPaisa = row.compensatedPaisa;
    account.penaltiesDuePaisa = row.penaltiesDuePaisa;
    account.debitMetPaisa = row.debitMetPaisa;
    account.penaltiesBornePaisa = row.penaltiesBornePaisa;
    account.shortCollectionMonth = row.shortCollectionMonth;
    account.shortCollections = row.shortCollections;
    account.custodyAccount = row.custodyAccount;
  }
}
