// The demo's contracts. Their sizes, prices and terms are illustrative, not any exchange's specification.
import { DEFAULT_HOURS, type Hours } from "@/server/core/calendar/calendar.schema";
import type { Calendar } from "@/server/core/calendar/calendar";
import {
  contractSpecSchema,
  DEFAULT_BANDS,
  USUAL_INTENTIONS,
  type ContractSpec,
} from "@/server/core/contracts/contract.schema";
import { cycleSymbol } from "@/server/core/contracts/succession";
import { Exact } from "@/server/core/formats/decimals";
import { TAKA } from "@/server/core/formats/money";
import { optionSymbol } from "@/server/core/options/strikes";
import { addDays, addMonths, formatDate } from "@/server/core/formats/time";

const METAL_HOURS: Hours = {
  ...DEFAULT_HOURS,
  "closing-price": "21:00:00",
  "closing-trade": "21:05:00",
  "post-close": "21:15:00",
};

/** Each later expiry costs this much more, for the cost of carrying the goods. */
const MONTHLY_CARRY = "1.006";

type Commodity = Pick<
  ContractSpec,
  | "commodity"
  | "commodityName"
  | "category"
  | "unit"
  | "contractSize"
  | "quotationBase"
  | "tick"
  | "basePrice"
  | "grade"
  | "referenceMarket"
  | "initialMarginPercent"
> & { delivered?: true };

const COMMODITIES: Commodity[] = [
  {
    commodity: "GOLD",
    commodityName: "Gold",
    category: "non-agri",
    unit: "g",
    contractSize: "100",
    quotationBase: "10",
    tick: "5",
    basePrice: "152400",
    initialMarginPercent: "6",
    grade: "995 fineness.",
    referenceMarket: "Dhaka bullion market",
  },
  {
    commodity: "SILVER",
    commodityName: "Silver",
    category: "non-agri",
    unit: "kg",
    contractSize: "5",
    quotationBase: "1",
    tick: "10",
    basePrice: "191800",
    initialMarginPercent: "10",
    grade: "999 fineness.",
    referenceMarket: "Dhaka bullion market",
  },
  {
    commodity: "CPO",
    commodityName: "Crude palm oil",
    category: "agri",
    unit: "kg",
    contractSize: "10000",
    quotationBase: "10",
    tick: "0.1",
    basePrice: "1342.5",
    initialMarginPercent: "8",
    grade: "Free fatty acids up to 5%; moisture and impurities up to 0.25%.",
    referenceMarket: "Khatunganj wholesale market, Chattogram",
  },
  {
    commodity: "COTTON",
    commodityName: "Cotton",
    category: "agri",
    unit: "bale",
    contractSize: "25",
    quotationBase: "1",
    tick: "5",
    basePrice: "36200",
    initialMarginPercent: "8",
    grade: "Bales of 170 kg. Staple length 29 mm; micronaire 3.7 to 4.5; trash up to 3.5%; moisture up to 8.5%.",
    referenceMarket: "Narayanganj yarn market",
    delivered: true,
  },
];

function cottonDelivery(calendar: Calendar, expiryDate: string): ContractSpec["delivery"] {
  return {
    mode: "compulsory",
    tenderStartDate: calendar.tradingDayOnOrBefore(addDays(expiryDate, -6)),
    deliveryDate: calendar.nextTradingDay(calendar.nextTradingDay(expiryDate)),
    procedure: "Sellers give notice backed by warehouse receipts. Goods and money change hands two trading days later.",
    costs: "The seller bears rent and insurance until pay-out, and the buyer from then on.",
    centres: [
      { name: "Narayanganj", premium: "0" },
      { name: "Chattogram", premium: "-150" },
    ],
    staggered: "On each trading day of the tender period.",
    ...USUAL_INTENTIONS,
    allocation: "staggered",
  };
}

/** The last trading days of three months running, the first far enough off for weeks of trading. */
function expiriesAfter(calendar: Calendar, today: string): string[] {
  const firstMonth = `${addDays(today, 30).slice(0, 7)}-01`;
  return [1, 2, 3].map((months) => calendar.tradingDayOnOrBefore(addDays(addMonths(firstMonth, months), -1)));
}

export function demoContracts(calendar: Calendar, launchDate: string, today: string): ContractSpec[] {
  return COMMODITIES.flatMap(({ delivered, ...terms }) =>
    // The simulated traders hold no goods, so a delivered contract's expiry is put a month further off.
    expiriesAfter(calendar, delivered ? addMonths(today, 1) : today).map((expiryDate, index) => {
      const [, month = "", year = ""] = formatDate(expiryDate).split(" ");
      return contractSpecSchema.parse({
        ...terms,
        symbol: cycleSymbol(terms.commodity, expiryDate),
        description: `${terms.commodityName} futures, ${month} ${year} (illustrative size)`,
        listing: "Three consecutive months trade at a time.",
        cycle: { prefix: terms.commodity, months: 3, day: 31 },
        launchDate,
        expiryDate,
        tradingDays: [0, 1, 2, 3, 4],
        hours: terms.category === "agri" ? DEFAULT_HOURS : METAL_HOURS,
        currency: TAKA,
        maxOrderLots: 200,
        basePrice: new Exact(MONTHLY_CARRY).pow(index).times(terms.basePrice).toNearest(terms.tick).toFixed(),
        clientLimitLots: 3000,
        memberLimitLots: 30_000,
        band: DEFAULT_BANDS[terms.category],
        extremeLossPercent: "1",
        otherMargins:
          "Initial margin rises above its floor with volatility. Pre-expiry, tender and additional margins apply as announced.",
        delivery: delivered ? cottonDelivery(calendar, expiryDate) : null,
        cropSeason: delivered ? "Current crop" : "",
        dueDateRate: "The average of the polled spot prices of the last three trading days.",
        option: null,
        furtherRegulations: "Chittagong Stock Exchange (Commodity Derivatives) Regulations, 2025.",
        otherParameters: "This is a demonstration contract. Its sizes, prices and terms are illustrative.",
      } satisfies ContractSpec);
    }),
  );
}

const STRIKE_INTERVAL = "2000";

/** One call on a gold future. The exchange lists the rest of the series around the price. */
export function demoOption(future: ContractSpec, price: string, launchDate: string, expiryDate: string): ContractSpec {
  const strike = new Exact(price).toNearest(STRIKE_INTERVAL).toFixed();
  return contractSpecSchema.parse({
    ...future,
    symbol: optionSymbol(future.commodity, expiryDate, strike, "call"),
    description: `${future.commodityName} ${strike} call on ${future.symbol}`,
    listing: "Five strikes on each side of the price, and more as it moves.",
    cycle: null,
    launchDate,
    expiryDate,
    tick: "1",
    basePrice: "1",
    dueDateRate: "The settlement price of the underlying future on the option's expiry day.",
    otherMargins: "Margined with the futures as one portfolio. Buyers pay the premium in full.",
    option: {
      underlying: future.symbol,
      right: "call",
      style: "european",
      strike,
      strikeInterval: STRIKE_INTERVAL,
      premiumTerms: "Quoted as the future is, and paid in full on the next trading day.",
      settlement: "futures",
    },
  } satisfies ContractSpec);
}

/** A gold future, with options on it, that expires within the demo's history. */
export function pastContracts(calendar: Calendar, gold: ContractSpec): ContractSpec[] {
  const optionsExpire = calendar.nextTradingDay(calendar.nextTradingDay(gold.launchDate));
  const expiryDate = calendar.nextTradingDay(calendar.nextTradingDay(optionsExpire));
  const description = "Gold futures, expired (illustrative size)";
  const future = { ...gold, symbol: cycleSymbol(gold.commodity, expiryDate), description, expiryDate, cycle: null };
  return [future, demoOption(future, gold.basePrice, gold.launchDate, optionsExpire)];
}
