// Colombo part 2, C. A matched deal is a trade on the security's OTC board, and settles through the clearing house.
import { assert } from "../../assert";
import type { Exchange } from "../../exchange";
import { paisaToTaka, takaToPaisa } from "../../formats/money";
import { transferLots } from "../../matching/transfer";
import { readPrice } from "../../matching/validation";
import type { Account } from "../../members/member";
import type { Refusal } from "../../refusal";
import { checkQualified } from "../checks";
import { settlementDateOf } from "../clearing/bargain";
import { accruedPaisa } from "../debt";
import { checkedSecurity, checkForeignRoom, checkFree, securityNamed } from "../holdings";
import { tell } from "../register";
import type { DealOf } from "./otc.schema";

export function checkPerpetual(
  exchange: Exchange,
  account: Account,
  other: string,
  deal: DealOf<"perpetual">,
): Refusal | null {
  const { symbol, lots, buyer } = deal;
  const security = securityNamed(exchange, symbol);
  if ("code" in security) return security;
  const contract = security.boards.get("otc");
  if (!contract) return { code: "board-closed", symbol };
  const { day } = contract;
  const [reason, ticks] = [exchange.haltOf(contract), readPrice(day, deal.price)];
  if (reason !== null) return { code: "halted", symbol, reason };
  if (day.session !== "regular") return { code: "session", symbol, session: day.session };
  if (buyer !== account.id && buyer !== other) return { code: "otc-parties" };
  if (typeof ticks === "object") return ticks;
  if (lots > day.maxAccountLots) return { code: "max-order", most: day.maxAccountLots };
  const { debt, currency } = security.terms;
  const paisa =
    BigInt(ticks * lots * day.tickValuePaisa) + accruedPaisa(debt, settlementDateOf(exchange, contract), lots);
  if (paisa !== takaToPaisa(deal.settlementValue))
    return { code: "settlement-value", money: paisaToTaka(paisa), currency };
  return (
    checkQualified(exchange, security, account, ["perpetual"]) ??
    (buyer === account.id ? checkForeignRoom(exchange, security, account, lots) : checkFree(security, account, lots))
  );
}

export function recordPerpetual(
  exchange: Exchange,
  [first, second]: [Account, Account],
  deal: DealOf<"perpetual">,
): void {
  const { symbol, lots } = deal;
  const security = checkedSecurity(exchange, symbol);
  const contract = security.board("otc");
  const [buyer, seller] = deal.buyer === first.id ? [first, second] : [second, first];
  const [from, to] = [security.holdingOf(seller).positionOn(contract), security.holdingOf(buyer).positionOn(contract)];
  transferLots(exchange, {
    from,
    to,
    selling: true,
    lots,
    priceTicks: contract.day.scale.nearestTicks(deal.price),
    board: "otc",
  });
  const bargain = exchange.securities.bargains.get(exchange.counters.trade);
  assert(bargain, "a trade in a security is a bargain");
  const { tradeId, currency, dueOn: date } = bargain;
  for (const { id, member } of [buyer, seller]) {
    tell(exchange, member, {
      kind: "perpetual-confirmed",
      account: id,
      tradeId,
      symbol,
      lots,
      money: paisaToTaka(bargain.valuePaisa),
      currency,
      date,
    });
  }
}
