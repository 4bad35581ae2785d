// What a case does to the market. Each act goes first and its entry after, under one key, so sending it again mends a gap.
import type { Command } from "@/server/core/commands";
import type { Rows } from "@/server/platform/database";
import { requestApproval, type Desk } from "../approvals/approvals";
import { requestFine } from "../compliance/fines";
import { found, Refused } from "../refused";
import { requestClubbing } from "../risk/limits";
import { requestSecuritiesAnnulment } from "../securities/desk/requests";
import { annulmentOf } from "../surveillance/annulment";
import { tradesOfCase } from "../surveillance/evidence";
import { accountNames } from "../trading/accounts";
import type { CaseAction } from "./case.schema";
import { enter, isRepeat, requireOpen, type Keyed } from "./entries";
import { restraintsOf } from "./restraints";

interface ActingDesk extends Desk {
  send: (command: Command & { reason?: string }, key: string) => Promise<unknown>;
}

async function requestAnnulment(
  desk: Desk,
  { id, accounts }: Rows.SurveillanceCase,
  tradeId: number,
  reason: string,
  key: string,
) {
  const { database } = desk;
  const within = await database.$queryRaw<
    unknown[]
  >`SELECT id FROM (${tradesOfCase(id, accounts)}) AS own WHERE id = ${tradeId}`;
  found(within[0]);
  if ((await database.bargain.count({ where: { tradeId } })) > 0)
    return requestSecuritiesAnnulment(desk, tradeId, reason, key);
  const annulment = await annulmentOf(database, tradeId, reason);
  const { buy, sell } = annulment;
  const nameOf = await accountNames(database, [buy.holder, sell.holder]);
  const names = { buyerName: nameOf(buy.holder), sellerName: nameOf(sell.holder) };
  return requestApproval(desk, { kind: "annulment", annulment, ...names }, key, async (transaction) => {
    if (await transaction.annulledTrade.findUnique({ where: { tradeId } }))
      throw new Refused({ code: "already-annulled" });
  });
}

/** Gives the approval that the action waits for, if it needs one. */
async function carryOut(desk: ActingDesk, row: Rows.SurveillanceCase, action: CaseAction, key: string) {
  const { reason } = action;
  const send = (command: Command) => desk.send(command, key).then(() => undefined);
  switch (action.kind) {
    case "halt":
      return send({ type: "market.halt", symbol: action.symbol, reason });
    case "resume":
      return send({ type: "market.resume", symbol: action.symbol, reason });
    case "suspend":
      return send({ type: "member.suspend", member: action.member, reason });
    case "reinstate":
      return send({ type: "member.reinstate", member: action.member, reason });
    case "club":
      return requestClubbing(desk, { name: action.name, accounts: action.accounts, reason }, key);
    case "annul":
      return requestAnnulment(desk, row, action.tradeId, reason, key);
    case "fine": {
      const { member, amount } = action;
      return requestFine(desk, { member, violation: "market-abuse", amount, grounds: reason, caseId: row.id, key });
    }
  }
}

/** A case acts on its own parties, and lifts only what it imposed. */
async function isWithin({ database }: Desk, row: Rows.SurveillanceCase, action: CaseAction): Promise<boolean> {
  if (action.kind === "club") return action.accounts.every((account) => row.accounts.includes(account));
  if (action.kind === "suspend" || action.kind === "fine") return row.members.includes(action.member);
  const { halted, suspended } = await restraintsOf(database, row.id);
  if (action.kind === "resume") return halted.includes(action.symbol);
  return action.kind === "reinstate" ? suspended.includes(action.member) : true;
}

export async function act(desk: ActingDesk, keyed: Keyed, action: CaseAction): Promise<void> {
  const row = found(await desk.database.surveillanceCase.findUnique({ where: { id: keyed.id } }));
  if (await isRepeat(desk.database, desk.viewer.userId, keyed, action)) return;
  if (action.kind !== "resume" && action.kind !== "reinstate") requireOpen(row);
  if (!(await isWithin(desk, row, action))) throw new Refused({ code: "outside-case" });
  const requested = await carryOut(desk, row, action, keyed.key);
  await enter(desk, keyed, { content: action, approvalId: requested?.approvalId });
}
