// What moves in and out of the two funds by an officer's decision.
import type { Exchange } from "../../exchange";
import { paisaToTaka, takaToPaisa } from "../../formats/money";
import type { Refusal } from "../../refusal";
import { least, most } from "../../risk/valuation";
import { defaulterNamed } from "../default/defaulter";
import { EXCHANGE_HOLDER, post, postingsOf } from "../ledger";
import type { Fund } from "../levy.schema";
import type { Compensation, FundEntry } from "./funds.schema";

function signedPaisa({ entry, amount }: FundEntry): bigint {
  return entry === "fund-expense" || entry === "fund-loan-repaid" ? -takaToPaisa(amount) : takaToPaisa(amount);
}

function checkHeld({ ledger }: Exchange, fund: Fund, paisa: bigint): Refusal | null {
  const heldPaisa = ledger.paisaOf(fund, EXCHANGE_HOLDER);
  return paisa > heldPaisa ? { code: "fund-short", free: paisaToTaka(heldPaisa) } : null;
}

export function checkFundEntry(exchange: Exchange, entry: FundEntry): Refusal | null {
  return checkHeld(exchange, entry.fund, -signedPaisa(entry));
}

export function enterInFund(exchange: Exchange, entry: FundEntry): Refusal | null {
  const refusal = checkFundEntry(exchange, entry);
  if (refusal) return refusal;
  const postings = postingsOf(signedPaisa(entry), [entry.fund, EXCHANGE_HOLDER], ["exchange-bank", EXCHANGE_HOLDER]);
  post(exchange, entry.entry, entry.reference, postings);
  return null;
}

/** Reg. 75(7)(a): the cap is on all that one investor gets for one default, whatever their accounts and claims. */
export function checkCompensation(exchange: Exchange, { account: id, amount, paid }: Compensation): Refusal | null {
  const account = exchange.accounts.get(id);
  if (account?.kind !== "client") return { code: "unknown-account", id };
  const defaulter = defaulterNamed(exchange, account.member.id);
  if ("code" in defaulter) return defaulter;
  if (takaToPaisa(paid) !== BigInt(account.compensatedPaisa)) return { code: "claim-paid" };
  const paidPaisa = account.owner.accounts
    .filter(({ member }) => member === defaulter)
    .reduce((sum, own) => sum + BigInt(own.compensatedPaisa), 0n);
  const roomPaisa = most(takaToPaisa(exchange.settings.claimCap) - paidPaisa, 0n);
  if (takaToPaisa(amount) > roomPaisa) return { code: "claim-cap", free: paisaToTaka(roomPaisa) };
  return checkHeld(exchange, "protection-fund", takaToPaisa(amount));
}

/** Reg. 75(9): the defaulter then owes the client that much less, and the fund that much more. */
export function compensate(exchange: Exchange, terms: Compensation): Refusal | null {
  const refusal = checkCompensation(exchange, terms);
  const account = exchange.accounts.get(terms.account);
  if (refusal || !account) return refusal;
  const { id: member } = account.member;
  const paisa = takaToPaisa(terms.amount);
  const onAccountPaisa = least(paisa, most(BigInt(account.cashPaisa), 0n));
  post(exchange, "compensation", terms.reference, [
    ...postingsOf(paisa, ["exchange-bank", EXCHANGE_HOLDER], ["protection-fund", EXCHANGE_HOLDER]),
    { book: "protection-debt", holder: member, paisa },
    { book: "account", holder: account.id, paisa: -onAccountPaisa },
    { book: "member-funds", holder: member, paisa: onAccountPaisa - paisa },
  ]);
  account.compensatedPaisa += Number(paisa);
  exchange.changes.accounts.add(account);
  exchange.emit({ type: "client-compensated", member, account: account.id, amount: paisaToTaka(paisa) });
  return null;
}
