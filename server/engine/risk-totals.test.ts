// The whole-exchange simulation has the same auditor. These markets go further into the rarer corners of risk.
import fc from "fast-check";
import { expect, test } from "vitest";
import { Dice, rollArbitrary, rollsArbitrary, runs } from "@/server/core/testing/seeds";
import { each, Reach } from "./testing/reach";
import { Auditor } from "./testing/risk/auditor";
import { drawRiskCommand } from "./testing/risk/draws";
import { EXPIRY_FEATURES, EXPIRY_MARKET } from "./testing/risk/expiries";
import { RISK_SET_UP, riskFounding } from "./testing/risk/market";
import { play } from "./testing/stream";

const FEATURES = [
  ...["spread", "spread of variants", "scan with futures", "spread charge", "short option minimum", "special margin"],
  ...["expiry margin", "margin by volatility", "margin near zero", "premium margin", "realised loss"],
  ...["premium settled", "fine settled", "day-closed", "strike-listed", "band-relaxed", "client corrected"],
  ...["deposit-cash", "withdraw-cash", "pledge", "release", "collateral-revalued", "contract-amended"],
  ...["order.amend", "order.quote", "risk.club", "risk.dissolve-club", "risk.grant-hedge-limit", "risk.set-sub-limit"],
  ...each("refresh", ["listing", "start-of-day", "timed", "requested", "terms", "history", "settings"]),
  ...each("trade by", ["order.place", "session.advance", "risk.square-off"]),
  ...each("trade on", ["position-auction", "tear-up"]),
  ...each("mode", ["risk-reduction", "square-off", "normal"]),
  ...["normal", "risk-reduction"].map((mode) => `${mode} between 85% and 90%`),
  "ended risk-reduction",
  ...each("alert", ["margin-level", "loss-level", "repeated-breach", "call-met", "call-overdue", "call-withdrawn"]),
  ...each("alert", ["collateral-matured", "position-limit", "devolvement"]),
  ...each("refused", ["client-margin", "client-limit", "risk-reduction", "collateral-in-use", "tool-out-of-order"]),
  ...each("member-margin", ["exposure", "sub-limit", "own-funds"]),
  ...each("dealer-limit", ["order", "day"]),
  ...each("position-limit", ["client futures", "client options", "client near-month", "broker near-month"]),
];

async function audit({ found, setUp, draw }, streams) {
  const reach = new Reach();
  const property = fc.asyncProperty(rollArbitrary, rollsArbitrary(1000), (roll, rolls) => {
    const auditor = new Auditor(reach);
    return play({ founding: found(new Dice(roll)), setUp, rolls, draw, reach, check: (step) => auditor.check(step) });
  });
  await fc.assert(property, runs(streams));
  return reach;
}

test("every running total equals a full recomputation after every command @extended", async () => {
  const reach = await audit({ found: riskFounding, setUp: RISK_SET_UP, draw: drawRiskCommand }, 8);
  expect(reach.rarerThan(3, FEATURES)).toEqual([]);
});

test("and through expiries, exercise and set prices @extended", async () => {
  expect((await audit(EXPIRY_MARKET, 4)).rarerThan(3, EXPIRY_FEATURES)).toEqual([]);
});
