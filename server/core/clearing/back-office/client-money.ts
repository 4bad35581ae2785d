// Reg. 25(9)(c)(iii) and 105(4): money passing between a broker's client bank account and its own.
import { assert } from "../../assert";
import type { Exchange } from "../../exchange";
import { paisaToTaka, takaToPaisa } from "../../formats/money";
import type { Account } from "../../members/member";
import { accountOf } from "../../members/membership";
import type { Refusal } from "../../refusal";
import { post, postingsOf } from "../ledger";
import {
  PURPOSES,
  type ClientTransfer,
  type DebitMeeting,
  type PenaltyPassing,
  type Purpose,
  type TransferLine,
} from "./back-office.schema";

const DUES = {
  brokerage: "brokerageDuePaisa",
  tax: "taxDuePaisa",
  penalties: "penaltiesDuePaisa",
  debit: "debitMetPaisa",
} as const satisfies Record<Purpose, keyof Account>;

export function clientOf(exchange: Exchange, member: string, id: string): Account | Refusal {
  const account = accountOf(exchange, member, id);
  return account?.kind === "client" ? account : { code: "unknown-account", id };
}

/** The broker's own money that lies in the client bank account because of this client. */
export function brokersPaisa(account: Account): number {
  return PURPOSES.reduce((sum, purpose) => sum + account[DUES[purpose]], 0);
}

/** How much of other clients' money this client's debit balance is using. */
export function unmetDebitPaisa(account: Account): number {
  return Math.max(-account.cashPaisa - brokersPaisa(account), 0);
}

/** A client in debit has not paid that much of what it was charged, and other clients' money cannot stand in. */
export function transferablePaisa(account: Account): Record<Purpose, number> {
  let unpaidPaisa = Math.max(-account.cashPaisa, 0);
  function paidOf(purpose: Purpose): number {
    const heldBackPaisa = Math.min(account[DUES[purpose]], unpaidPaisa);
    unpaidPaisa -= heldBackPaisa;
    return account[DUES[purpose]] - heldBackPaisa;
  }
  return { debit: paidOf("debit"), penalties: paidOf("penalties"), brokerage: paidOf("brokerage"), tax: paidOf("tax") };
}

export function linePaisa(line: TransferLine): bigint {
  return PURPOSES.reduce((sum, purpose) => sum + takaToPaisa(line[purpose]), 0n);
}

function checkLine(exchange: Exchange, member: string, line: TransferLine): Refusal | null {
  const account = clientOf(exchange, member, line.account);
  if ("code" in account) return account;
  if (linePaisa(line) === 0n) return { code: "nothing-to-transfer" };
  const free = transferablePaisa(account);
  const over = PURPOSES.find((purpose) => takaToPaisa(line[purpose]) > free[purpose]);
  if (over === undefined) return null;
  return { code: "not-transferable", name: account.name, purpose: over, free: paisaToTaka(free[over]) };
}

export function checkClientTransfer(exchange: Exchange, { member, lines }: ClientTransfer): Refusal | null {
  return lines.map((line) => checkLine(exchange, member, line)).find((refusal) => refusal !== null) ?? null;
}

export function transferToBroker(exchange: Exchange, transfer: ClientTransfer): Refusal | null {
  const refusal = checkClientTransfer(exchange, transfer);
  if (refusal) return refusal;
  const { member, reference } = transfer;
  const lines = transfer.lines.map((line) => {
    const account = exchange.accounts.get(line.account);
    assert(account, "a checked line has its account");
    for (const purpose of PURPOSES) account[DUES[purpose]] -= Number(takaToPaisa(line[purpose]));
    exchange.changes.accounts.add(account);
    const paisa = linePaisa(line);
    post(
      exchange,
      "client-transfer",
      reference,
      postingsOf(paisa, ["client-bank", member], ["proprietary-bank", member]),
    );
    return { ...line, entryId: exchange.counters.ledgerEntry, amount: paisaToTaka(paisa) };
  });
  const amount = paisaToTaka(lines.reduce((sum, line) => sum + linePaisa(line), 0n));
  exchange.emit({ type: "client-money-transferred", member, reference, amount, lines });
  return null;
}

export function checkDebitMeeting(exchange: Exchange, { member, account: id, amount }: DebitMeeting): Refusal | null {
  const account = clientOf(exchange, member, id);
  if ("code" in account) return account;
  const mostPaisa = unmetDebitPaisa(account);
  return takaToPaisa(amount) > mostPaisa ? { code: "more-than-debit", amount: paisaToTaka(mostPaisa) } : null;
}

/** The client still owes its debit, but now to the broker and not out of other clients' money. */
export function meetDebit(exchange: Exchange, meeting: DebitMeeting): Refusal | null {
  const refusal = checkDebitMeeting(exchange, meeting);
  const account = exchange.accounts.get(meeting.account);
  if (refusal || !account) return refusal;
  const { member, reference } = meeting;
  const paisa = takaToPaisa(meeting.amount);
  account.debitMetPaisa += Number(paisa);
  exchange.changes.accounts.add(account);
  post(exchange, "debit-met", reference, postingsOf(paisa, ["proprietary-bank", member], ["client-bank", member]));
  const entryId = exchange.counters.ledgerEntry;
  exchange.emit({ type: "debit-met", member, account: account.id, entryId, reference, amount: paisaToTaka(paisa) });
  return null;
}

/** Reg. 100(19): never more than the broker was itself fined for this client. */
export function checkPenaltyPassing(exchange: Exchange, passing: PenaltyPassing): Refusal | null {
  const account = clientOf(exchange, passing.member, passing.account);
  if ("code" in account) return account;
  if (takaToPaisa(passing.amount) <= account.penaltiesBornePaisa) return null;
  return { code: "more-than-fined", amount: paisaToTaka(account.penaltiesBornePaisa) };
}

export function passOnPenalty(exchange: Exchange, passing: PenaltyPassing): Refusal | null {
  const refusal = checkPenaltyPassing(exchange, passing);
  const account = exchange.accounts.get(passing.account);
  if (refusal || !account) return refusal;
  const { member } = passing;
  const paisa = takaToPaisa(passing.amount);
  account.penaltiesBornePaisa -= Number(paisa);
  account.penaltiesDuePaisa += Number(paisa);
  exchange.changes.accounts.add(account);
  post(exchange, "penalty-passed-on", account.id, postingsOf(paisa, ["member-funds", member], ["account", account.id]));
  exchange.emit({ type: "penalty-passed-on", member, account: account.id, amount: paisaToTaka(paisa) });
  return null;
}
