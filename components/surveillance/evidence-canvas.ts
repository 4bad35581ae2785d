import {
  createSeriesMarkers,
  LineSeries,
  LineType,
  type SeriesMarker,
  type Time,
  type UTCTimestamp,
} from "lightweight-charts";
import { Exact } from "@/server/core/formats/decimals";
import { timeOf } from "@/server/core/formats/time";
import type { ApiOutputs } from "../api/client";
import { createChartFrame } from "../market/chart-frame";
import { formatNumber } from "../ui/figures";

type Point = ApiOutputs["surveillance"]["chart"]["points"][number];

/** Beyond this many marks, their lots would run into one another. */
const MOST_LABELS = 25;
const MARGIN_EVENTS = 5;

function isTime(place: number): place is UTCTimestamp {
  return Number.isInteger(place);
}

/** Many events share a second, so the library is given each one's place as its time. Gives the way to remove it. */
export function drawEvidence(element: HTMLElement, points: Point[], closeUp: boolean): () => void {
  const { chart, colour } = createChartFrame(element);
  const timeText = (place: Time) => timeOf(points[Number(place)]?.at ?? 0);
  const decimals = Math.max(...points.map(({ price }) => new Exact(price).decimalPlaces()));
  chart.applyOptions({
    localization: {
      timeFormatter: timeText,
      priceFormatter: (price: number) => formatNumber(price.toFixed(decimals), { decimals }),
    },
    timeScale: { tickMarkFormatter: timeText, timeVisible: true, secondsVisible: true },
    rightPriceScale: { scaleMargins: { top: 0.15, bottom: 0.15 } },
    handleScroll: { mouseWheel: false, vertTouchDrag: false },
    handleScale: { mouseWheel: false },
  });
  const placed = points.flatMap((point, time) => (isTime(time) ? { ...point, time, value: Number(point.price) } : []));
  const plain = {
    priceLineVisible: false,
    lastValueVisible: false,
    priceFormat: { minMove: 10 ** -decimals, precision: decimals },
  };
  const prices = chart.addSeries(LineSeries, {
    ...plain,
    color: colour("edge"),
    lineWidth: 2,
    lineType: LineType.WithSteps,
  });
  prices.setData(placed.filter(({ kind }) => kind === "trade"));
  const own = placed.filter(({ side }) => side !== null);
  const marks = chart.addSeries(LineSeries, { ...plain, lineVisible: false, crosshairMarkerVisible: false });
  marks.setData(own);
  const markers = own.map(({ time, kind, side, lots }): SeriesMarker<Time> => ({
    time,
    position: "inBar",
    shape: kind === "order" ? "square" : side === "both" ? "circle" : side === "buy" ? "arrowUp" : "arrowDown",
    color: colour(side === "both" ? "info" : side === "buy" ? "up" : "down"),
    text: closeUp && own.length <= MOST_LABELS ? formatNumber(lots) : undefined,
  }));
  createSeriesMarkers(marks, markers);
  const [first, last] = [own[0]?.time, own.at(-1)?.time];
  const near = closeUp && first !== undefined && last !== undefined;
  const from = near ? Math.max(first - MARGIN_EVENTS, 0) : 0;
  const to = near ? Math.min(last + MARGIN_EVENTS, points.length) : points.length;
  chart.timeScale().setVisibleLogicalRange({ from: from - 1, to });
  return () => chart.remove();
}
