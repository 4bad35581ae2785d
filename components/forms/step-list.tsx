"use client";

import clsx from "clsx";
import { Check, CircleAlert } from "lucide-react";
import { useTranslations } from "next-intl";

export interface ListedStep {
  title: string;
  state: "complete" | "faulty" | "open";
}

/** A list beside the form on a wide screen, and a row of bars above it on a phone. */
export function StepList({
  steps,
  current,
  onGo,
}: {
  steps: ListedStep[];
  current: number;
  onGo: (index: number) => void;
}) {
  const t = useTranslations("forms");
  return (
    <nav aria-label={t("stepsLabel")} className="lg:sticky lg:top-4">
      <ol className="flex gap-1 lg:flex-col">
        {steps.map(({ title, state }, index) => {
          const Icon = state === "complete" ? Check : CircleAlert;
          const tint = { complete: "bg-up text-on-solid", faulty: "bg-down text-on-solid", open: "bg-line text-ink" }[
            state
          ];
          return (
            <li key={title} className="max-lg:flex-1">
              <button
                type="button"
                aria-current={index === current ? "step" : undefined}
                className="flex h-6 w-full items-center gap-2 rounded-md text-left lg:h-9 lg:px-2 lg:hover:bg-sunken lg:aria-[current]:bg-surface lg:aria-[current]:font-semibold lg:aria-[current]:shadow-sm"
                onClick={() => onGo(index)}
              >
                <span
                  aria-hidden
                  className={clsx(
                    "grid h-1.5 w-full shrink-0 place-items-center rounded-full text-xs lg:size-5",
                    index === current && state === "open" ? "bg-ink text-surface" : tint,
                  )}
                >
                  <span className="max-lg:hidden">{state === "open" ? index + 1 : <Icon className="size-3.5" />}</span>
                </span>
                <span className="max-lg:sr-only">{title}</span>
                {state !== "open" && <span className="sr-only">{t(`stepStates.${state}`)}</span>}
              </button>
            </li>
          );
        })}
      </ol>
    </nav>
  );
}
