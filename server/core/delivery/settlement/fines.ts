// Reg. 34(3)-(4): what a default costs, and where the money goes.
import { Exact } from "../../formats/decimals";
import { paisaToTaka, percentOfPaisa } from "../../formats/money";
import { least } from "../../risk/valuation";
import type { DeliverySettings } from "../delivery-settings.schema";
import { worthPaisa } from "../money";
import type { DeliveryDefault, Fine } from "./records.schema";

type Shares = Record<Exclude<keyof Fine, "wilful" | "repeated" | "guarantee">, bigint>;

const NOTHING: Shares = { base: 0n, replacement: 0n, counterparty: 0n, protection: 0n, house: 0n };

/** How many of the dearest days' prices are averaged; for a buyer's default, of the cheapest. */
const AVERAGED_DAYS = { agri: 3, "non-agri": 1 };

export function valuePaisa({ price, quotationBase, quantity }: DeliveryDefault, of = quantity): bigint {
  return worthPaisa(of, new Exact(price).abs(), quotationBase);
}

/** What it costs the other side to buy or sell the goods elsewhere. */
export function replacementPaisa({ prices, price, side, category, quantity, quotationBase }: DeliveryDefault): bigint {
  const moves = prices.map((day) => new Exact(day.price).minus(price).times(side === "sell" ? 1 : -1));
  const worst = moves.sort((a, b) => b.comparedTo(a)).slice(0, AVERAGED_DAYS[category]);
  if (worst.length === 0) return 0n;
  return worthPaisa(quantity, Exact.max(Exact.sum(...worst).dividedBy(worst.length), 0), quotationBase);
}

function sharesOf(settings: DeliverySettings, record: DeliveryDefault): Shares {
  const percent = (rate: string) => percentOfPaisa(valuePaisa(record), rate);
  if (record.cause === "undelivered") {
    const base = percent(settings.undeliveredFinePercent);
    const house = percentOfPaisa(base, "10");
    return { ...NOTHING, base, house, counterparty: base - house };
  }
  if (record.mode === "both-choice") {
    const [base, replacement] = [percent(settings.bothChoiceFinePercent), percent(settings.bothChoiceCostPercent)];
    if (record.cause === "intention") return { ...NOTHING, base, house: percentOfPaisa(base, "20") };
    const protection = percentOfPaisa(replacement, "10");
    return { ...NOTHING, base, replacement, protection, house: percentOfPaisa(base, "20") + replacement - protection };
  }
  const agri = record.category === "agri";
  const base = percent(agri ? settings.agriFinePercent : settings.nonAgriFinePercent);
  if (record.counterparty === null) return { ...NOTHING, base };
  const compensation = least(
    percent(agri ? settings.agriCompensationPercent : settings.nonAgriCompensationPercent),
    base,
  );
  const protection = least(percent(settings.fineProtectionPercent), base - compensation);
  const replacement = replacementPaisa(record);
  return { base, replacement, counterparty: compensation + replacement, protection, house: 0n };
}

/** The guarantee fund takes what the other shares leave. `decidedPaisa` is the exchange's figure for a buyer's default. */
export function fineFor(settings: DeliverySettings, record: DeliveryDefault, decidedPaisa?: bigint): Fine {
  const shares =
    decidedPaisa === undefined
      ? sharesOf(settings, record)
      : { ...NOTHING, base: decidedPaisa, counterparty: decidedPaisa };
  const wilful = percentOfPaisa(valuePaisa(record, record.wilfulQuantity), settings.wilfulFinePercent);
  const repeated = record.repeated ? percentOfPaisa(valuePaisa(record), settings.repeatedFinePercent) : 0n;
  const { base, replacement, counterparty, protection, house } = shares;
  return {
    base: paisaToTaka(base),
    replacement: paisaToTaka(replacement),
    wilful: paisaToTaka(wilful),
    repeated: paisaToTaka(repeated),
    counterparty: paisaToTaka(counterparty),
    protection: paisaToTaka(protection),
    house: paisaToTaka(house),
    guarantee: paisaToTaka(base + replacement + wilful + repeated - counterparty - protection - house),
  };
}
