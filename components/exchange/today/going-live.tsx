"use client";

import { useQuery } from "@tanstack/react-query";
import clsx from "clsx";
import { Check } from "lucide-react";
import { useTranslations } from "next-intl";
import { useApi } from "../../api/client";
import { Badge } from "../../ui/badge";
import { ButtonLink } from "../../ui/button";
import { Card } from "../../ui/layout";

/** A step that has none is taken elsewhere: by a broker, or on the server. */
const PAGES: Record<string, string | undefined> = {
  administrators: "/account/users",
  holidays: "/exchange/calendar",
  tariff: "/clearing/fees",
  guarantee: "/clearing/guarantee-fund",
  brokers: "/membership",
  deposits: "/risk/collateral",
  contract: "/exchange/contracts",
  trade: "/exchange/sessions",
};

/** It is on the operator's home page until the exchange's first trade. */
export function GoingLive() {
  const t = useTranslations("goingLive");
  const options = {
    refetchInterval: ({ state }: { state: { data?: unknown } }) => (state.data === null ? false : 10_000),
  };
  const { data: steps } = useQuery(useApi().operations.goingLive.queryOptions(undefined, options));
  if (!steps) return null;
  const needed = steps.filter((step) => step.needed > 0);
  const next = needed.find((step) => !step.done);
  const progress = (
    <span className="text-muted">
      {t("progress", { done: needed.filter((step) => step.done).length, all: needed.length })}
    </span>
  );
  return (
    <Card title={t("title")} actions={progress} flush>
      <ol className="divide-y">
        {steps.map(({ step, count, needed: least, done }, index) => {
          const page = PAGES[step];
          return (
            <li key={step} className="flex items-center gap-3 px-4 py-2.5">
              <span
                className={clsx(
                  "grid size-6 shrink-0 place-items-center rounded-full text-xs",
                  done ? "bg-up text-on-solid" : "bg-sunken",
                )}
              >
                {done ? <Check className="size-4" role="img" aria-label={t("done")} /> : index + 1}
              </span>
              <p className="min-w-0 flex-1">
                <span className={clsx("font-medium", done && "text-muted")}>{t(`steps.${step}.title`)}</span>{" "}
                {!done && least !== 1 && <Badge>{least === 0 ? t("advised") : t("count", { count, least })}</Badge>}
                {!done && <span className="block text-xs text-muted">{t(`steps.${step}.text`)}</span>}
              </p>
              {!done && page && (
                <ButtonLink href={page} prefetch={false} size="small" tone={step === next?.step ? "primary" : "plain"}>
                  {t("open")}
                </ButtonLink>
              )}
            </li>
          );
        })}
      </ol>
    </Card>
  );
}
