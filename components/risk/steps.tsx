"use client";

import clsx from "clsx";
import { useTranslations } from "next-intl";
import { Money } from "../ui/figures";

export interface Step {
  label: string;
  taka: string;
  /** How it enters the sum. A step with no sign starts the sum, or only informs it. */
  sign?: "+" | "−" | "=";
  /** The arithmetic behind the figure, a line each. */
  workings?: string[];
}

const MOST_OPEN_LINES = 6;

/** Long workings are folded, so that the sum itself can be read at a glance. */
function Workings({ lines }: { lines: string[] }) {
  const t = useTranslations("riskWords");
  const text = lines.join("\n");
  return (
    <dd className="col-span-full text-xs font-normal whitespace-pre-line text-muted tabular-nums">
      {lines.length > MOST_OPEN_LINES ? (
        <details>
          <summary>{t("workings", { count: lines.length })}</summary>
          {text}
        </details>
      ) : (
        text
      )}
    </dd>
  );
}

/** A sum, worked line by line. Steps that do not apply are given as `false`. */
export function Steps({ steps }: { steps: (Step | false)[] }) {
  const shown = steps.filter((step) => step !== false);
  return (
    <dl className="divide-y">
      {shown.map(({ label, taka, sign, workings = [] }) => (
        <div
          key={label}
          className={clsx(
            "grid grid-cols-[1fr_auto] gap-x-3 py-2 first:pt-0 last:pb-0",
            sign === "=" && "font-semibold",
          )}
        >
          <dt>{label}</dt>
          <dd className="text-right whitespace-nowrap">
            {sign && <span className="mr-1.5 text-muted">{sign}</span>}
            <Money taka={taka} />
          </dd>
          {workings.length > 0 && <Workings lines={workings} />}
        </div>
      ))}
    </dl>
  );
}
