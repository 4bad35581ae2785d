import clsx from "clsx";
import { useDates } from "../messages/dates";

interface DailyBarsProps {
  label: string;
  /** Oldest first. */
  days: { date: string; value: string }[];
  format: (value: string) => string;
  tall?: boolean;
}

/** A signed figure for each day, above or below a line. Floating point here is for drawing only. */
export function DailyBars({ label, days, format, tall }: DailyBarsProps) {
  const { formatDate } = useDates();
  const byValue = days.toSorted((a, b) => Number(a.value) - Number(b.value));
  const [lowest, highest] = [byValue[0]?.value ?? "0", byValue.at(-1)?.value ?? "0"];
  const top = Math.max(Number(highest), 0);
  const span = top - Math.min(Number(lowest), 0) || 1;
  const percent = (size: number) => `${(size / span) * 100}%`;
  return (
    <figure aria-label={label} className="grid grid-cols-[auto_1fr] gap-x-3 gap-y-1 text-xs text-muted tabular-nums">
      <div className="flex flex-col justify-between text-right">
        <span>{format(top > 0 ? highest : "0")}</span>
        <span>{format(Number(lowest) < 0 ? lowest : "0")}</span>
      </div>
      <div className={clsx("relative flex gap-0.5", tall ? "h-56" : "h-32", days.length <= 31 && "sm:gap-1.5")}>
        <div className="absolute inset-x-0 border-t border-edge" style={{ top: percent(top) }} />
        {days.map(({ date, value }) => (
          <div
            key={date}
            role="img"
            aria-label={`${formatDate(date)}: ${format(value)}`}
            title={`${formatDate(date)}: ${format(value)}`}
            className="relative flex-1 hover:bg-sunken"
          >
            <div
              className={clsx(
                "absolute inset-x-0 mx-auto max-w-8",
                Number(value) < 0 ? "rounded-b-sm bg-down" : "rounded-t-sm bg-up",
              )}
              style={{ top: percent(top - Math.max(Number(value), 0)), height: percent(Math.abs(Number(value))) }}
            />
          </div>
        ))}
      </div>
      <div className="col-start-2 flex justify-between">
        {[days[0], days.at(-1)].map((day, end) => day && <span key={end}>{formatDate(day.date)}</span>)}
      </div>
    </figure>
  );
}
