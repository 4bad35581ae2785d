// Reg. 22(17)(d): telling holders ahead of the margin that their options will need as futures.
import type { Contract } from "../contracts/contract";
import { lastTradingDay, tradingDaysLeft } from "../contracts/expiry";
import type { Exchange } from "../exchange";
import { Exact } from "../formats/decimals";
import { paisaToTaka } from "../formats/money";
import { byId, type Account } from "../members/member";
import { raiseAlert } from "../risk/alerts";
import { combineLegs, portfolioMargin } from "../risk/portfolio";
import type { Leg } from "../risk/spreads";

export interface Devolvement {
  commodity: string;
  expiry: string;
  /** The rise in margin if the options that would become futures did, and the others ended, at today's prices. */
  addedPaisa: number;
}

function expiresSoon(exchange: Exchange, contract: Contract): boolean {
  const days = exchange.settings.devolvementWarningDays;
  return contract.underlying !== null && tradingDaysLeft(exchange, contract.spec, days + 1) <= days;
}

function asFuture({ contract: { spec, underlying }, netLots }: Leg): Leg[] {
  if (!spec.option || !underlying || spec.option.settlement === "cash") return [];
  const sign = spec.option.right === "call" ? 1 : -1;
  const gain = new Exact(underlying.day.scale.toPrice(underlying.day.markTicks)).minus(spec.option.strike).times(sign);
  return gain.gt(0) ? [{ contract: underlying, netLots: sign * netLots }] : [];
}

export function devolvementsOf(exchange: Exchange, account: Account): Devolvement[] {
  return account.portfolios
    .flatMap(({ commodity, positions, marginPaisa }) => {
      const expiring = positions.filter(({ contract, netLots }) => netLots !== 0 && expiresSoon(exchange, contract));
      const [expiry] = expiring.map(({ contract }) => lastTradingDay(exchange, contract.spec)).sort();
      if (expiry === undefined) return [];
      const after = combineLegs([
        ...positions.filter((position) => !expiring.includes(position)),
        ...expiring.flatMap(asFuture),
      ]);
      const addedPaisa = portfolioMargin(after).totalPaisa - marginPaisa;
      return addedPaisa > 0 ? [{ commodity: commodity.code, expiry, addedPaisa }] : [];
    })
    .sort((a, b) => (a.commodity < b.commodity ? -1 : 1));
}

/** Each morning of the last few days. */
export function warnOfDevolvement(exchange: Exchange): void {
  const expiring = exchange.liveContracts().filter((contract) => expiresSoon(exchange, contract));
  const holders = new Set(expiring.flatMap((contract) => [...contract.positions].map((position) => position.account)));
  for (const account of byId(holders)) {
    for (const { commodity, expiry, addedPaisa } of devolvementsOf(exchange, account)) {
      raiseAlert(exchange, account.member, {
        kind: "devolvement",
        account: account.id,
        commodity,
        expiry,
        amount: paisaToTaka(addedPaisa),
      });
    }
  }
}
