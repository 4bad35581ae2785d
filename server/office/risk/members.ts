// One member's risk, and the accounts behind it.
import { z } from "zod";
import { Exact } from "@/server/core/formats/decimals";
import { paisaToTaka } from "@/server/core/formats/money";
import { riskModeSchema, type Restriction } from "@/server/core/risk/risk.schema";
import type { Reads } from "@/server/platform/database";
import { narrowed, type Scope } from "../access/viewer";
import { requestApproval, type Desk, type Sources } from "../approvals/approvals";
import { listSchema, type ListInput } from "../list.schema";
import { paging, searching } from "../lists";
import { found, Refused } from "../refused";

export async function memberStanding({ engine }: Sources, member: string) {
  const [risk, collateral] = await Promise.all([
    engine.read("memberRisk", { member }),
    engine.read("collateral", { member }),
  ]);
  // Dealers' limits are the broker's own affair, and have their own list.
  const { dealers, ...standing } = found(risk);
  return { ...standing, collateral: found(collateral) };
}

const imposedSchema = z.object({ imposedMode: riskModeSchema, blockedPaisa: z.number() });

async function restrictionOn(database: Reads, id: string) {
  const { name, risk } = found(await database.member.findUnique({ where: { id } }));
  const { imposedMode, blockedPaisa } = imposedSchema.parse(risk);
  return { name, restriction: { mode: imposedMode, blocked: paisaToTaka(blockedPaisa) } };
}

/** For the risk desk, which also sees how much of what is blocked it has imposed itself. */
export async function memberFile(sources: Sources, member: string) {
  const [standing, { restriction }] = await Promise.all([
    memberStanding(sources, member),
    restrictionOn(sources.database, member),
  ]);
  return { ...standing, restriction };
}

export async function requestRestriction(desk: Desk, wanted: Restriction, key: string) {
  const { name, restriction: before } = await restrictionOn(desk.database, wanted.member);
  if (wanted.mode === before.mode && new Exact(wanted.blocked).eq(before.blocked))
    throw new Refused({ code: "nothing-changed" });
  return requestApproval(desk, { kind: "restriction", ...wanted, memberName: name, before }, key);
}

export const accountRiskListSchema = listSchema(["utilisation", "used", "free", "id"]);

/** A clearing member's list has the accounts of the brokers that it clears for; a trading broker's has its own. */
export async function listClearedAccounts(
  { database, engine }: Sources,
  input: z.infer<typeof accountRiskListSchema> & { member: string },
) {
  const { clearedBy } = found(await database.member.findUnique({ where: { id: input.member } }));
  return engine.read("accountRisks", { ...input, cleared: clearedBy === null });
}

/** A scope of null is the exchange's, which sees any account. */
export async function accountMargin({ engine }: Sources, scope: Scope | null, account: string) {
  return found(await engine.read("accountMargin", { member: scope && narrowed(scope, account).memberId, account }));
}

/** Across all brokers, for the exchange. */
export async function findAccounts(database: Reads, input: ListInput) {
  const rows = await database.account.findMany({
    where: searching(input, "id", "name"),
    select: { id: true, name: true },
    orderBy: { id: "asc" },
    ...paging(input),
  });
  return { rows };
}
