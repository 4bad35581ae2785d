import assert from "node:assert/strict";
import fc from "fast-check";
import { expect, test } from "vitest";
import { endReasonSchema, orderTypeSchema, timeInForceSchema } from "@/server/core/matching/order.schema";
import { Dice, rollArbitrary, rollsArbitrary, runs } from "@/server/core/testing/seeds";
import { applyNaively } from "./testing/naive/commands";
import { engineEffects, enginePicture, modelEffects, modelPicture } from "./testing/naive/comparison";
import { newState } from "./testing/naive/state";
import { drawAnyCommand, drawTradingCommand } from "./testing/random-commands";
import { randomFounding, SET_UP } from "./testing/random-market";
import { each, Reach } from "./testing/reach";
import { play } from "./testing/stream";

const streams = [rollArbitrary, rollsArbitrary(600)];

function agreesWith(model) {
  return async ({ engine, command, reply, after }) => {
    const naive = applyNaively(model, command);
    if (!reply.ok) {
      const { code } = reply.refusal;
      return assert(naive.refusals.includes(code), `The engine refused as ${code}; the model as [${naive.refusals}]`);
    }
    assert(naive.refusals.length === 0, `The engine accepted what the model refuses as [${naive.refusals}]`);
    assert.deepEqual(engineEffects(reply.events), modelEffects(naive));
    assert.deepEqual(await enginePicture(engine, after), modelPicture(model));
  };
}

const BOOK_ORDER_TYPES = orderTypeSchema.options.filter((type) => type !== "transfer");

/** The model has no securities, and only their orders end for these reasons. */
const COMMODITY_ENDS = endReasonSchema.exclude(["replaced", "no-holding", "short-selling-suspended"]).options;

const TRADING_FEATURES = [
  ...[...BOOK_ORDER_TYPES, ...timeInForceSchema.options, "minimum fill"].map((name) => `${name} traded`),
  ...["market order", "iceberg", "carried order"].map((name) => `${name} traded in the auction`),
  ...each("ended", COMMODITY_ENDS).filter((feature) => !/contract|account-stopped|on-behalf/.test(feature)),
  ...each("trade in", ["open-price", "regular", "closing-trade"]),
  ...each("trade by", ["order.amend", "order.quote", "session.advance"]),
  ...each("elected by", ["order.place", "order.amend", "order.quote", "session.advance"]),
  ...each("close by", ["closing-window", "last-trades", "opening-price", "previous-close"]),
  ...each("refused", ["bad-order", "quantity", "max-order", "tick", "price-band", "disclosed", "validity", "session"]),
  ...each("refused", ["halted", "member-suspended", "not-market-maker", "self-trade", "not-open", "not-free"]),
  ...each("refused", ["unknown-account", "unknown-contract", "clock"]),
  ...["order.place", "order.amend", "order.quote"].map((type) => `${type} refused client-margin`),
  ...each("refused", ["member-margin", "risk-reduction", "collateral-in-use"]),
  ...each("mode", ["risk-reduction", "square-off", "normal"]),
  "session.advance refused halted",
  "trade below zero",
  "trade at zero",
  "band widened",
  "new slice",
  "amendment requeued",
  "amendment in place",
  "client corrected",
  "mass quote",
  "order.cancel-all",
  "day-closed",
];

async function compare(count) {
  const reach = new Reach();
  const property = fc.asyncProperty(...streams, (roll, rolls) => {
    const founding = randomFounding(new Dice(roll));
    return play({
      founding,
      setUp: SET_UP,
      rolls,
      draw: drawTradingCommand,
      reach,
      check: agreesWith(newState(founding)),
    });
  });
  await fc.assert(property, runs(count));
  return reach;
}

test("the engine agrees with the naive model on every command", async () => {
  const traded = TRADING_FEATURES.filter((feature) => feature.endsWith(" traded"));
  expect((await compare(6)).rarerThan(1, traded)).toEqual([]);
});

test("and in every corner of the rules @extended", async () => {
  expect((await compare(40)).rarerThan(5, TRADING_FEATURES)).toEqual([]);
});

test("the invariants hold while timetables run and contracts, hours and settings change @extended", async () => {
  const reach = new Reach();
  const property = fc.asyncProperty(...streams, (roll, rolls) => {
    const founding = randomFounding(new Dice(roll), { followTimetable: true });
    return play({ founding, setUp: SET_UP, rolls, draw: drawAnyCommand, reach });
  });
  await fc.assert(property, runs(15));
  const features = [
    ...each("contract", ["live", "expired", "delisted"]),
    ...each("refused", ["open-interest", "no-final-price", "symbol-taken", "date-begun"]),
    ...["contract-amended", "hours-changed", "calendar-changed", "settings-changed", "trade by clock.advance"],
  ];
  expect(reach.rarerThan(3, features)).toEqual([]);
});
