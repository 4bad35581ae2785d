// Money passing between a clearing member's settlement account and the clearing house.
import type { Exchange } from "../../exchange";
import { paisaToTaka } from "../../formats/money";
import type { Member } from "../../members/member";
import { raiseAlert } from "../../risk/alerts";
import { revalueMember } from "../../risk/collateral";
import { least, most } from "../../risk/valuation";
import { EXCHANGE_HOLDER, post, postingsOf } from "../ledger";

/** A negative amount is a pay-out. */
export function postPayment(exchange: Exchange, { id }: Member, paisa: bigint, reference: string): void {
  post(exchange, paisa > 0n ? "pay-in" : "pay-out", reference, [
    ...postingsOf(paisa, ["settlement-bank", id], ["settlement", id]),
    ...postingsOf(paisa, ["exchange-receivable", EXCHANGE_HOLDER], ["exchange-bank", EXCHANGE_HOLDER]),
  ]);
}

/** Reg. 34(2)(a): what is blocked is released as it is paid, the oldest debt first. */
export function lessenOwed(exchange: Exchange, member: Member, paisa: bigint): void {
  const { clearing } = member;
  clearing.owedPaisa -= paisa;
  clearing.shortfallPaisa = most(clearing.shortfallPaisa - paisa, 0n);
  clearing.clientsOwedPaisa = least(clearing.clientsOwedPaisa, most(clearing.owedPaisa, 0n));
  exchange.changes.members.add(member);
  revalueMember(exchange, member);
}

export function takePayIn(exchange: Exchange, member: Member, paisa: bigint, reference: string): void {
  const { clearing } = member;
  const wasShort = clearing.shortfallPaisa > 0n;
  postPayment(exchange, member, paisa, reference);
  clearing.unmetPaisa = most(clearing.unmetPaisa - paisa, 0n);
  lessenOwed(exchange, member, paisa);
  if (!wasShort || paisa === 0n) return;
  const figures = { amount: paisaToTaka(paisa), left: paisaToTaka(clearing.shortfallPaisa) };
  raiseAlert(exchange, member, { kind: "shortfall-paid", ...figures });
}
