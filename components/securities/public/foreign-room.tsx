import { useTranslations } from "next-intl";
import { percentOfPaisa } from "@/server/core/formats/money";
import { Utilisation } from "../../risk/utilisation";
import type { Listed } from "../desk/market-queries";

/** Colombo 2.1. Null where there is no limit. */
export function foreignRoomOf({ terms: { issuedLots, foreignLimitPercent }, foreignLots }: Listed) {
  if (foreignLimitPercent === null) return null;
  const limitLots = Number(percentOfPaisa(BigInt(issuedLots), foreignLimitPercent, "down"));
  return { limitLots, roomLots: Math.max(limitLots - foreignLots, 0) };
}

export function ForeignUse({ listed }: { listed: Listed }) {
  const t = useTranslations("securitiesDesk.depository");
  const [room, { foreignLots }] = [foreignRoomOf(listed), listed];
  if (!room) return null;
  const percent = foreignLots === 0 ? 0 : room.limitLots === 0 ? null : (foreignLots / room.limitLots) * 100;
  return <Utilisation label={t("foreign")} percent={percent} levels={[80, 100]} />;
}
