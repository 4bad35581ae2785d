import clsx from "clsx";
import { Money } from "../ui/figures";

export interface Step {
  label: string;
  taka: string;
  /** How it enters the sum. A step with no sign starts the sum, or only informs it. */
  sign?: "+" | "−" | "=";
  /** The arithmetic behind the figure, a line each. */
  workings?: string[];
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
          {workings.map((line) => (
            <dd key={line} className="col-span-full text-xs font-normal text-muted tabular-nums">
              {line}
            </dd>
          ))}
        </div>
      ))}
    </dl>
  );
}
