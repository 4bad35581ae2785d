"use client";

import { useTranslations } from "next-intl";
import { ButtonLink } from "../../ui/button";
import { Trouble } from "../member/trouble";
import { useOwnStanding } from "./use-standing";

/** What is wrong with the viewer's broker, leading to the page that mends it. */
export function OwnTrouble() {
  const t = useTranslations("collateralDesk");
  const standing = useOwnStanding().data;
  const remedy = (
    <ButtonLink href="/broker/collateral" size="small" className="text-ink">
      {t("open")}
    </ButtonLink>
  );
  return standing && <Trouble standing={standing} remedy={remedy} />;
}
