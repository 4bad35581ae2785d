import { useTranslations } from "next-intl";
import { TAKA } from "@/server/core/formats/money";
import { formatInstant, SECOND_MS } from "@/server/core/formats/time";
import type { ApiOutputs } from "../api/client";
import { Price } from "../market/prices";
import { SideMark } from "../orders/side-mark";
import { Badge } from "../ui/badge";
import { BLANK, formatNumber, Lots } from "../ui/figures";
import type { Column } from "../ui/table";
import { ParticipantLink, partiesText } from "./party";

type Order = ApiOutputs["surveillance"]["orders"]["rows"][number];
export type Trade = ApiOutputs["surveillance"]["trades"]["rows"][number];

/** A broker is shown these too, so they link to nothing of the desk's. */
export function useOrderColumns(): Column<Order>[] {
  const t = useTranslations();
  const secondsOf = ({ enteredAt, endedAt }: Order) =>
    endedAt === null ? null : ((endedAt - enteredAt) / SECOND_MS).toFixed(1);
  return [
    { header: t("surveillance.order"), text: ({ id }) => id },
    { header: t("surveillance.entered"), text: ({ enteredAt }) => formatInstant(enteredAt) },
    { header: t("surveillance.account"), text: ({ party }) => partiesText([party]), cell: ({ party }) => party.name },
    { header: t("surveillance.contract"), text: ({ symbol }) => symbol },
    {
      header: t("surveillance.side"),
      text: ({ side }) => t(`sides.${side}`),
      cell: ({ side }) => <SideMark side={side} />,
    },
    {
      header: t("surveillance.lots"),
      numeric: true,
      text: ({ lots }) => lots,
      cell: ({ lots }) => <Lots lots={lots} />,
    },
    { header: t("surveillance.filled"), numeric: true, text: ({ filledLots }) => filledLots },
    {
      header: t("surveillance.price"),
      numeric: true,
      text: ({ price }) => price,
      cell: ({ symbol, price }) => <Price symbol={symbol} price={price} />,
    },
    {
      header: t("surveillance.lasted"),
      numeric: true,
      text: secondsOf,
      cell(order) {
        const seconds = secondsOf(order);
        return seconds === null
          ? BLANK
          : t("surveillance.seconds", { seconds: formatNumber(seconds, { decimals: 1 }) });
      },
    },
    { header: t("surveillance.outcome"), text: ({ status }) => t(`orderStatuses.${status}`) },
  ];
}

export function useTradeColumns(): Column<Trade>[] {
  const t = useTranslations("surveillance");
  const party = (side: "buyer" | "seller"): Column<Trade> => ({
    header: t(side),
    text: (trade) => partiesText([trade[side]]),
    cell: (trade) => <ParticipantLink kind="account" id={trade[side].id} name={trade[side].name} />,
  });
  return [
    {
      header: t("trade"),
      text: ({ id }) => id,
      cell: ({ id, annulled }) => (
        <>
          {id} {annulled && <Badge tint="bad">{t("annulled")}</Badge>}
        </>
      ),
    },
    { header: t("time"), text: ({ at }) => formatInstant(at) },
    { header: t("contract"), text: ({ symbol }) => symbol },
    party("buyer"),
    party("seller"),
    { header: t("lots"), numeric: true, text: ({ lots }) => lots, cell: ({ lots }) => <Lots lots={lots} /> },
    {
      header: t("price"),
      numeric: true,
      text: ({ price }) => price,
      cell: ({ symbol, price }) => <Price symbol={symbol} price={price} />,
    },
    {
      header: t("value"),
      exportOnly: true,
      text: ({ value, currency }) => (currency === TAKA ? value : `${currency} ${value}`),
    },
    { header: t("status"), exportOnly: true, text: ({ annulled }) => (annulled ? t("annulled") : null) },
  ];
}
