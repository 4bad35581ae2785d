import { useTranslations } from "next-intl";
import { formatMoney, formatTaka } from "@/server/core/formats/money";
import type {
  BrokerRequest,
  CancelledTrade,
  SecuritiesDeskRequest,
} from "@/server/office/securities/desk/request.schema";
import { changedLines, type Line } from "../../approvals/lines";
import type { RequestText } from "../../approvals/request-text";
import { useDates } from "../../messages/dates";
import { formatNumber } from "../../ui/figures";
import { useTermLines } from "../public/term-lines";
import { useSecuritiesCommandLines } from "./command-lines";
import { useDepositoryText } from "./depository-text";
import { usePledgeText } from "./pledge-text";
import { useRuleText } from "./rule-lines";

type RequestOf<Kind> = Extract<SecuritiesDeskRequest, { kind: Kind }>;

function useHouseText(): (request: BrokerRequest) => RequestText {
  const t = useTranslations("securitiesRequests");
  const [commandLines, pledgeText] = [useSecuritiesCommandLines(), usePledgeText()];
  return ({ command, memberName: name, pledge, amount }) => {
    const what = pledge ? pledgeText(pledge) : formatTaka(amount ?? "0");
    const lines = [{ label: t("broker"), value: name }, ...commandLines(command)];
    const summary = "reference" in command ? command.reference : "id" in command ? what : "";
    const told = { summary, lines: "id" in command ? [...lines, { label: t("margin"), value: what }] : lines };
    switch (command.type) {
      case "securities.move-funds": {
        const title = t(command.direction, { amount: formatMoney(command.amount, command.currency), name });
        return { ...told, title, effect: t(`${command.direction}Effect`) };
      }
      case "securities.set-net-limit":
        return { ...told, title: t(command.limit ? "netLimit" : "noNetLimit", { name }), effect: t("netLimitEffect") };
      case "securities.deposit-margin":
        return { ...told, title: t("cash", { amount: formatTaka(command.amount), name }), effect: t("marginEffect") };
      case "securities.pledge":
        return {
          ...told,
          title: t("pledge", { name }),
          summary: pledgeText(command.pledge),
          effect: t("marginEffect"),
        };
      case "securities.verify-instrument":
        return { ...told, title: t("verify", { name }), effect: t("verifyEffect") };
      case "securities.decide-refund": {
        const way = command.refund ? "refund" : "retain";
        return { ...told, title: t(way, { name }), effect: t(`${way}Effect`) };
      }
      case "securities.realise":
        return { ...told, title: t("realise", { name }), effect: t("realiseEffect") };
    }
  };
}

export function useSecuritiesDeskRequestText(): (request: SecuritiesDeskRequest) => RequestText {
  const t = useTranslations("securitiesRequests");
  const { formatDate } = useDates();
  const ui = useTranslations("ui");
  const [ruleText, termLines, commandLines] = [useRuleText(), useTermLines(), useSecuritiesCommandLines()];
  const [houseText, depositoryText] = [useHouseText(), useDepositoryText()];
  const reasoned = (reason: string) => ({ summary: reason, lines: [{ label: ui("reason"), value: reason }] });

  function tradeLines({ symbol, lots, price, date, value, currency, fee, ...names }: CancelledTrade): Line[] {
    return [
      { label: t("dealt"), value: t("deal", { symbol, lots, price: formatNumber(price), date: formatDate(date) }) },
      { label: t("value"), value: formatMoney(value, currency) },
      { label: t("buyer"), value: names.buyerName },
      { label: t("seller"), value: names.sellerName },
      {
        label: t("fee"),
        value: Number(fee) === 0 ? ui("none") : t("feeOn", { fee: formatTaka(fee), name: names.payerName }),
      },
    ];
  }

  function listingText({ command, before }: RequestOf<"securities-listing">): RequestText {
    if (command.type === "securities.delist")
      return { title: t("delist", { symbol: command.symbol }), effect: t("delistEffect"), ...reasoned(command.reason) };
    const { terms } = command;
    const { symbol, name } = terms;
    if (command.type === "securities.list")
      return { title: t("list", { symbol }), summary: name, effect: t("listEffect"), lines: termLines(terms) };
    const changes = changedLines(before ? termLines(before) : [], termLines(terms));
    return { title: t("amend", { symbol }), effect: t("amendEffect"), changes, ...reasoned(command.reason) };
  }

  return (request) => {
    switch (request.kind) {
      case "securities-rules": {
        const { command, before } = request;
        const { reason: summary, rules } = command;
        if (!before) return { title: t("open"), summary, effect: t("openEffect"), lines: commandLines(command) };
        const changes = changedLines(ruleText.linesOf(before), ruleText.linesOf(rules));
        return {
          title: t("rules", { count: changes.length }),
          effect: t("rulesEffect"),
          changes,
          ...reasoned(summary),
        };
      }
      case "securities-listing":
        return listingText(request);
      case "securities-net-limit":
      case "securities-funds":
      case "securities-margin":
        return houseText(request);
      case "depository-file": {
        const { summary, command, sha256 } = request;
        const file = [
          { label: t("file"), value: command.reference },
          { label: t("fingerprint"), value: sha256 },
        ];
        return {
          ...{ title: t("depository", { count: summary.differing }), effect: t("depositoryEffect") },
          ...{ summary: command.reference, lines: [...depositoryText.linesOf(summary), ...file] },
          changes: depositoryText.changesOf(summary),
        };
      }
      default: {
        const { command, trade } = request;
        const lines = [...commandLines(command), ...(trade ? tradeLines(trade) : [])];
        if (command.type === "securities.cancel-trade") {
          const title = t("cancel", { id: String(command.tradeId) });
          return { title, summary: command.reason, effect: t("cancelEffect"), lines };
        }
        const { symbol, side, lots } = command;
        const summary = ("accountName" in request ? request.accountName : undefined) ?? command.account;
        const title = t("auction", { symbol, side, lots });
        return { title, summary, effect: t("auctionEffect"), lines: [{ label: t("for"), value: summary }, ...lines] };
      }
    }
  };
}
