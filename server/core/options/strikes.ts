// Reg. 14(3): an approved option stands for its whole series, whose strikes follow the underlying's price.
import { isBefore } from "../calendar/calendar.schema";
import type { Contract } from "../contracts/contract";
import type { ContractSpec } from "../contracts/contract.schema";
import { isSymbolTaken, launchContract } from "../contracts/life-cycle";
import type { Exchange } from "../exchange";
import { Exact } from "../formats/decimals";
import { codeField } from "../formats/fields";
import { formatDate } from "../formats/time";
import { moveSessions } from "../matching/sessions";
import type { Right } from "./black76";

type OptionTerms = NonNullable<ContractSpec["option"]>;

/** Such as GOLD-24JAN27-160000C. A variant of the commodity with the same expiry takes its future's symbol in front. */
export function optionSymbol(prefix: string, expiryDate: string, strike: string, right: Right): string {
  const [day = "", month = "", year = ""] = formatDate(expiryDate).toUpperCase().split(" ");
  return `${prefix}-${day.padStart(2, "0")}${month}${year.slice(2)}-${strike}${right === "call" ? "C" : "P"}`;
}

function listStrike(exchange: Exchange, first: Contract, option: OptionTerms): void {
  const { spec, underlying } = first;
  if (underlying?.day.scale.toTicks(option.strike) === null) return;
  const usual = optionSymbol(spec.commodity, spec.expiryDate, option.strike, option.right);
  const takenByVariant = exchange.contracts.has(usual);
  const symbol = takenByVariant ? optionSymbol(option.underlying, spec.expiryDate, option.strike, option.right) : usual;
  // A strike that the exchange has delisted stays delisted.
  if (isSymbolTaken(exchange, symbol) || !codeField.safeParse(symbol).success) return;
  const description = `${spec.commodityName} ${option.strike} ${option.right} on ${option.underlying}`;
  exchange.emit({ type: "strike-listed", symbol, underlying: option.underlying });
  const contract = launchContract(exchange, { ...spec, symbol, description, launchDate: exchange.date, option });
  const { session } = first.day;
  if (session !== "pre-trading") moveSessions(exchange, new Map([[contract, session]]));
}

/** Returns the prices of the underlying between which this series needs nothing more. */
function completeSeries(exchange: Exchange, series: Contract[], price: string): [low: Exact, high: Exact] | null {
  const [first] = series;
  const terms = first?.spec.option;
  if (!first || !terms || !isBefore(first.day.session, "closing-price")) return null;
  const interval = new Exact(terms.strikeInterval);
  const atTheMoney = new Exact(price).minus(terms.strike).toNearest(interval).plus(terms.strike);
  const listed = new Set(
    series.map(({ spec: { option } }) => option && `${new Exact(option.strike).toFixed()} ${option.right}`),
  );
  const eachSide = exchange.settings.strikesEachSide;
  for (let step = -eachSide; step <= eachSide; step++) {
    const strike = atTheMoney.plus(interval.times(step));
    for (const right of ["call", "put"] as const) {
      if (strike.gt(0) && !listed.has(`${strike.toFixed()} ${right}`))
        listStrike(exchange, first, { ...terms, right, strike: strike.toFixed() });
    }
  }
  // Strikes that were listed for earlier prices still serve if the price goes back.
  const edge = (direction: 1 | -1) => {
    const isListed = (step: number) => {
      const strike = atTheMoney.plus(interval.times(direction * step)).toFixed();
      return listed.has(`${strike} call`) && listed.has(`${strike} put`);
    };
    let spare = 0;
    while (isListed(eachSide + spare + 1)) spare++;
    return atTheMoney.plus(interval.times(direction * (spare + 0.5)));
  };
  return [edge(-1), edge(1)];
}

/** Lists whatever strikes are missing around a future's price. */
export function listStrikes(exchange: Exchange, future: Contract): void {
  const { day, options } = future;
  if (!exchange.settings.listStrikes || options.length === 0) return;
  const live = options.filter((option) => option.status === "live");
  const expiries = new Set(live.map((option) => option.spec.expiryDate));
  const covered = { lowTicks: -Infinity, highTicks: Infinity };
  for (const expiry of expiries) {
    const series = live.filter((option) => option.spec.expiryDate === expiry);
    const range = completeSeries(exchange, series, day.scale.toPrice(day.markTicks));
    if (!range) continue;
    covered.lowTicks = Math.max(covered.lowTicks, range[0].dividedBy(day.scale.tick).toNumber());
    covered.highTicks = Math.min(covered.highTicks, range[1].dividedBy(day.scale.tick).toNumber());
  }
  future.strikesCover = covered;
}

/** The same after a trade, at no cost while the listed strikes surround the price. */
export function followPrice(exchange: Exchange, future: Contract): void {
  const { strikesCover: cover, day } = future;
  if (cover === null || day.markTicks <= cover.lowTicks || day.markTicks >= cover.highTicks)
    listStrikes(exchange, future);
}
