// Reg. 75(1)(a)(iii) and 87(2): what the funds have paid for a member is recovered from it.
import type { Exchange } from "../../exchange";
import { paisaToTaka, takaToPaisa } from "../../formats/money";
import type { Member } from "../../members/member";
import type { Refusal } from "../../refusal";
import { least, most } from "../../risk/valuation";
import { takePayIn } from "../bank/payments";
import { EXCHANGE_HOLDER, post, postingsOf, type Place } from "../ledger";
import type { Recovery } from "./default.schema";

const DEBTS = [
  ["guarantee-debt", "guarantee-fund"],
  ["protection-debt", "protection-fund"],
] as const;

export function fundDebtPaisa({ ledger }: Exchange, { id }: Member): bigint {
  return ledger.paisaOf("guarantee-debt", id) + ledger.paisaOf("protection-debt", id);
}

/** Its shortfall, and what the funds have paid for it. */
export function arrearsPaisa(exchange: Exchange, member: Member): bigint {
  return member.clearing.shortfallPaisa + fundDebtPaisa(exchange, member);
}

/** The guarantee fund first. The two places are where the money comes from, in the member's books and the exchange's. */
function repayFunds(exchange: Exchange, { id }: Member, paisa: bigint, reference: string, from: [Place, Place]): void {
  let leftPaisa = paisa;
  for (const [debt, fund] of DEBTS) {
    const repaidPaisa = least(leftPaisa, exchange.ledger.paisaOf(debt, id));
    leftPaisa -= repaidPaisa;
    post(exchange, "recovery", reference, [
      ...postingsOf(repaidPaisa, from[0], [debt, id]),
      ...postingsOf(repaidPaisa, [fund, EXCHANGE_HOLDER], from[1]),
    ]);
  }
}

/** Nothing is paid out to a member that owes the funds. */
export function repayFromPayOut(exchange: Exchange, member: Member): void {
  const paisa = least(most(-member.clearing.owedPaisa, 0n), fundDebtPaisa(exchange, member));
  member.clearing.owedPaisa += paisa;
  repayFunds(exchange, member, paisa, exchange.date, [
    ["settlement", member.id],
    ["exchange-receivable", EXCHANGE_HOLDER],
  ]);
}

export function checkRecovery(exchange: Exchange, { member: id, amount }: Recovery): Refusal | null {
  const member = exchange.members.get(id);
  if (!member) return { code: "unknown-member", id };
  const owedPaisa = arrearsPaisa(exchange, member);
  return takaToPaisa(amount) > owedPaisa ? { code: "more-than-owed", amount: paisaToTaka(owedPaisa) } : null;
}

export function recover(exchange: Exchange, terms: Recovery): Refusal | null {
  const refusal = checkRecovery(exchange, terms);
  const member = exchange.members.get(terms.member);
  if (refusal || !member) return refusal;
  const paisa = takaToPaisa(terms.amount);
  const payInPaisa = least(paisa, member.clearing.shortfallPaisa);
  takePayIn(exchange, member, payInPaisa, terms.reference);
  repayFunds(exchange, member, paisa - payInPaisa, terms.reference, [
    ["member-funds", member.id],
    ["exchange-bank", EXCHANGE_HOLDER],
  ]);
  return null;
}
