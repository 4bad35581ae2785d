import { useTranslations } from "next-intl";
import { Exact } from "@/server/core/formats/decimals";
import { formatTaka } from "@/server/core/formats/money";
import { BANK_KINDS, type CollateralMovement, type Pledge } from "@/server/core/risk/collateral.schema";
import type { Line } from "../../approvals/lines";
import { useDates } from "../../messages/dates";
import { formatNumber } from "../../ui/figures";

/** A collateral movement's amount and particulars. `released` is what a release gives back, where that is known. */
export function useMovementText(): (
  movement: CollateralMovement,
  released: Pledge | null,
) => { amount: string; lines: Line[] } {
  const t = useTranslations("collateralDesk");
  const { formatDate } = useDates();
  function ofPledge({ pool, kind, issuer, reference, quantity, price, maturityDate }: Pledge) {
    const amount = formatTaka(new Exact(price).times(quantity).toFixed(2, Exact.ROUND_DOWN));
    const banked = BANK_KINDS.includes(kind);
    const units = t("unitsAt", { quantity: formatNumber(quantity), price: formatNumber(price, { decimals: 2 }) });
    const lines = [
      { label: t(banked ? "bank" : "security"), value: issuer },
      { label: t("kind"), value: t(`kinds.${kind}`) },
      { label: t("reference"), value: reference },
      ...(banked ? [] : [{ label: t("quantity"), value: units }]),
      { label: t("value"), value: amount },
      ...(maturityDate === null ? [] : [{ label: t("matures"), value: formatDate(maturityDate) }]),
      { label: t("pool"), value: t(`pools.${pool}`) },
    ];
    return { amount, lines };
  }
  return (movement, released) => {
    if (movement.action === "pledge") return ofPledge(movement.pledge);
    if (movement.action === "release") return released ? ofPledge(released) : { amount: "", lines: [] };
    const amount = formatTaka(movement.amount);
    const lines = [
      { label: t("cash"), value: amount },
      { label: t("pool"), value: t(`pools.${movement.pool}`) },
      { label: t("bankReference"), value: movement.reference },
    ];
    return { amount, lines };
  };
}
