// Colombo 9.1.5 and 9.2.4: the market's figures, each currency apart. Every board adds to turnover, trades and quantity.
import { paisaToTaka } from "../formats/money";
import type { SecuritiesMarket } from "./market";
import type { SecuritiesRecords } from "./records.schema";
import type { Security } from "./security";
import { currencySchema } from "./security.schema";
import { capitalisationPaisa } from "./share-index";

const daysOf = (securities: Security[]) =>
  securities.flatMap(({ boards }) => [...boards.values()].map(({ day }) => day));

function moneyOf(securities: Security[]) {
  const equities = securities.filter(({ terms }) => terms.debt === null);
  return {
    turnover: paisaToTaka(daysOf(securities).reduce((sum, day) => sum + day.turnoverPaisa, 0n)),
    capitalisation: paisaToTaka(equities.reduce((sum, security) => sum + capitalisationPaisa(security), 0n)),
  };
}

export function statisticsOf({ listed }: SecuritiesMarket): SecuritiesRecords["day"]["statistics"] {
  return currencySchema.options.flatMap((currency) => {
    const own = [...listed.values()].filter(({ terms }) => terms.currency === currency);
    if (own.length === 0) return [];
    const names = [...new Set(own.map(({ terms }) => terms.sector))].sort();
    const sectors = names.map((sector) => ({ sector, ...moneyOf(own.filter(({ terms }) => terms.sector === sector)) }));
    const trades = daysOf(own).reduce((sum, day) => sum + day.tradeCount, 0);
    const lots = daysOf(own).reduce((sum, day) => sum + day.volumeLots, 0);
    return [{ currency, trades, lots, ...moneyOf(own), sectors }];
  });
}
