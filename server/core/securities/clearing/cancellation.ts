// Colombo 12.3: a trade that has not settled is undone. As with an annulment, the prices that it made stay on the record.
import type { Plan } from "../../delivery/depot";
import type { Exchange } from "../../exchange";
import { paisaToTaka, percentOfPaisa, TAKA, takaToPaisa } from "../../formats/money";
import { MINUTE_MS } from "../../formats/time";
import { checkedMember } from "../../members/checked";
import type { Refusal } from "../../refusal";
import { least, most } from "../../risk/valuation";
import type { SecuritiesInputs } from "../command.schema";
import { cancelUncovered } from "../holdings";
import type { CancellationGround } from "../records.schema";
import { keep, tell } from "../register";
import { boardSymbol } from "../security.schema";
import { countInTotals, endBargain, type Bargain } from "./bargain";
import { levy } from "./money";

const brokersOf = ({ buyer, seller }: Bargain) => [buyer.account.member, seller.account.member];

function aboutTrade({ tradeId, buyer, seller, date }: Bargain) {
  return { id: tradeId, symbol: buyer.security.symbol, date, buyer: buyer.account.id, seller: seller.account.id };
}

export function cancellationFeePaisa(
  { securities: { rules } }: Exchange,
  bargain: Bargain,
  ground: CancellationGround,
): bigint {
  if (ground === "agreement") return takaToPaisa(rules.cancellationFee);
  if (ground !== "not-qualified") return 0n;
  if (bargain.currency !== TAKA) return takaToPaisa(rules.foreignCurrencyFee);
  const byValue = percentOfPaisa(bargain.valuePaisa, rules.baselFeePercent);
  return least(most(byValue, takaToPaisa(rules.baselFeeLeast)), takaToPaisa(rules.baselFeeMost));
}

/** The fee falls on the broker that asked or, for a buyer who was not qualified, on the buyer's. */
export function cancelBargain(exchange: Exchange, bargain: Bargain, ground: CancellationGround, reason: string): void {
  const { tradeId, date, lots, price, buyer, seller, board } = bargain;
  const askedBy = exchange.securities.register.find("cancellation", tradeId)?.askedBy ?? null;
  const payer = ground === "agreement" && askedBy !== null ? checkedMember(exchange, askedBy) : buyer.account.member;
  const feePaisa = cancellationFeePaisa(exchange, bargain, ground);
  endBargain(exchange, bargain, "cancelled");
  if (date === exchange.date) countInTotals(exchange, bargain, -1n);
  keep(exchange, "cancellation", {
    ...aboutTrade(bargain),
    ground,
    reason,
    askedBy,
    status: "cancelled",
    fee: paisaToTaka(feePaisa),
  });
  const sides = (
    [
      ["buy", buyer],
      ["sell", seller],
    ] as const
  ).map(([side, { account }]) => ({ side, account: account.id, member: account.member.id }));
  exchange.emit({
    type: "trade-annulled",
    tradeId,
    date,
    symbol: boardSymbol(buyer.security.symbol, board),
    lots,
    price,
    reason,
    sides,
  });
  levy(exchange, payer, feePaisa, `Trade ${tradeId}`);
  if (feePaisa > 0n) tell(exchange, payer, { kind: "cancellation-fee", tradeId, amount: paisaToTaka(feePaisa) });
  cancelUncovered(exchange, buyer);
}

/** 11.4: never one on the buy-in board. */
function cancellable({ securities }: Exchange, tradeId: number): Bargain | Refusal {
  const bargain = securities.bargains.get(tradeId);
  return bargain && bargain.deliveredLots === 0 && bargain.board !== "buy-in" ? bargain : { code: "not-cancellable" };
}

/** 12.3(a). Where one broker has both sides, its asking is agreement. 7.12: not a block. */
export function planCancellationRequest(
  exchange: Exchange,
  { member, tradeId, reason }: SecuritiesInputs["ask-cancellation"],
): Plan {
  const { register, rules } = exchange.securities;
  const bargain = cancellable(exchange, tradeId);
  if ("code" in bargain) return bargain;
  const brokers = brokersOf(bargain);
  if (bargain.board === "block" || !brokers.some(({ id }) => id === member)) return { code: "not-cancellable" };
  if (register.find("cancellation", tradeId)) return { code: "duplicate", id: String(tradeId) };
  const minutes = rules.cancellationMinutes;
  if (bargain.date !== exchange.date || exchange.now > bargain.at + minutes * MINUTE_MS)
    return { code: "cancellation-too-late", minutes };
  return () => {
    const [other, about] = [brokers.find(({ id }) => id !== member), aboutTrade(bargain)];
    keep(exchange, "cancellation", {
      ...about,
      ground: "agreement",
      reason,
      askedBy: member,
      status: other ? "asked" : "agreed",
      fee: "0.00",
    });
    if (other) tell(exchange, other, { kind: "cancellation-asked", tradeId, symbol: about.symbol });
  };
}

export function planDeclining(exchange: Exchange, { tradeId }: SecuritiesInputs["decline-cancellation"]): Plan {
  const request = exchange.securities.register.find("cancellation", tradeId);
  if (!request?.askedBy) return { code: "no-longer-open" };
  const asker = checkedMember(exchange, request.askedBy);
  return () => {
    keep(exchange, "cancellation", { ...request, status: "declined" });
    tell(exchange, asker, { kind: "cancellation-declined", tradeId, symbol: request.symbol });
  };
}

export function planCancellationAnswer(
  exchange: Exchange,
  { member, tradeId, agree }: SecuritiesInputs["answer-cancellation"],
): Plan {
  const { register, bargains } = exchange.securities;
  const [request, bargain] = [register.find("cancellation", tradeId), bargains.get(tradeId)];
  const asked = request?.status === "asked" && request.askedBy !== member;
  if (!asked || !bargain || !brokersOf(bargain).some(({ id }) => id === member)) return { code: "no-longer-open" };
  return agree
    ? () => void keep(exchange, "cancellation", { ...request, status: "agreed" })
    : planDeclining(exchange, { tradeId });
}

function groundHolds(exchange: Exchange, bargain: Bargain, ground: CancellationGround): boolean {
  const foreign = bargain.currency !== TAKA;
  if (ground === "not-qualified")
    return bargain.date === exchange.date && (foreign || bargain.buyer.security.terms.debt?.baselIII === true);
  if (ground === "custodian") return foreign;
  return ground !== "unpaid" || bargain.board === "otc";
}

export function planCancellation(
  exchange: Exchange,
  { tradeId, ground, reason }: SecuritiesInputs["cancel-trade"],
): Plan {
  const bargain = cancellable(exchange, tradeId);
  if ("code" in bargain) return bargain;
  const agreed = exchange.securities.register.find("cancellation", tradeId)?.status === "agreed";
  if (ground === "agreement" && !agreed) return { code: "cancellation-unagreed" };
  return groundHolds(exchange, bargain, ground)
    ? () => cancelBargain(exchange, bargain, ground, reason)
    : { code: "cancellation-ground" };
}
