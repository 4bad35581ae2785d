// Turns the desks' commands into requests that a second person can read.
import { isDeepStrictEqual } from "node:util";
import { Exact } from "@/server/core/formats/decimals";
import { paisaToTaka } from "@/server/core/formats/money";
import type { SecuritiesInputs } from "@/server/core/securities/command.schema";
import type { Rules } from "@/server/core/securities/rules.schema";
import type { SecurityTerms } from "@/server/core/securities/security.schema";
import { fromDateColumn, type Queries, type Reads } from "@/server/platform/database";
import { requestApproval, UNDER_WAY, type Desk } from "../../approvals/approvals";
import { found, Refused } from "../../refused";
import { partiesAmong } from "../../surveillance/parties";
import { accountNames } from "../../trading/accounts";
import { recordOf } from "./records";
import {
  securitiesDeskRequestSchema,
  type CancelledTrade,
  type BrokerCommand,
  type BrokerRequest,
  type ListingCommand,
  type TradingCommand,
} from "./request.schema";

/** Rules and terms are sent whole, so a form opened before another change would undo that change. */
function checkChange<Terms>(current: Terms | null, before: Terms | null, after: Terms): void {
  if (!isDeepStrictEqual(current, before)) throw new Refused({ code: "changed-meanwhile" });
  if (isDeepStrictEqual(before, after)) throw new Refused({ code: "nothing-changed" });
}

export function requestRules(desk: Desk, change: SecuritiesInputs["set-rules"], before: Rules | null, key: string) {
  const command = { type: "securities.set-rules", ...change } as const;
  return requestApproval(desk, { kind: "securities-rules", command, before }, key, async (transaction) =>
    checkChange((await recordOf(transaction, "market", "market"))?.rules ?? null, before, change.rules),
  );
}

export function requestListing(desk: Desk, command: ListingCommand, before: SecurityTerms | null, key: string) {
  return requestApproval(desk, { kind: "securities-listing", command, before }, key, async (transaction) => {
    if (command.type !== "securities.amend") return;
    checkChange(found(await recordOf(transaction, "listing", command.terms.symbol)).terms, before, command.terms);
  });
}

type Cancelling = SecuritiesInputs["cancel-trade"];

async function tradeToCancel({ database, engine }: Desk, { tradeId, ground }: Cancelling): Promise<CancelledTrade> {
  const bargain = found(await database.bargain.findUnique({ where: { tradeId } }));
  const { symbol, lots, currency, buyAccountId, sellAccountId } = bargain;
  const [partyOf, asked, fee] = await Promise.all([
    partiesAmong(database, [buyAccountId, sellAccountId]),
    recordOf(database, "cancellation", tradeId),
    engine.read("cancellationFee", { tradeId, ground }),
  ]);
  if (fee === null) throw new Refused({ code: "not-cancellable" });
  const [buyer, seller] = [partyOf(buyAccountId), partyOf(sellAccountId)];
  const payer = ground === "agreement" && asked?.askedBy === seller.member ? seller : buyer;
  return {
    ...{ symbol, lots, currency, fee, date: fromDateColumn(bargain.date), price: bargain.price.toFixed() },
    ...{ buyerName: buyer.name, sellerName: seller.name, payerName: payer.memberName },
    value: paisaToTaka(bargain.valuePaisa),
  };
}

export async function requestOfOperations(desk: Desk, command: TradingCommand, key: string) {
  const about =
    command.type === "securities.cancel-trade"
      ? { trade: await tradeToCancel(desk, command) }
      : { accountName: (await accountNames(desk.database, [command.account]))(command.account) };
  return requestApproval(desk, { kind: "securities-trading", command, ...about }, key);
}

export async function requestSecuritiesAnnulment(desk: Desk, tradeId: number, reason: string, key: string) {
  const command = { type: "securities.cancel-trade", tradeId, ground: "surveillance", reason } as const;
  const trade = await tradeToCancel(desk, command);
  return requestApproval(desk, { kind: "securities-annulment", command, trade }, key);
}

async function brokerBehind(database: Reads, command: BrokerCommand) {
  if ("member" in command) return { member: command.member };
  if (command.type !== "securities.decide-refund") {
    const { member, pledge } = found(await recordOf(database, "instrument", command.id));
    return { member, pledge };
  }
  const { member, amount, instrument } = found(await recordOf(database, "refund", command.id));
  if (instrument === null) return { member, amount: found(amount) };
  return { member, pledge: found(await recordOf(database, "instrument", instrument)).pledge };
}

const plainly = (command: BrokerCommand) =>
  "amount" in command ? { ...command, amount: new Exact(command.amount).toFixed() } : command;

/** So that one bank transfer is not entered twice. A transfer may be split, so a repeat has the same amount too. */
async function refuseRepeat(transaction: Queries, { kind, command }: BrokerRequest): Promise<void> {
  if (!("amount" in command)) return;
  const { member: subject, reference } = command;
  const earlier = await transaction.approval.findMany({
    where: {
      ...{ kind, subject, status: { in: [...UNDER_WAY, "applied"] } },
      request: { path: ["command", "reference"], equals: reference },
    },
  });
  const repeated = earlier
    .map(({ request }) => securitiesDeskRequestSchema.parse(request))
    .some((one) => "memberName" in one && isDeepStrictEqual(plainly(one.command), plainly(command)));
  if (repeated) throw new Refused({ code: "repeated-transfer", reference });
}

export async function requestAboutBroker(desk: Desk, kind: BrokerRequest["kind"], command: BrokerCommand, key: string) {
  const about = await brokerBehind(desk.database, command);
  const { name: memberName } = found(await desk.database.member.findUnique({ where: { id: about.member } }));
  const request = { kind, command, ...about, memberName };
  return requestApproval(desk, request, key, (transaction) => refuseRepeat(transaction, request));
}
