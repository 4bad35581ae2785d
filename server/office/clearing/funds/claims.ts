// Reg. 75: claims on the investor protection fund by a defaulter's clients.
import { z } from "zod";
import { paisaToTaka, TAKA, takaToPaisa } from "@/server/core/formats/money";
import { addDays, addMonths } from "@/server/core/formats/time";
import { fromDateColumn, toDateColumn, type Queries, type Reads, type Rows } from "@/server/platform/database";
import { scopeOf, type Viewer } from "../../access/viewer";
import type { Desk, Sources } from "../../approvals/approvals";
import { listSchema } from "../../list.schema";
import { direction, paging } from "../../lists";
import { businessDate } from "../../market/exchange";
import { memberNames } from "../../members/members";
import { notify } from "../../notices/notify";
import { found, Refused } from "../../refused";
import { requestCommand } from "../requests";
import {
  claimStatusSchema,
  claimStepSchema,
  type appealSchema,
  type claimDecisionSchema,
  type claimSchema,
  type ClaimStatus,
  type ClaimStep,
} from "./claim.schema";

/** Reg. 75(7)(a). */
const SETTLE_WITHIN_DAYS = 90;

const historyOf = (claim: Rows.ProtectionClaim) => z.array(claimStepSchema).parse(claim.history);

async function stepBy(database: Reads, viewer: Viewer, step: Pick<ClaimStep, "status" | "amount" | "grounds">) {
  return { ...step, date: await businessDate(database), userId: viewer.userId, by: viewer.name };
}

/** An account has one claim, so what the fund has paid on the account is what it has paid on the claim. */
async function describe(database: Reads, claims: Rows.ProtectionClaim[]) {
  const [accounts, nameOf] = await Promise.all([
    database.account.findMany({ where: { id: { in: claims.map(({ accountId }) => accountId) } } }),
    memberNames(database),
  ]);
  return claims.map((claim) => {
    const account = found(accounts.find(({ id }) => id === claim.accountId));
    return {
      id: claim.id,
      account: account.id,
      accountName: account.name,
      memberName: nameOf(claim.memberId),
      lodgedOn: fromDateColumn(claim.lodgedOn),
      settleBy: addDays(fromDateColumn(claim.lodgedOn), SETTLE_WITHIN_DAYS),
      status: claimStatusSchema.parse(claim.status),
      claimed: paisaToTaka(claim.claimedPaisa),
      allowed: paisaToTaka(claim.allowedPaisa),
      paid: paisaToTaka(account.compensatedPaisa),
      unpaid: paisaToTaka(claim.allowedPaisa - account.compensatedPaisa),
      balance: paisaToTaka(account.openingCashPaisa),
      history: historyOf(claim).map(({ userId, ...step }) => step),
    };
  });
}

export const claimListSchema = listSchema(["id"]);

export async function listClaims(database: Reads, input: z.infer<typeof claimListSchema>) {
  const [claims, total] = await Promise.all([
    database.protectionClaim.findMany({ orderBy: { id: direction(input, "desc") }, ...paging(input) }),
    database.protectionClaim.count(),
  ]);
  return { rows: await describe(database, claims), total };
}

/** A client's claim, and until when one can be lodged. Both are null while their broker is sound. */
export async function ownClaim({ database, engine }: Sources, viewer: Viewer) {
  const { memberId, accountId } = scopeOf(viewer);
  const [member, { claimMonths, claimCap }, today, claims] = await Promise.all([
    engine.read("clearingMember", { member: memberId }),
    engine.read("settings", undefined),
    businessDate(database),
    database.protectionClaim.findMany({ where: { accountId: found(accountId) } }),
  ]);
  const { name, defaultedOn } = found(member).standing;
  const until = defaultedOn && addMonths(defaultedOn, claimMonths);
  const [claim] = await describe(database, claims);
  return {
    broker: name,
    defaultedOn,
    until,
    open: until !== null && today <= until,
    cap: claimCap,
    claim: claim ?? null,
  };
}

async function lockClaims(transaction: Queries): Promise<void> {
  await transaction.$executeRaw`SELECT pg_advisory_xact_lock(hashtext('protection claims'))`;
}

export async function lodgeClaim(desk: Desk, { amount, grounds }: z.infer<typeof claimSchema>): Promise<void> {
  const { broker, until, open } = await ownClaim(desk, desk.viewer);
  if (until === null) throw new Refused({ code: "not-a-defaulter", name: broker });
  if (!open) throw new Refused({ code: "claim-too-late", date: until });
  const { memberId, accountId: own } = scopeOf(desk.viewer);
  const accountId = found(own);
  return desk.file(async (transaction) => {
    await lockClaims(transaction);
    if ((await transaction.protectionClaim.count({ where: { accountId } })) > 0)
      throw new Refused({ code: "claim-lodged" });
    const step = await stepBy(transaction, desk.viewer, { status: "lodged", amount, grounds });
    const claim = { accountId, memberId, currency: TAKA, claimedPaisa: takaToPaisa(amount), grounds };
    await transaction.protectionClaim.create({
      data: { ...claim, lodgedOn: toDateColumn(step.date), status: "lodged", history: [step] },
    });
    await notify(transaction, { to: { desk: "trustees" }, content: { kind: "claim-lodged", account: accountId } });
    return { subject: accountId, result: undefined };
  });
}

export function appealClaim({ viewer, file }: Desk, { id, grounds }: z.infer<typeof appealSchema>): Promise<void> {
  return file(async (transaction) => {
    await lockClaims(transaction);
    const accountId = found(viewer.accountId);
    const claim = found(await transaction.protectionClaim.findFirst({ where: { id, accountId } }));
    if (claim.status !== "decided" || claim.allowedPaisa === claim.claimedPaisa)
      throw new Refused({ code: "no-appeal" });
    const step = await stepBy(transaction, viewer, { status: "appealed", amount: null, grounds });
    await transaction.protectionClaim.update({
      where: { id },
      data: { status: "appealed", history: [...historyOf(claim), step] },
    });
    await notify(transaction, { to: { desk: "trustees" }, content: { kind: "claim-lodged", account: accountId } });
    return { subject: accountId, result: undefined };
  });
}

/** No more than was claimed, nor than the cap leaves after the investor's other claims on this default. */
async function mostAllowed(transaction: Queries, claim: Rows.ProtectionClaim, cap: string): Promise<bigint> {
  const { ucc } = await transaction.account.findUniqueOrThrow({ where: { id: claim.accountId } });
  const accounts = await transaction.account.findMany({ where: { ucc, memberId: claim.memberId } });
  const others = await transaction.protectionClaim.aggregate({
    where: { accountId: { in: accounts.map(({ id }) => id) }, id: { not: claim.id } },
    _sum: { allowedPaisa: true },
  });
  const roomPaisa = takaToPaisa(cap) - (others._sum.allowedPaisa ?? 0n);
  return roomPaisa < claim.claimedPaisa ? roomPaisa : claim.claimedPaisa;
}

const AFTER_DECISION: Partial<Record<string, ClaimStatus>> = { lodged: "decided", appealed: "final" };

/** An appeal is heard by another trustee, and cannot lower what was allowed. */
export async function decideClaim(desk: Desk, { id, amount, grounds }: z.infer<typeof claimDecisionSchema>) {
  const { claimCap } = await desk.engine.read("settings", undefined);
  return desk.file(async (transaction) => {
    await lockClaims(transaction);
    const claim = found(await transaction.protectionClaim.findUnique({ where: { id } }));
    const [status, history, allowedPaisa] = [AFTER_DECISION[claim.status], historyOf(claim), takaToPaisa(amount)];
    if (!status) throw new Refused({ code: "already-decided" });
    if (history.some(({ userId }) => userId === desk.viewer.userId)) throw new Refused({ code: "own-decision" });
    const mostPaisa = await mostAllowed(transaction, claim, claimCap);
    if (allowedPaisa > mostPaisa || allowedPaisa < claim.allowedPaisa) {
      throw new Refused({
        code: "claim-amount",
        amount: paisaToTaka(claim.allowedPaisa),
        most: paisaToTaka(mostPaisa),
      });
    }
    const step = await stepBy(transaction, desk.viewer, { status, amount, grounds });
    await transaction.protectionClaim.update({
      where: { id },
      data: { status, allowedPaisa, history: [...history, step] },
    });
    const account = claim.accountId;
    await notify(transaction, { to: { account }, content: { kind: "claim-decided", account, amount, grounds } });
    return { subject: account, result: undefined };
  });
}

/** Reg. 71: it takes two trustees to pay from the fund. */
export async function requestCompensation(desk: Desk, id: number, reference: string, key: string) {
  const [claim] = await describe(desk.database, await desk.database.protectionClaim.findMany({ where: { id } }));
  const { account, unpaid } = found(claim);
  if (takaToPaisa(unpaid) <= 0n) throw new Refused({ code: "nothing-changed" });
  const command = { type: "clearing.compensate", account, amount: unpaid, reference, paid: found(claim).paid } as const;
  return requestCommand(desk, "compensation", command, key);
}
