import { useTranslations } from "next-intl";
import { formatNumber } from "../../ui/figures";
import type { Frame, Stretch } from "./ladder";

export function useStepText(names: Stretch["names"]): (step: Frame["step"]) => string {
  const t = useTranslations();
  const nameOf = (account: string) => names[account] ?? account;
  const priceText = (price: string | null) =>
    price === null ? t("surveillance.replay.atMarket") : formatNumber(price);
  return (step) => {
    if (step.kind === "session")
      return t("surveillance.replay.steps.session", { session: t(`sessions.${step.session}`) });
    if (step.kind === "traded") {
      const parties = { buyer: nameOf(step.buyer), seller: nameOf(step.seller) };
      return t("surveillance.replay.steps.traded", { ...parties, lots: step.lots, price: priceText(step.price) });
    }
    if (!("orderId" in step)) return t(`surveillance.replay.steps.${step.kind}`);
    const { kind, account, side, lots, price, reason } = step;
    const why = reason ? t(`endReasons.${reason}`) : "";
    return t(`surveillance.replay.steps.${kind}`, {
      name: nameOf(account),
      side,
      lots,
      price: priceText(price),
      reason: why,
    });
  };
}
