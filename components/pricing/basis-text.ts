import { useTranslations } from "next-intl";
import { Exact } from "@/server/core/formats/decimals";
import type { PriceBasis } from "@/server/core/pricing/pricing.schema";
import type { PriceRequest, SpotFileRequest } from "@/server/office/pricing/price-request.schema";
import type { RequestText } from "../approvals/request-text";
import { useDates } from "../messages/dates";
import { formatNumber } from "../ui/figures";

/** Says how a price was worked out, with its inputs. */
export function useBasisText(): (basis: PriceBasis) => string {
  const t = useTranslations("pricing.basis");
  const { formatDate } = useDates();
  const dated = (date: string, price: string) => t("dated", { price: formatNumber(price), date: formatDate(date) });
  return (basis) => {
    switch (basis.method) {
      case "spot-average":
        return t(basis.method, { prices: basis.spots.map(({ date, price }) => dated(date, price)).join("; ") });
      case "two-sigma": {
        const days = basis.days.map(({ date, value, lots }) =>
          dated(date, new Exact(value).dividedBy(lots).toFixed(4)),
        );
        return t(basis.method, { prices: days.join("; ") });
      }
      case "benchmark": {
        const { price, rate, units } = basis;
        const figures = { price: formatNumber(price), rate: formatNumber(rate), units: formatNumber(units) };
        return t(basis.currency === "BDT" && Number(rate) === 1 ? "inTaka" : basis.method, { ...basis, ...figures });
      }
      case "carry":
        return t(basis.method, { ...basis, spot: formatNumber(basis.spot) });
      case "spread": {
        const spread = formatNumber(basis.spread, { signed: true });
        return t(basis.method, { symbol: basis.symbol, price: formatNumber(basis.price), spread });
      }
      case "adjusted-spot": {
        const adjustment = formatNumber(basis.adjustment, { signed: true });
        return t(basis.method, { spot: formatNumber(basis.spot), adjustment });
      }
      case "next-contract":
        return t(basis.method, { symbol: basis.symbol, price: formatNumber(basis.price) });
      case "judgement":
        return t(basis.method, { price: formatNumber(basis.price) });
    }
  };
}

export function usePriceRequestText(): (request: PriceRequest | SpotFileRequest) => RequestText {
  const t = useTranslations("pricing");
  const { formatDate } = useDates();
  const ui = useTranslations("ui");
  const files = useTranslations("priceFiles.spots");
  const history = useTranslations("priceHistory");
  const basisText = useBasisText();

  function fileText({ spots, date, fileName, sha256 }: SpotFileRequest): RequestText {
    return {
      title: files("request", { count: spots.length }),
      summary: fileName,
      effect: files("effect", { date: formatDate(date) }),
      changes: spots.map(({ commodityName, before, price }) => ({
        label: commodityName,
        before: before === null ? ui("none") : formatNumber(before),
        after: formatNumber(price),
      })),
      lines: [
        ...spots.map(({ commodityName, basis }) => ({ label: commodityName, value: basisText(basis) })),
        { label: history("file"), value: fileName },
        { label: history("fingerprint"), value: sha256 },
      ],
    };
  }

  return (request) => {
    if (request.kind === "spot-file") return fileText(request);
    const [price, date] = [formatNumber(request.price), formatDate(request.date)];
    const method = { label: t("method"), value: basisText(request.basis) };
    if (request.kind === "benchmark-spot") {
      const title = t("requests.spot", { name: request.commodityName, price });
      return { title, summary: method.value, effect: t("requests.spotEffect", { date }), lines: [method] };
    }
    const { symbol, final, before, reason } = request;
    return {
      title: t("requests.price", { symbol, price }),
      summary: reason,
      effect: t(final ? "requests.finalEffect" : "requests.dailyEffect", { date }),
      lines: [
        method,
        { label: t("otherwise"), value: before === null ? ui("none") : formatNumber(before) },
        { label: ui("reason"), value: reason },
      ],
    };
  };
}
