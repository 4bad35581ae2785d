// Reg. 104(2): the limits that a broker sets on the brokers that it clears for, its accounts and its dealers.
import { Exact } from "@/server/core/formats/decimals";
import type { SubLimit } from "@/server/core/risk/risk.schema";
import { memberOrganisationId } from "../access/users";
import { requestApproval, type Desk, type Sources } from "../approvals/approvals";
import { found, Refused } from "../refused";
import { accountIn } from "../trading/accounts";

/** The broker's own users with the dealer role. What a dealer has used is counted only once they have a limit. */
export async function dealersOf({ database, engine }: Sources, member: string) {
  const [users, risk] = await Promise.all([
    database.user.findMany({
      where: { organisationId: memberOrganisationId(member), roles: { has: "dealer" }, disabled: false },
      orderBy: { name: "asc" },
    }),
    engine.read("memberRisk", { member }),
  ]);
  return users.map(({ id, name, email }) => {
    const limit = risk?.dealers.find(({ userId }) => userId === id);
    return { userId: id, name, email, orderValue: null, dayValue: null, usedValue: null, ...limit };
  });
}

/** Finds only what is the member's own. The engine cannot tell whose user a dealer is, so that is checked here. */
async function standingLimit(desk: Desk, member: string, limit: SubLimit): Promise<{ name: string; before: SubLimit }> {
  if (limit.of === "account") {
    const account = await accountIn(desk.engine, { memberId: member }, limit.account);
    return { name: account.name, before: { ...limit, margin: account.limit } };
  }
  if (limit.of === "dealer") {
    const dealers = await dealersOf(desk, member);
    const { name, orderValue, dayValue } = found(dealers.find(({ userId }) => userId === limit.userId));
    return { name, before: { ...limit, orderValue, dayValue } };
  }
  const { brokers } = found(await desk.engine.read("memberRisk", { member }));
  const broker = found(brokers.find(({ id }) => id === limit.broker));
  return { name: broker.name, before: { ...limit, margin: broker.subLimit } };
}

function figuresOf(limit: SubLimit): string {
  const figures = limit.of === "dealer" ? [limit.orderValue, limit.dayValue] : [limit.margin];
  return figures.map((taka) => taka && new Exact(taka).toFixed()).join();
}

export async function requestSubLimit(desk: Desk, member: string, limit: SubLimit, key: string) {
  const { name, before } = await standingLimit(desk, member, limit);
  if (figuresOf(before) === figuresOf(limit)) throw new Refused({ code: "nothing-changed" });
  return requestApproval(desk, { kind: "sub-limit", member, name, limit, before }, key);
}
