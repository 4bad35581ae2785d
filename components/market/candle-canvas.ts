import {
  CandlestickSeries,
  HistogramSeries,
  type IChartApi,
  type ISeriesApi,
  type UTCTimestamp,
} from "lightweight-charts";
import { Exact } from "@/server/core/formats/decimals";
import { DHAKA_OFFSET_MS } from "@/server/core/formats/time";
import type { Candle } from "@/server/office/market/candle.schema";
import { formatNumber } from "../ui/figures";
import { createChartFrame } from "./chart-frame";

const VISIBLE_CANDLES = 90;

function isTimestamp(seconds: number): seconds is UTCTimestamp {
  return Number.isInteger(seconds);
}

/** The library shows UTC, so it is given Dhaka's time as if it were UTC. */
function chartTime({ at }: Candle): UTCTimestamp {
  const seconds = (at + DHAKA_OFFSET_MS) / 1000;
  if (!isTimestamp(seconds)) throw new Error("A candle starts on a whole second.");
  return seconds;
}

/** Draws candles and volume in the page's own colours. Floating point here is for drawing only. */
export class CandleCanvas {
  private readonly chart: IChartApi;
  private readonly prices: ISeriesApi<"Candlestick">;
  private readonly volumes: ISeriesApi<"Histogram">;
  private drawn = false;

  constructor(element: HTMLElement) {
    const { chart, colour } = createChartFrame(element);
    const [up, down] = [colour("up"), colour("down")];
    chart.applyOptions({
      rightPriceScale: { scaleMargins: { top: 0.06, bottom: 0.22 } },
    });
    this.chart = chart;
    this.prices = this.chart.addSeries(CandlestickSeries, {
      upColor: up,
      wickUpColor: up,
      downColor: down,
      wickDownColor: down,
      borderVisible: false,
    });
    this.volumes = this.chart.addSeries(HistogramSeries, {
      color: colour("edge"),
      priceScaleId: "volume",
      priceFormat: { type: "volume" },
      lastValueVisible: false,
      priceLineVisible: false,
    });
    this.volumes.priceScale().applyOptions({ scaleMargins: { top: 0.84, bottom: 0 } });
  }

  /** For another contract or interval. Making a new canvas would cost several frames. */
  restart(tick: string, intraday: boolean): void {
    const decimals = new Exact(tick).decimalPlaces();
    this.chart.applyOptions({ timeScale: { timeVisible: intraday }, rightPriceScale: { autoScale: true } });
    this.prices.applyOptions({
      priceFormat: {
        type: "custom",
        minMove: Number(tick),
        formatter: (price: number) => formatNumber(price.toFixed(decimals), { decimals }),
      },
    });
    this.drawn = false;
  }

  replace(candles: Candle[]): void {
    this.prices.setData(candles.map(priceBar));
    this.volumes.setData(candles.map(volumeBar));
    if (this.drawn || candles.length === 0) return;
    this.drawn = true;
    const from = Math.min(Math.max(candles.length - VISIBLE_CANDLES, -1), candles.length - 25);
    this.chart.timeScale().setVisibleLogicalRange({ from, to: candles.length + 1 });
  }

  update(candles: Candle[]): void {
    for (const candle of candles) {
      this.prices.update(priceBar(candle));
      this.volumes.update(volumeBar(candle));
    }
  }

  remove(): void {
    this.chart.remove();
  }
}

function priceBar(candle: Candle) {
  const { open, high, low, close } = candle;
  return { time: chartTime(candle), open: Number(open), high: Number(high), low: Number(low), close: Number(close) };
}

function volumeBar(candle: Candle) {
  return { time: chartTime(candle), value: candle.lots };
}
