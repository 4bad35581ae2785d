import { useTranslations } from "next-intl";
import { Exact } from "@/server/core/formats/decimals";
import { formatTaka } from "@/server/core/formats/money";
import type { PortfolioView } from "@/server/core/views/margins";
import { isAboveZero } from "./flags";
import type { Step } from "./steps";

/** So many lots of a contract, each at so much. */
type Product = [symbol: string, lots: number, taka: string];

function productsOf({ futures, options }: PortfolioView) {
  const whole = (kind: "initial" | "extremeLoss" | "expiry") =>
    futures.map(({ symbol, netLots, lot }): Product => [symbol, Math.abs(netLots), lot[kind]]);
  const unpaired = (long: "additional" | "adHocLong", short: "additional" | "adHocShort") =>
    futures.map(({ symbol, netLots, pairedLots, lot }): Product => {
      return [symbol, Math.abs(netLots) - pairedLots, lot[netLots > 0 ? long : short]];
    });
  const written = options.filter(({ netLots }) => netLots < 0);
  return {
    initial: whole("initial"),
    spreadBenefit: futures.map(({ symbol, pairedLots, lot }): Product => [
      symbol,
      pairedLots,
      lot.spreadBenefit ?? "0",
    ]),
    extremeLoss: [
      ...whole("extremeLoss"),
      ...written.map((leg): Product => [leg.symbol, -leg.netLots, leg.lot.extremeLoss]),
    ],
    additional: unpaired("additional", "additional"),
    adHoc: unpaired("adHocLong", "adHocShort"),
    expiry: whole("expiry"),
    shortOptionMinimum: written.map(({ symbol, netLots, lot }): Product => [
      symbol,
      -netLots,
      lot.option?.minimum ?? "0",
    ]),
    netOptionValue: options.map(({ symbol, netLots, lot }): Product => [symbol, netLots, lot.option?.value ?? "0"]),
  };
}

/** One commodity's margin, from lots and margins a lot to its total. A margin that is nil is left out. */
export function usePortfolioSteps(portfolio: PortfolioView): (Step | false)[] {
  const t = useTranslations("marginBreakdown");
  const products = productsOf(portfolio);
  const workingsOf = (kind: keyof typeof products) =>
    products[kind]
      .filter(([, lots, taka]) => lots !== 0 && isAboveZero(taka))
      .map(([symbol, lots, taka]) =>
        t(kind === "spreadBenefit" ? "pairedProduct" : "product", { symbol, lots, amount: formatTaka(taka) }),
      );
  const step = (kind: keyof typeof products, sign?: Step["sign"]): Step | false =>
    isAboveZero(portfolio[kind]) && {
      label: t(`kinds.${kind}`),
      sign,
      taka: portfolio[kind],
      workings: workingsOf(kind),
    };

  const { initial, spreadBenefit, spreadCharge, extremeLoss, additional, adHoc, shortOptionMinimum } = portfolio;
  const risk = Exact.sum(initial, spreadCharge, extremeLoss, additional, adHoc).minus(spreadBenefit);
  const topUp = Exact.max(new Exact(shortOptionMinimum).minus(risk), 0);
  const optionValue = new Exact(portfolio.netOptionValue);
  const floored = risk.plus(topUp).plus(portfolio.expiry).lt(optionValue);
  const scanned = portfolio.scans.length > 0;
  return [
    scanned ? { label: t("kinds.initial"), taka: initial, workings: [t("fromScan")] } : step("initial"),
    step("spreadBenefit", "−"),
    isAboveZero(spreadCharge) && {
      label: t("kinds.spreadCharge"),
      sign: "+",
      taka: spreadCharge,
      workings: [t("chargeNote")],
    },
    step("extremeLoss", "+"),
    step("additional", "+"),
    step("adHoc", "+"),
    isAboveZero(shortOptionMinimum) && {
      label: t("kinds.shortOptionMinimum"),
      sign: "+",
      taka: topUp.toFixed(),
      workings: [
        ...workingsOf("shortOptionMinimum"),
        t("minimumNote", { minimum: formatTaka(shortOptionMinimum), amount: formatTaka(risk.toFixed()) }),
      ],
    },
    step("expiry", "+"),
    scanned && {
      label: t("kinds.netOptionValue"),
      sign: optionValue.lt(0) ? "+" : "−",
      taka: optionValue.abs().toFixed(),
      workings: [...workingsOf("netOptionValue"), t("valueNote")],
    },
    {
      label: t("marginOn", { name: portfolio.commodityName }),
      sign: "=",
      taka: portfolio.total,
      workings: floored ? [t("floored")] : [],
    },
  ];
}
