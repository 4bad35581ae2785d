import { useTranslations } from "next-intl";
import { formatNumber } from "@/server/core/formats/decimals";
import { formatTaka } from "@/server/core/formats/money";
import type { ApprovalRequest } from "@/server/office/approvals/approval.schema";
import type { RequestText } from "../approvals/request-text";
import { useDates } from "../messages/dates";

export function useAnnulmentText(): (request: Extract<ApprovalRequest, { kind: "annulment" }>) => RequestText {
  const t = useTranslations();
  const { formatDate } = useDates();
  return ({ annulment, buyerName, sellerName }) => {
    const { tradeId, date, symbol, lots, price, value, buyersGain, reason } = annulment;
    return {
      title: t("cases.annul.title", { id: String(tradeId) }),
      summary: reason,
      effect: t(buyersGain === null ? "cases.annul.liveEffect" : "cases.annul.endedEffect"),
      lines: [
        { label: t("surveillance.date"), value: formatDate(date) },
        { label: t("surveillance.contract"), value: symbol },
        { label: t("surveillance.buyer"), value: buyerName },
        { label: t("surveillance.seller"), value: sellerName },
        { label: t("surveillance.lots"), value: formatNumber(lots) },
        { label: t("surveillance.price"), value: formatNumber(price) },
        { label: t("surveillance.value"), value: formatTaka(value) },
        ...(buyersGain === null
          ? []
          : [{ label: t("cases.annul.gain"), value: formatTaka(buyersGain, { signed: true }) }]),
        { label: t("ui.reason"), value: reason },
      ],
    };
  };
}
