import type { Exchange } from "./exchange";
import { moveLaunchBand } from "./matching/launch-day";
import { followPrice } from "./options/strikes";
import { markClearers } from "./risk/margin";
import { reviewMembers } from "./risk/modes";
import { reviewSecurities } from "./securities/day";

/** What follows once a command, or one thing that fell due, has run its course. */
export function aftermath(exchange: Exchange): void {
  if (exchange.traded.size > 0) {
    for (const contract of exchange.traded) {
      markClearers(exchange, contract);
      moveLaunchBand(exchange, contract);
      followPrice(exchange, contract);
    }
    exchange.traded.clear();
  }
  reviewMembers(exchange);
  reviewSecurities(exchange);
}
