import { useTranslations } from "next-intl";
import { Exact } from "@/server/core/formats/decimals";
import { formatTaka } from "@/server/core/formats/money";
import type { Restriction, SubLimit } from "@/server/core/risk/risk.schema";
import type { RiskRequest } from "@/server/office/risk/risk-request.schema";
import { asCase } from "../api/use-error-text";
import { changedLines, type Line } from "../approvals/lines";
import type { RequestText } from "../approvals/request-text";
import type { Messages } from "../messages/catalogue";
import { useDates } from "../messages/dates";
import { formatNumber } from "../ui/figures";
import { useMovementText } from "./collateral/movement-text";
import { useTermLines } from "./margins/term-lines";
import { useRiskSettingLines } from "./settings/setting-lines";

export function useSubLimitLines(): (limit: SubLimit) => Line[] {
  const t = useTranslations();
  const line = (field: "margin" | "orderValue" | "dayValue", taka: string | null) => ({
    label: t(`subLimits.${field}`),
    value: taka === null ? t("riskWords.noLimit") : formatTaka(taka),
  });
  return (limit) =>
    limit.of === "dealer"
      ? [line("orderValue", limit.orderValue), line("dayValue", limit.dayValue)]
      : [line("margin", limit.margin)];
}

/** Says in plain words what a risk request asks for. */
export function useRiskRequestText(): (request: RiskRequest) => RequestText {
  const t = useTranslations("riskRequests");
  const { formatDate } = useDates();
  const modes = useTranslations("riskMember.restrict.modes");
  const termLines = useTermLines();
  const settingLines = useRiskSettingLines();
  const subLimitLines = useSubLimitLines();
  const movementText = useMovementText();
  const line = (label: keyof Messages["riskRequests"]["labels"], value: string) => ({
    label: t(`labels.${label}`),
    value,
  });
  const named = (name: string, code: string) => t("named", { name, code });
  const restrictionLines = ({ mode, blocked }: Pick<Restriction, "mode" | "blocked">) => [
    line("mode", modes(mode)),
    line("blocked", formatTaka(blocked)),
  ];

  return (request) => {
    const words = (values: Record<string, string | number>, lines: Line[] = []) => ({
      title: t(`titles.${request.kind}`, values),
      effect: t(`effects.${request.kind}`, values),
      summary: "reason" in request ? request.reason : lines.map(({ value }) => value).join(", "),
      lines: "reason" in request ? [...lines, line("reason", request.reason)] : lines,
    });
    switch (request.kind) {
      case "margin-terms":
        return {
          ...words({ name: request.commodityName }),
          changes: changedLines(termLines(request.before), termLines(request.terms)),
        };
      case "risk-settings": {
        const changes = changedLines(settingLines(request.before), settingLines(request.change));
        const when = request.from ? { when: "later", date: formatDate(request.from) } : { when: "now", date: "" };
        return { ...words({ count: changes.length, ...when }), changes };
      }
      case "settings-withdrawal":
        return words({ date: formatDate(request.from) }, settingLines(request.change));
      case "security-prices": {
        const taka = (price = "0") => t("taka", { price: formatNumber(price, { decimals: 2 }) });
        const changes = request.prices.map(({ issuer, price }, index) => {
          return { label: issuer, before: taka(request.before[index]?.price), after: taka(price) };
        });
        return { ...words({ count: changes.length }), summary: changes.map(({ label }) => label).join(", "), changes };
      }
      case "relaxation":
        return words({ symbol: request.symbol, percent: request.percent });
      case "clubbing": {
        const accounts = request.accounts.map((code, index) => named(request.accountNames[index] ?? "", code));
        return words({ name: request.name, count: accounts.length, brokers: String(request.brokers) }, [
          line("accounts", accounts.join("\n")),
        ]);
      }
      case "club-dissolution":
        return words({ name: request.name });
      case "hedge-limit": {
        const { accountName: name, commodityName: commodity, account, lots, until } = request;
        return words({ name, commodity, lots }, [
          line("account", named(name, account)),
          line("until", formatDate(until)),
        ]);
      }
      case "restriction": {
        const lifted = request.mode === "normal" && new Exact(request.blocked).isZero();
        const changes = changedLines(restrictionLines(request.before), restrictionLines(request));
        return { ...words({ name: request.memberName, way: lifted ? "lift" : "impose" }), changes };
      }
      case "square-off": {
        const { memberName: name, percent, account, accountName, symbol } = request;
        return words({ name, percent }, [
          line("account", account && accountName ? named(accountName, account) : t("everyAccount")),
          line("contract", symbol ?? t("everyContract")),
        ]);
      }
      case "reduction":
        return words({ symbol: request.symbol, lots: request.lots }, [
          line("member", request.memberName),
          line("account", named(request.accountName, request.account)),
        ]);
      case "position-auction":
      case "tear-up": {
        const { memberName, accountName, account, symbol, lots } = request;
        const terms =
          request.kind === "tear-up"
            ? [
                line("price", formatNumber(request.cost.price)),
                line("compensation", formatTaka(request.cost.compensation)),
                line("fine", formatTaka(request.cost.fine)),
              ]
            : [
                line("band", t("band", { low: formatNumber(request.low), high: formatNumber(request.high) })),
                line("open", t("minutes", { count: request.minutes })),
              ];
        return words({ symbol, lots }, [
          line("member", memberName),
          line("account", named(accountName, account)),
          ...terms,
        ]);
      }
      case "sub-limit": {
        const changes = changedLines(subLimitLines(request.before), subLimitLines(request.limit));
        const summary = changes.map(({ label, after }) => t("setTo", { label, value: after })).join(", ");
        return { ...words({ name: request.name }), summary, changes };
      }
      case "collateral": {
        const { amount, lines } = movementText(request.movement, request.released);
        const action = asCase(request.movement.action);
        return words({ name: request.memberName, action, amount }, lines);
      }
    }
  };
}
