// The securities market's money: clients' with their brokers, and brokers' with the clearing house. It has books of its
// own in the ledger, so it never mixes with the commodity market's, and each currency is kept apart.
import { EXCHANGE_HOLDER, MAX_BALANCE_PAISA, post, postingsOf } from "../../clearing/ledger";
import type { Plan } from "../../delivery/depot";
import type { Exchange } from "../../exchange";
import { paisaToTaka, percentOfPaisa, takaToPaisa } from "../../formats/money";
import type { Member } from "../../members/member";
import { accountOf, brokerNamed } from "../../members/membership";
import type { Refusal } from "../../refusal";
import type { SecuritiesInputs } from "../command.schema";
import type { Currency } from "../security.schema";
import { owedLots, paisaFor, type Bargain } from "./bargain";

export function fundsPaisa({ ledger }: Exchange, member: Member, currency: Currency): bigint {
  return ledger.paisaOf("securities-funds", member.id, currency);
}

/** What each side's broker pays the exchange on so much of a trade. */
export function chargePaisa({ securities: { rules } }: Exchange, { board }: Bargain, paisa: bigint): bigint {
  return percentOfPaisa(paisa, board === "otc" ? rules.perpetualChargePercent : rules.chargePercent);
}

/** What a trade will bring a broker's account at the clearing house; negative for a pay-in. */
export function expectedPaisa(exchange: Exchange, bargain: Bargain, member: Member): bigint {
  const paisa = paisaFor(bargain, owedLots(bargain));
  const [moved, charge] = [bargain.direct ? 0n : paisa, chargePaisa(exchange, bargain, paisa)];
  const bought = bargain.buyer.account.member === member ? -moved - charge : 0n;
  return bought + (bargain.seller.account.member === member ? moved - charge : 0n);
}

/** A fee or a fine, in taka. It stands on the broker's account until that is next paid into. */
export function levy(exchange: Exchange, member: Member, paisa: bigint, reference: string): void {
  post(
    exchange,
    "securities-fee",
    reference,
    postingsOf(paisa, ["securities-income", EXCHANGE_HOLDER], ["securities-funds", member.id]),
  );
}

type Movement = Pick<SecuritiesInputs["move-funds"], "direction" | "amount" | "currency">;

const signedPaisa = ({ direction, amount }: Movement) => takaToPaisa(amount) * (direction === "deposit" ? 1n : -1n);

function checkMovement(movement: Movement, heldPaisa: bigint, committedPaisa: bigint): Refusal | null {
  const [paisa, freePaisa] = [signedPaisa(movement), heldPaisa - committedPaisa];
  if (heldPaisa + paisa > MAX_BALANCE_PAISA) return { code: "balance-too-large", most: paisaToTaka(MAX_BALANCE_PAISA) };
  if (paisa > 0n || freePaisa + paisa >= 0n) return null;
  return { code: "funds-not-free", money: paisaToTaka(freePaisa > 0n ? freePaisa : 0n), currency: movement.currency };
}

function pendingIn({ securities }: Exchange, currency: Currency): Bargain[] {
  return [...securities.bargains.values()].filter((bargain) => bargain.currency === currency);
}

/** What today's settlement needs of a broker cannot be paid out to it. */
export function planFunds(exchange: Exchange, movement: SecuritiesInputs["move-funds"]): Plan {
  const { currency, direction, reference } = movement;
  const member = brokerNamed(exchange, movement.member);
  if ("code" in member) return member;
  const due = pendingIn(exchange, currency).filter(({ dueOn }) => dueOn <= exchange.date);
  const netPaisa = due.reduce((sum, bargain) => sum + expectedPaisa(exchange, bargain, member), 0n);
  return (
    checkMovement(movement, fundsPaisa(exchange, member, currency), netPaisa < 0n ? -netPaisa : 0n) ??
    (() => {
      const postings = postingsOf(
        signedPaisa(movement),
        ["securities-funds", member.id],
        ["securities-bank", EXCHANGE_HOLDER],
      );
      post(exchange, `securities-${direction}`, reference, postings, currency);
      exchange.securities.toReview.add(member);
    })
  );
}

/** Nor can what a client's unsettled purchases need. */
export function planClientMoney(exchange: Exchange, movement: SecuritiesInputs["move-client-money"]): Plan {
  const { member, currency, direction, reference } = movement;
  const account = accountOf(exchange, member, movement.account);
  if (!account) return { code: "unknown-account", id: movement.account };
  if (account.status === "closed") return { code: "account-closed", name: account.name };
  const bought = pendingIn(exchange, currency).filter(({ buyer }) => buyer.account === account);
  const owedPaisa = bought.reduce((sum, bargain) => sum + paisaFor(bargain, owedLots(bargain)), 0n);
  const postings = postingsOf(
    signedPaisa(movement),
    ["securities-account", account.id],
    ["securities-client-bank", member],
  );
  return (
    checkMovement(movement, exchange.ledger.paisaOf("securities-account", account.id, currency), owedPaisa) ??
    (() => post(exchange, `securities-${direction}`, reference, postings, currency))
  );
}
