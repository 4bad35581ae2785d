import fc from "fast-check";
import { expect, test } from "vitest";
import { Dice, rollArbitrary, rollsArbitrary, runs } from "@/server/core/testing/seeds";
import { each, Reach } from "./testing/reach";
import { Auditor } from "./testing/risk/auditor";
import { drawRiskCommand } from "./testing/risk/draws";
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

test("every running total equals a full recomputation after every command", async () => {
  const reach = new Reach();
  const property = fc.asyncProperty(rollArbitrary, rollsArbitrary(1000), (roll, rolls) => {
    const auditor = new Auditor(reach);
    const check = (step) => auditor.check(step);
    return play({
      founding: riskFounding(new Dice(roll)),
      setUp: RISK_SET_UP,
      rolls,
      draw: drawRiskCommand,
      reach,
      check,
    });
  });
  await fc.assert(property, runs(8));
  expect(reach.rarerThan(3, FEATURES)).toEqual([]);
});
