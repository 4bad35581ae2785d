// `npm run simulate` runs the last of these for other seeds and for longer.
import { expect, test } from "vitest";
import { each, Reach } from "./testing/reach";
import { simulate } from "./testing/simulation/simulation";

const { HAAT_SEED = "1", HAAT_RUNS = "3", HAAT_DAYS = "30" } = process.env;
const SEEDS = Array.from({ length: Number(HAAT_RUNS) }, (_, index) => Number(HAAT_SEED) + index);

const FEATURES = [
  ...["restart", "commit lost", "answer lost"],
  ...[
    "trade from a queue of three",
    "trade in open-price",
    "trade below zero",
    "new slice",
    "order-elected",
    "ended self-trade",
  ],
  ...["spread", "scan with futures", "refused client-margin", ...each("mode", ["risk-reduction", "square-off"])],
  ...["option-instruction", "exercised into futures", "expired in", "expired at"],
  ...each("posted", ["pay-in", "pay-out", "default-charge", "recovery", "client-transfer", "penalty", "delivery-fine"]),
  ...["waterfall reached margin-deposit", "waterfall reached guarantee-fund", "defaulter-declared", "client-moved"],
  ...["trade on custody", "refused not-transferable", "receipt issued", "receipt delivered", "default charged"],
  ...["fine-imposed", "fine-relieved", "annulled on its day", "annulled later"],
  ...["trade on otc", "moved by settlement", "moved by loan", "finding of reversal", "finding of concentration"],
];

test("every subject's invariants hold, with restarts and failed commits at random points", async () => {
  const reach = new Reach();
  await simulate(20270110, 5, reach);
  expect(
    reach.rarerThan(1, [
      "restart",
      "trade on book",
      "posted pay-in",
      "receipt issued",
      "moved by settlement",
      "finding",
    ]),
  ).toEqual([]);
});

test("and go on holding until the exchange has met everything @extended", async () => {
  const reach = new Reach();
  const missing = () => reach.rarerThan(1, FEATURES);
  // A change to any rule changes the seed's story, so it goes on until it has met everything.
  await simulate(20270110, 40, reach, (day) => day >= 12 && missing().length === 0);
  expect(missing()).toEqual([]);
});

test.for(SEEDS)(`and for ${HAAT_DAYS} days from seed %i @extended`, { timeout: 0 }, (seed) =>
  simulate(seed, Number(HAAT_DAYS), new Reach()),
);
