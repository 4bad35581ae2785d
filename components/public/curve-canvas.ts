import { LineSeries, LineStyle, type TickMarkFormatter } from "lightweight-charts";
import { createChartFrame } from "../market/chart-frame";
import { formatPrice } from "../market/prices";

export const CURVE_LOOKS = {
  now: { colour: "brand", lineStyle: LineStyle.Solid, sample: "border-brand border-solid" },
  previous: { colour: "info", lineStyle: LineStyle.Dashed, sample: "border-info border-dashed" },
  weekAgo: { colour: "edge", lineStyle: LineStyle.Dotted, sample: "border-edge border-dotted" },
};

export interface Curve {
  name: keyof typeof CURVE_LOOKS;
  /** Nearest first, one for each expiry. */
  points: { expiry: string; price: string }[];
}

/** Left to itself, the chart marks the first expiry with its day and the rest with their months. */
const monthOf: TickMarkFormatter = (expiry, _, locale) =>
  typeof expiry === "string" ? new Date(expiry).toLocaleDateString(locale, { month: "short", timeZone: "UTC" }) : null;

/** Floating point here is for drawing only. */
export function createCurveChart(element: HTMLElement, tick: string) {
  const { chart, colour } = createChartFrame(element);
  const decimals = tick.split(".")[1]?.length ?? 0;
  chart.applyOptions({
    handleScroll: false,
    handleScale: false,
    localization: { priceFormatter: (price: number) => formatPrice(price.toFixed(decimals), tick) },
    timeScale: { lockVisibleTimeRangeOnResize: true, tickMarkFormatter: monthOf },
  });
  const seriesOf = ({ colour: name, lineStyle }: (typeof CURVE_LOOKS)["now"]) =>
    chart.addSeries(LineSeries, {
      ...{ color: colour(name), lineStyle, lineWidth: 2, pointMarkersVisible: true },
      ...{
        priceLineVisible: false,
        lastValueVisible: false,
        priceFormat: { minMove: Number(tick), precision: decimals },
      },
    });
  const series = {
    weekAgo: seriesOf(CURVE_LOOKS.weekAgo),
    previous: seriesOf(CURVE_LOOKS.previous),
    now: seriesOf(CURVE_LOOKS.now),
  };
  return {
    draw(curves: Curve[]): void {
      for (const { name, points } of curves)
        series[name].setData(points.map(({ expiry, price }) => ({ time: expiry, value: Number(price) })));
      chart.timeScale().fitContent();
    },
    remove: () => chart.remove(),
  };
}
