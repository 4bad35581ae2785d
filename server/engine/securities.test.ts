import fc from "fast-check";
import { expect, test } from "vitest";
import { PRESETS } from "@/server/core/securities/rules.schema";
import { Dice, rollArbitrary, rollsArbitrary, runs } from "@/server/core/testing/seeds";
import { founding } from "@/server/core/testing/test-market";
import { each, Reach } from "./testing/reach";
import { SecuritiesAuditor } from "./testing/securities/auditor";
import { drawSecuritiesCommand as draw } from "./testing/securities/draws";
import { setUpSecurities } from "./testing/securities/market";
import { play } from "./testing/stream";

const FEATURES = [
  ...each("trade on", [
    "book",
    "spot",
    "odd-lot",
    "bulk-lot",
    "big-lot",
    "tom",
    "crossing",
    "auction",
    "block",
    "buy-in",
    "otc",
  ]),
  ...each("moved by", ["settlement", "loan", "loan-return", "repo", "substitution", "repurchase", "consortium"]),
  ...each("suspended for", ["margin", "default", "net-limit"]),
  ...["repo rolled-over", "repo defaulted", "otc-entry mismatched", "cancellation cancelled", "instrument realised"],
  ...["securities-closed-out", "short-sale-fine", "refused foreign-limit", "refused uptick", "listing matured"],
];

async function playMarkets(preset, steps, times) {
  const reach = new Reach();
  const property = fc.asyncProperty(rollArbitrary, rollsArbitrary(steps), (roll, rolls) => {
    const dice = new Dice(roll);
    const { check } = new SecuritiesAuditor(reach);
    const market = { founding: founding({ followTimetable: dice.percent(30) }), setUp: setUpSecurities(dice, preset) };
    return play({ ...market, rolls, draw, reach, check });
  });
  await fc.assert(property, runs(times));
  return reach;
}

test.each(Object.keys(PRESETS))("under %s, securities and their money are neither made nor lost", async (preset) => {
  const reach = await playMarkets(preset, 900, 1);
  expect(reach.rarerThan(2, ["trade on book", ...each("moved by", ["settlement", "depository", "loan"])])).toEqual([]);
});

test("nor on any board, or by any way that they have of moving @extended", { timeout: 0 }, async () => {
  expect((await playMarkets(undefined, 1800, 5)).rarerThan(1, FEATURES)).toEqual([]);
});
