import { marginTerms, optionSpec, RiskMarket } from "./risk-market";
import { contractSpec } from "./test-market";

const CONTRACT = { initialMarginPercent: "9" };

/**
 * With no volatility and no interest, an option is worth what exercise gives, so its figures can be worked out by hand.
 * GOLD stands at 1,000 with a scan range of 90, and each option, named such as C980, last traded at 20.
 */
export function certainMarket(symbols, { listed = [], contract, settings, fields, ...options } = {}) {
  const future = { ...CONTRACT, ...contract };
  const series = symbols.map((symbol) =>
    optionSpec(contractSpec(future), symbol[0] === "C" ? "call" : "put", symbol.slice(1), { band: null, ...fields }),
  );
  const market = new RiskMarket({
    ...options,
    contract: future,
    listed: [...listed, ...series],
    settings: { interestPercent: "0", ...settings },
  });
  market.do(marginTerms({ volatilityFloorPercent: "0", volatilityScanPercent: "0" }));
  return market;
}
