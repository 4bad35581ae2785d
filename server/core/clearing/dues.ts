// What is put on a member during the day. It is blocked from its limit at once, and settled with the day's obligation.
import type { Exchange } from "../exchange";
import { paisaToTaka, takaToPaisa } from "../formats/money";
import type { Member } from "../members/member";
import type { Refusal } from "../refusal";
import { raiseAlert } from "../risk/alerts";
import { revalueMember } from "../risk/collateral";
import { EXCHANGE_HOLDER, MAX_BALANCE_PAISA, post, postingsOf } from "./ledger";
import { LEVIES, type Levy, type LevyKind } from "./levy.schema";

/** The caller posts it to the clearing member's `settlement` book. A negative amount is due to the member. */
export function addDues(exchange: Exchange, member: Member, part: "penalties" | "otherDues", paisa: bigint): void {
  const { clearer } = member;
  member.clearing[`${part}Paisa`] += paisa;
  clearer.risk.state.duesPaisa += Number(paisa);
  exchange.changes.members.add(member).add(clearer);
  revalueMember(exchange, clearer);
}

/** Charges a member, and credits the fund or the income that the kind belongs to. A negative amount is paid to it. */
export function levy(exchange: Exchange, member: Member, kind: LevyKind, paisa: bigint, reference: string): void {
  if (paisa === 0n) return;
  const { book, penalty } = LEVIES[kind];
  post(exchange, kind, reference, [
    ...postingsOf(paisa, ["settlement", member.clearer.id], ["member-funds", member.id]),
    ...postingsOf(paisa, [book, EXCHANGE_HOLDER], ["exchange-receivable", EXCHANGE_HOLDER]),
  ]);
  addDues(exchange, member, penalty ? "penalties" : "otherDues", paisa);
  raiseAlert(exchange, member, { kind: "levy", levy: kind, amount: paisaToTaka(paisa), reference });
}

export function checkLevy(exchange: Exchange, { member: id, levy: kind, amount, refund }: Levy): Refusal | null {
  const member = exchange.members.get(id);
  if (!member) return { code: "unknown-member", id };
  const paisa = takaToPaisa(amount);
  if (BigInt(Math.abs(member.clearer.risk.state.duesPaisa)) + paisa > MAX_BALANCE_PAISA) {
    return { code: "balance-too-large", most: paisaToTaka(MAX_BALANCE_PAISA) };
  }
  const heldPaisa = exchange.ledger.paisaOf(LEVIES[kind].book, EXCHANGE_HOLDER);
  return refund && paisa > heldPaisa ? { code: "fund-short", free: paisaToTaka(heldPaisa) } : null;
}

export function imposeLevy(exchange: Exchange, terms: Levy): Refusal | null {
  const refusal = checkLevy(exchange, terms);
  const member = exchange.members.get(terms.member);
  if (refusal || !member) return refusal;
  levy(exchange, member, terms.levy, takaToPaisa(terms.amount) * (terms.refund ? -1n : 1n), terms.reason);
  return null;
}
