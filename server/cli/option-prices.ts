// `haat option-prices`: Black-76 for each row of a file, checked against the row's own price where it has one.
import { greeks, optionPrice, type OptionInputs } from "@/server/core/options/black76";
import { readRows, type Cells } from "@/server/office/imports/cells";
import { readInputFile } from "./input-file";

const COLUMNS = {
  right: { headers: ["Type", "Right"] },
  future: { headers: ["F", "Future"] },
  strike: { headers: ["K", "Strike"] },
  years: { headers: ["T", "Years"] },
  rate: { headers: ["r", "Rate"] },
  volatility: { headers: ["sigma", "Volatility"] },
  price: { headers: ["Price"], optional: true },
  tolerance: { headers: ["Tolerance"], optional: true },
} as const;
type Name = keyof typeof COLUMNS;

/** Half of the last decimal that is printed. */
const USUAL_TOLERANCE = 5e-7;

function readOption(cells: Cells<Name>) {
  // Tolerances are often written with an exponent.
  const number = (name: Name) =>
    Number(/^\d+(\.\d+)?e-\d+$/i.test(cells.text(name)) ? cells.text(name) : cells.decimal(name));
  const given = (name: Name) => (cells.text(name) === "" ? null : number(name));
  const right = cells.choice("right", ["call", "put"]);
  const figures = {
    future: number("future"),
    strike: number("strike"),
    years: number("years"),
    rate: number("rate"),
    volatility: number("volatility"),
  };
  const expected = { price: given("price"), tolerance: given("tolerance") ?? USUAL_TOLERANCE };
  return right && { row: cells.row, inputs: { right, ...figures } satisfies OptionInputs, expected };
}

/** Returns whether every price that the file gives was met. */
export async function printOptionPrices(path: string): Promise<boolean> {
  const options = await readInputFile(path, (bytes) => readRows(bytes, COLUMNS, readOption));
  const verdicts: boolean[] = [];
  console.log("row,price,delta,gamma,vega,theta,met");
  for (const { row, inputs, expected } of options) {
    const price = optionPrice(inputs);
    const { delta, gamma, vega, theta } = greeks(inputs);
    const met = expected.price === null ? null : Math.abs(price - expected.price) <= expected.tolerance;
    if (met !== null) verdicts.push(met);
    console.log([row, ...[price, delta, gamma, vega, theta].map((value) => value.toFixed(6)), met ?? ""].join(","));
  }
  if (verdicts.length > 0)
    console.error(`${verdicts.filter(Boolean).length} of ${verdicts.length} prices met within their tolerances.`);
  return verdicts.every(Boolean);
}
