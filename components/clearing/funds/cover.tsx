"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { useState } from "react";
import { formatTaka } from "@/server/core/formats/money";
import { useApi } from "../../api/client";
import { Steps } from "../../risk/steps";
import { Card } from "../../ui/layout";
import { Segments } from "../../ui/segments";
import { Loaded, Notice } from "../../ui/states";

const SHOCKS = ["10", "20", "35", "50", "100"];

/** Whether the guarantee fund covers the stress test's two largest failures. */
export function Cover() {
  const t = useTranslations("funds.cover");
  const [shock, setShock] = useState("35");
  const query = useQuery(
    useApi().clearing.cover.queryOptions({ percent: Number(shock) }, { placeholderData: keepPreviousData }),
  );
  const choices = SHOCKS.map((value) => ({ value, label: t("shock", { value }) }));
  return (
    <Card
      title={t("title")}
      actions={<Segments label={t("size")} choices={choices} value={shock} onChange={setShock} />}
    >
      <Loaded query={query}>
        {({ covered, gap, failures, commodity, percent, needed, fund }) => (
          <div className="grid gap-3">
            <Notice tint={covered ? "good" : "bad"}>
              {covered ? t(failures.length > 0 ? "covered" : "noFailure") : t("uncovered", { amount: formatTaka(gap) })}
            </Notice>
            {failures.length > 0 && (
              <p>
                {t("worst", {
                  what: commodity ?? t("every"),
                  way: percent.startsWith("-") ? "down" : "up",
                  percent: percent.replace("-", ""),
                })}
              </p>
            )}
            <Steps
              steps={[
                ...failures.map(({ name, amount }) => ({ label: name, taka: amount })),
                { label: t("needed"), taka: needed, sign: "=" },
                { label: t("fund"), taka: fund },
              ]}
            />
            <p className="text-xs text-muted">{t("method")}</p>
          </div>
        )}
      </Loaded>
    </Card>
  );
}
