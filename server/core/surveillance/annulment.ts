// Leaves both parties as if a trade had never been made. The trade and the prices that it made stay on the record.
import { refundCharges } from "../clearing/charge-refund";
import { addDues } from "../clearing/dues";
import { post, postingsOf } from "../clearing/ledger";
import { positionIn } from "../clearing/position";
import { assert } from "../assert";
import type { Contract } from "../contracts/contract";
import type { Exchange } from "../exchange";
import { takaToPaisa } from "../formats/money";
import type { Side } from "../matching/book";
import { transferLots } from "../matching/transfer";
import { checkedAccount } from "../members/checked";
import type { Refusal } from "../refusal";
import type { Annulment } from "./annulment.schema";

const SIDES = ["buy", "sell"] as const;

function checkAccount(exchange: Exchange, id: string): Refusal | null {
  const account = exchange.accounts.get(id);
  if (!account) return { code: "unknown-account", id };
  if (account.status === "closed") return { code: "annulment-closed", name: account.name };
  const defaulter = [account.member, account.member.clearer].find(({ clearing }) => clearing.defaultedOn !== null);
  return defaulter ? { code: "defaulter", name: defaulter.name } : null;
}

function checkReversal(exchange: Exchange, contract: Contract, { price, lots, value, buy, sell }: Annulment) {
  const { scale, tickValuePaisa, ceilingTicks, maxAccountLots } = contract.day;
  const sizeTicks = Math.abs(scale.toTicks(price) ?? Infinity);
  if (sizeTicks > ceilingTicks || BigInt(sizeTicks) * BigInt(lots * tickValuePaisa) !== takaToPaisa(value)) {
    return { code: "annulment-resized", symbol: contract.symbol } as const;
  }
  const held = [buy, sell].map(({ holder }) => exchange.accounts.get(holder)?.positionIn(contract)?.grossLots ?? 0);
  const roomLots = maxAccountLots - Math.max(...held);
  return lots > roomLots ? ({ code: "max-order", most: Math.max(roomLots, 0) } as const) : null;
}

export function checkAnnulment(exchange: Exchange, annulment: Annulment): Refusal | null {
  const { tradeId, buy, sell } = annulment;
  for (const id of [buy.account, buy.holder, sell.account, sell.holder]) {
    const refusal = checkAccount(exchange, id);
    if (refusal) return refusal;
  }
  const contract = exchange.contracts.get(annulment.symbol);
  const corrected = [buy, sell].some(
    ({ account, correctedOn }) => checkedAccount(exchange, account).member.membership.correctedOn !== correctedOn,
  );
  const ended = annulment.buyersGain !== null;
  if (annulment.readOn !== exchange.date || corrected || ended === Boolean(contract))
    return { code: "annulment-stale" };
  if ([...exchange.custodyTrades.values()].some((trade) => trade.tradeId === tradeId)) {
    return { code: "annulment-custodial" };
  }
  return contract ? checkReversal(exchange, contract, annulment) : null;
}

/** At the trade's own price, so that the next settlement gives back all that it has gained or lost so far. */
function reverse(exchange: Exchange, contract: Contract, { buy, sell, lots, price }: Annulment): void {
  const priceTicks = contract.day.scale.toTicks(price);
  assert(priceTicks !== null, "a checked annulment is on the tick");
  const from = positionIn(checkedAccount(exchange, buy.holder), contract);
  const to = positionIn(checkedAccount(exchange, sell.holder), contract);
  transferLots(exchange, { from, to, selling: true, lots, priceTicks, board: "annulment" });
}

/** Today's trade has not been charged yet, and now will not be. */
function withdrawDealing(exchange: Exchange, contract: Contract, annulment: Annulment, side: Side): void {
  const { lots, value, [side]: party } = annulment;
  const valuePaisa = Number(takaToPaisa(value));
  const held = positionIn(checkedAccount(exchange, party.holder), contract);
  const brokered = positionIn(checkedAccount(exchange, party.account), contract);
  held.handOver(side, lots, valuePaisa);
  brokered.handedLots -= lots;
  brokered.handedPaisa -= valuePaisa;
  if (party.quoted) brokered.quotedLots = Math.max(brokered.quotedLots - lots, 0);
  exchange.changes.positions.add(held).add(brokered);
}

function returnGain(exchange: Exchange, { tradeId, buy, sell }: Annulment, gainPaisa: bigint): void {
  const owed = [
    { account: checkedAccount(exchange, buy.holder), paisa: gainPaisa },
    { account: checkedAccount(exchange, sell.holder), paisa: -gainPaisa },
  ];
  const postings = owed.flatMap(({ account: { id, member }, paisa }) =>
    postingsOf(paisa, ["settlement", member.clearer.id], ["account", id]),
  );
  post(exchange, "annulment", String(tradeId), postings);
  for (const { account, paisa } of owed) addDues(exchange, account.member, "otherDues", paisa);
}

export function annulTrade(exchange: Exchange, annulment: Annulment): Refusal | null {
  const refusal = checkAnnulment(exchange, annulment);
  if (refusal) return refusal;
  const { tradeId, date, symbol, lots, price, reason, buyersGain } = annulment;
  const contract = exchange.contracts.get(symbol);
  if (contract) reverse(exchange, contract, annulment);
  if (buyersGain !== null) returnGain(exchange, annulment, takaToPaisa(buyersGain));
  for (const side of SIDES) {
    if (contract && date === exchange.date) withdrawDealing(exchange, contract, annulment, side);
    else if (date < exchange.date) refundCharges(exchange, { ...annulment, ...annulment[side], side });
  }
  const sides = SIDES.flatMap((side) =>
    [...new Set([annulment[side].account, annulment[side].holder])].map((account) => {
      return { side, account, member: checkedAccount(exchange, account).member.id };
    }),
  );
  exchange.emit({ type: "trade-annulled", tradeId, date, symbol, lots, price, reason, sides });
  return null;
}
