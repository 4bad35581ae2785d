import type { Exchange } from "../exchange";
import type { Refusal } from "../refusal";
import { runElected } from "./execution";
import { elect } from "./triggers";
import { liveContract } from "./validation";
import { haltSecurity } from "../securities/price-limits";

/**
 * A reason halts one contract or, with no symbol, the market; null resumes it.
 * Orders stay in the book and can be cancelled. A halt lasts until it is lifted, overnight too.
 */
export function setHalt(exchange: Exchange, symbol: string | null, reason: string | null): Refusal | null {
  const security = exchange.securities.listed.get(symbol ?? "");
  if (security) {
    haltSecurity(exchange, security, reason);
    return null;
  }
  if (symbol === null) {
    exchange.haltReason = reason;
    for (const each of exchange.securities.listed.values()) exchange.securities.touched.add(each);
  } else {
    const contract = liveContract(exchange, symbol);
    if (!contract) return { code: "unknown-contract", symbol };
    contract.haltReason = reason;
    exchange.changes.contracts.add(contract);
  }
  exchange.emit({ type: "halt", at: exchange.now, symbol, reason });
  // A halt that began between the auction and regular trading has kept the auction's stops waiting.
  for (const contract of exchange.liveContracts()) {
    elect(exchange, contract);
    runElected(exchange);
  }
  return null;
}
