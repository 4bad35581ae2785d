import { InvalidArgumentError } from "commander";

/** Reads a flag's value as a number within bounds. */
export function between(least: number, most: number, kind: "whole number" | "number" = "whole number") {
  return (text: string): number => {
    const shaped = (kind === "number" ? /^\d+(\.\d+)?$/ : /^\d+$/).test(text);
    if (shaped && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a ${kind} from ${least} to ${most}.`);
  };
}
