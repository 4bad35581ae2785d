import clsx from "clsx";
import { useTranslations } from "next-intl";
import type { ApiOutputs } from "../../api/client";
import { Price } from "../../market/prices";
import { formatNumber } from "../../ui/figures";

export type Stretch = ApiOutputs["surveillance"]["replay"];
export type Frame = Stretch["frames"][number];

interface LadderProps {
  symbol: string;
  side: "bids" | "asks";
  frame: Frame;
  /** The same for every frame, so that a bar's length means one thing throughout. */
  mostLots: number;
}

export function Ladder({ symbol, side, frame, mostLots }: LadderProps) {
  const t = useTranslations("surveillance");
  const bids = side === "bids";
  const bar = (lots: number, colour: string) => (
    <span className={clsx("absolute inset-y-0 left-0", colour)} style={{ width: `${(lots / mostLots) * 100}%` }} />
  );
  return (
    <table className="h-fit w-full table-fixed text-right tabular-nums [&_td]:px-1.5 [&_td]:py-1 [&_th]:px-1.5 [&_th]:py-1">
      <caption className={clsx("px-1.5 text-left font-medium", bids ? "text-up" : "text-down")}>
        {t(`replay.${side}`)}
      </caption>
      <thead className="border-b text-xs text-muted [&_th]:font-medium">
        <tr>
          <th scope="col" className="w-24">
            {t("price")}
          </th>
          <th scope="col" className="w-14">
            {t("replay.orders")}
          </th>
          <th scope="col" className="w-14">
            {t("lots")}
          </th>
          <th scope="col" className="w-14">
            {t("replay.marked")}
          </th>
          <td />
        </tr>
      </thead>
      <tbody>
        {frame[side].map(({ price, orders, lots, markedLots }) => (
          <tr key={price} className={clsx("price" in frame.step && frame.step.price === price && "bg-sunken")}>
            <td>{price === null ? t("replay.unpriced") : <Price symbol={symbol} price={price} />}</td>
            <td className="text-muted">{orders}</td>
            <td>{formatNumber(lots)}</td>
            <td className="font-semibold">{markedLots > 0 && formatNumber(markedLots)}</td>
            <td>
              <span className="relative block h-3.5">
                {bar(lots, bids ? "bg-up/25" : "bg-down/25")}
                {bar(markedLots, bids ? "bg-up" : "bg-down")}
              </span>
            </td>
          </tr>
        ))}
        {frame[side].length === 0 && (
          <tr>
            <td className="text-muted">{t("replay.emptySide")}</td>
          </tr>
        )}
      </tbody>
    </table>
  );
}
