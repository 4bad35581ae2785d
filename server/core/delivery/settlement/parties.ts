// What is remembered of an account from one delivery to the next.
import type { Exchange } from "../../exchange";
import { addMonths } from "../../formats/time";
import type { Account } from "../../members/member";
import type { TermsOf } from "../command.schema";
import { keep, type Plan } from "../depot";
import type { Receipt } from "../warehousing/records.schema";
import type { Bargain, Party } from "./records.schema";

export function partyOf({ depot }: Exchange, id: string): Party {
  return depot.find("party", id) ?? { id, farmers: false, deferrals: [], soldOffMarket: [], defaults: [] };
}

export function setFarmers(exchange: Exchange, { account, farmers }: TermsOf<"set-farmers">): Plan {
  if (exchange.accounts.get(account)?.kind !== "client") return { code: "unknown-account", id: account };
  return () => keep(exchange, "party", "set", { ...partyOf(exchange, account), farmers });
}

/** Reg. 34(3)(a)(iv)(2). A short that has been marked for delivery, and is not yet paid in, counts as still open. */
export function noteOffMarketSale(exchange: Exchange, account: Account, receipts: readonly Receipt[]): void {
  const party = partyOf(exchange, account.id);
  const short = account.positions.filter(({ netLots, contract: { spec } }) => {
    const inTender = spec.delivery !== null && spec.delivery.tenderStartDate <= exchange.date;
    return netLots < 0 && inTender && receipts.some(({ commodity }) => commodity === spec.commodity);
  });
  const owing = exchange.depot.all("delivery", (delivery) => {
    const unmet = delivery.status === "allocated" && delivery.receipts.length < delivery.lots;
    return (
      unmet && delivery.seller === account.id && receipts.some(({ commodity }) => commodity === delivery.commodity)
    );
  });
  const symbols = [...short.map(({ contract }) => contract.symbol), ...owing.map(({ symbol }) => symbol)];
  const soldOffMarket = [...new Set([...party.soldOffMarket, ...symbols])].sort();
  if (soldOffMarket.length > party.soldOffMarket.length) keep(exchange, "party", "set", { ...party, soldOffMarket });
}

/**
 * Enters a default, and says how the owner's recent record stands with it, across its brokers. One allocation is one
 * instance, however many counterparties it was drawn against.
 */
export function noteDefault(
  exchange: Exchange,
  account: Account,
  { symbol, allocatedOn: date }: Bargain,
  selling: boolean,
) {
  const { defaultMonths, repeatedDefaults } = exchange.settings;
  const since = addMonths(date, -defaultMonths);
  const party = partyOf(exchange, account.id);
  const offMarket = selling && party.soldOffMarket.includes(symbol);
  const isEarlier = (one: Party["defaults"][number]) =>
    one.date > since && (one.symbol !== symbol || one.date !== date);
  const earlier = account.owner.accounts.flatMap(({ id }) => partyOf(exchange, id).defaults.filter(isEarlier));
  const instances = new Set(earlier.map((one) => `${one.symbol} ${one.date}`)).size + 1;
  keep(exchange, "party", "set", {
    ...party,
    defaults: [...party.defaults.filter(isEarlier), { symbol, date, offMarket }],
  });
  const offMarketBefore = earlier.some((one) => one.offMarket);
  return {
    repeated: instances >= repeatedDefaults,
    warned: offMarket && !offMarketBefore,
    sold: offMarket && offMarketBefore,
  };
}
