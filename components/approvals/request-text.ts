import { useTranslations } from "next-intl";
import { isMaterialChange } from "@/server/core/contracts/contract.schema";
import { formatMoney, formatTaka } from "@/server/core/formats/money";
import type { ApprovalRequest } from "@/server/office/approvals/approval.schema";
import { isClearingRequest } from "@/server/office/clearing/clearing-request.schema";
import { isComplianceRequest } from "@/server/office/compliance/request.schema";
import { isDeliveryRequest } from "@/server/office/delivery/request.schema";
import { isSecuritiesDeskRequest } from "@/server/office/securities/desk/request.schema";
import { useAnnulmentText } from "../cases/annulment-text";
import { useClearingRequestText } from "../clearing/command-text";
import { useAdviceLines } from "../committees/listing-advice";
import { useComplianceRequestText } from "../compliance/request-text";
import { useSpecificationLines } from "../contracts/specification-lines";
import { useSettingLines } from "../exchange/settings/setting-lines";
import { useMembershipSettingLines } from "../membership/setting-lines";
import { usePriceRequestText } from "../pricing/basis-text";
import { useDates } from "../messages/dates";
import { useRiskRequestText } from "../risk/request-text";
import { useSecuritiesDeskRequestText } from "../securities/desk/request-text";
import { useSummaryLines } from "../history/summary-lines";
import { useDeliveryRequestText } from "../warehousing/request-text";
import { changedLines, type ChangedLine, type Line } from "./lines";

export interface RequestText {
  title: string;
  /** One line under the title: the requester's reason, where there is one. */
  summary: string;
  /** What approving it does. */
  effect: string;
  lines?: Line[];
  changes?: ChangedLine[];
}

/** Says in plain words what a request asks for. */
export function useRequestText(): (request: ApprovalRequest) => RequestText {
  const t = useTranslations("approvals.kinds");
  const { formatDate } = useDates();
  const ui = useTranslations("ui");
  const history = useTranslations("priceHistory");
  const holdings = useTranslations("ownHoldings");
  const summaryLines = useSummaryLines();
  const specificationLines = useSpecificationLines();
  const settingLines = useSettingLines();
  const membershipSettingLines = useMembershipSettingLines();
  const riskRequestText = useRiskRequestText();
  const securitiesDeskText = useSecuritiesDeskRequestText();
  const priceRequestText = usePriceRequestText();
  const clearingRequestText = useClearingRequestText();
  const deliveryRequestText = useDeliveryRequestText();
  const complianceRequestText = useComplianceRequestText();
  const annulmentText = useAnnulmentText();
  const adviceLines = useAdviceLines();
  const reasoned = (reason: string) => ({ summary: reason, lines: [{ label: ui("reason"), value: reason }] });
  return (request) => {
    if (isSecuritiesDeskRequest(request)) return securitiesDeskText(request);
    if (isClearingRequest(request)) return clearingRequestText(request);
    if (isDeliveryRequest(request)) return deliveryRequestText(request);
    if (isComplianceRequest(request)) return complianceRequestText(request);
    switch (request.kind) {
      case "contract-listing": {
        const { symbol, description, launchDate } = request.spec;
        const effect = t("listingEffect", { date: formatDate(launchDate) });
        return { title: t("listing", { symbol }), summary: description, effect, lines: adviceLines(request.advice) };
      }
      case "contract-amendment": {
        const { before, spec, reason, commissionApproval } = request;
        const advanced = spec.expiryDate < before.expiryDate;
        const effect = advanced ? "advanceEffect" : "amendmentEffect";
        const approval = commissionApproval ? [{ label: t("commissionApproval"), value: commissionApproval }] : [];
        return {
          title: t(advanced ? "advance" : "amendment", { symbol: spec.symbol }),
          summary: reason,
          effect: t(isMaterialChange(before, spec) ? "materialEffect" : effect),
          changes: changedLines(specificationLines(before), specificationLines(spec)),
          lines: [...reasoned(reason).lines, ...approval],
        };
      }
      case "contract-delisting": {
        const title = t("delisting", { symbol: request.symbol });
        return { title, effect: t("delistingEffect"), ...reasoned(request.reason) };
      }
      case "settings":
      case "membership-settings": {
        const linesOf = request.kind === "settings" ? settingLines : membershipSettingLines;
        const changes = changedLines(linesOf(request.before), linesOf(request.change));
        const title = t("settings", { count: changes.length });
        return { title, effect: t("settingsEffect"), changes, ...reasoned(request.reason) };
      }
      case "market-maker": {
        const way = request.enabled ? "enabling" : "disabling";
        return { title: t(way, { name: request.memberName }), effect: t(`${way}Effect`), ...reasoned(request.reason) };
      }
      case "price-history": {
        const { summary, fileName, sha256 } = request;
        const file = [
          { label: history("file"), value: fileName },
          { label: history("fingerprint"), value: sha256 },
        ];
        const title = history("requestTitle", { name: summary.commodityName });
        return {
          title,
          summary: fileName,
          effect: history("requestEffect"),
          lines: [...summaryLines(summary), ...file],
        };
      }
      case "cash": {
        const { account, direction, amount, reference } = request.movement;
        return {
          title: t(direction, { amount: formatTaka(amount), name: request.accountName }),
          summary: t("cashSummary", { account, reference }),
          effect: t(`${direction}Effect`),
          lines: [
            { label: t("account"), value: `${request.accountName} (${account})` },
            { label: t("amount"), value: formatTaka(amount) },
            { label: t("reference"), value: reference },
          ],
        };
      }
      case "client-securities-money": {
        const { account, direction, currency, reference } = request.movement;
        const amount = formatMoney(request.movement.amount, currency);
        return {
          title: holdings("requestTitle", { direction, amount, name: request.accountName }),
          summary: t("cashSummary", { account, reference }),
          effect: holdings("requestEffect"),
          lines: [
            { label: t("account"), value: `${request.accountName} (${account})` },
            { label: t("amount"), value: amount },
            { label: t("reference"), value: reference },
          ],
        };
      }
      case "annulment":
        return annulmentText(request);
      case "benchmark-spot":
      case "spot-file":
      case "settlement-price":
        return priceRequestText(request);
      default:
        return riskRequestText(request);
    }
  };
}
