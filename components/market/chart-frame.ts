import { createChart, type IChartApi } from "lightweight-charts";
import { LOCALES } from "../messages/language";

export interface ChartFrame {
  chart: IChartApi;
  /** One of the page's own colours, such as `up` or `muted`. */
  colour: (name: string) => string;
}

/** An empty chart that fills an element, in the page's colours and type. */
export function createChartFrame(element: HTMLElement): ChartFrame {
  const style = getComputedStyle(element);
  const colour = (name: string) => style.getPropertyValue(`--color-${name}`);
  const chart = createChart(element, {
    autoSize: true,
    localization: { locale: document.documentElement.lang === "bn" ? LOCALES.bn : "en-GB", dateFormat: "dd MMM yyyy" },
    layout: {
      background: { color: colour("surface") },
      textColor: colour("muted"),
      fontFamily: style.fontFamily,
      fontSize: 11,
    },
    grid: { vertLines: { visible: false }, horzLines: { color: colour("sunken") } },
    rightPriceScale: { borderColor: colour("line") },
    timeScale: { borderColor: colour("line") },
  });
  return { chart, colour };
}
