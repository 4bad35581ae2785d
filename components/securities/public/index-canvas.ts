import { LineSeries } from "lightweight-charts";
import { createChartFrame } from "../../market/chart-frame";
import { formatPrice } from "../../market/prices";

/** Floating point here is for drawing only. */
export function createIndexChart(element: HTMLElement) {
  const { chart, colour } = createChartFrame(element);
  chart.applyOptions({
    handleScroll: false,
    handleScale: false,
    localization: { priceFormatter: (value: number) => formatPrice(value.toFixed(2), "0.01") },
    timeScale: { lockVisibleTimeRangeOnResize: true },
  });
  const series = chart.addSeries(LineSeries, {
    color: colour("brand"),
    lineWidth: 2,
    priceLineVisible: false,
    lastValueVisible: false,
  });
  return {
    draw(days: { date: string; index: string | null }[]): void {
      series.applyOptions({ pointMarkersVisible: days.length <= 31 });
      series.setData(days.flatMap(({ date, index }) => (index === null ? [] : { time: date, value: Number(index) })));
      chart.timeScale().fitContent();
    },
    remove: () => chart.remove(),
  };
}
