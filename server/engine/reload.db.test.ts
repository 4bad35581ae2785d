// The whole-exchange simulation reloads too. These markets go further into the rarer corners of trading and risk.
import fc from "fast-check";
import { expect, test } from "vitest";
import { instantOf } from "@/server/core/formats/time";
import { Dice, rollArbitrary, rollsArbitrary, runs } from "@/server/core/testing/seeds";
import { FIRST_DATE, founding, ofType, order, session } from "@/server/core/testing/test-market";
import { tradingExchange } from "./testing/durable-exchange";
import { drawAnyCommand } from "./testing/random-commands";
import { randomFounding, SET_UP } from "./testing/random-market";
import { each, Reach } from "./testing/reach";
import { drawRiskCommand } from "./testing/risk/draws";
import { EXPIRY_FEATURES, EXPIRY_MARKET } from "./testing/risk/expiries";
import { RISK_SET_UP, riskFounding } from "./testing/risk/market";
import { drawSecuritiesCommand } from "./testing/securities/draws";
import { setUpSecurities } from "./testing/securities/market";
import { Twins } from "./testing/twins";

async function playBoth({ found, setUp, draw }, roll, rolls, reach) {
  const dice = new Dice(roll);
  const twins = await Twins.start(found(dice, { followTimetable: dice.percent(50) }), dice, reach);
  await twins.telling("The stream", async () => {
    for (const command of setUp) await twins.send(command);
    for (const step of rolls) await (dice.percent(3) ? twins.repeat() : twins.send(draw(new Dice(step), twins.state)));
  });
}

test("batches and reloads change no reply, no state and no hash @extended", async () => {
  const market = { found: randomFounding, setUp: SET_UP, draw: drawAnyCommand };
  const reach = new Reach();
  const property = fc.asyncProperty(rollArbitrary, rollsArbitrary(1200), (roll, rolls) =>
    playBoth(market, roll, rolls, reach),
  );
  await fc.assert(property, runs(5));
  const features = [
    ...["trade in open-price", "trade in regular", "trade in closing-trade", "order-elected", "new slice"],
    ...["client corrected", "band widened", "close by closing-window", "close by last-trades", "day-closed"],
    ...["contract expired", "contract delisted", "contract-amended", "hours-changed", "calendar-changed", "halt"],
  ];
  expect(reach.rarerThan(2, features)).toEqual([]);
});

test("nor do they when collateral, margins, options and defaults are in play @extended", async () => {
  const market = { found: riskFounding, setUp: RISK_SET_UP, draw: drawRiskCommand };
  const reach = new Reach();
  const property = fc.asyncProperty(rollArbitrary, rollsArbitrary(1000), (roll, rolls) =>
    playBoth(market, roll, rolls, reach),
  );
  await fc.assert(property, runs(3));
  const features = [
    ...["pledge", "release", "risk.set-terms", "risk.import-history", "risk.set-sub-limit", "risk.club"],
    ...["risk.grant-hedge-limit", "risk.call-margin", "band-relaxed", "auction-bid", "strike-listed", "day-closed"],
    ...each("trade on", ["position-auction", "tear-up"]),
    ...each("mode", ["risk-reduction", "square-off", "normal"]),
  ];
  expect(reach.rarerThan(2, features)).toEqual([]);
});

test("nor when contracts expire @extended", async () => {
  const reach = new Reach();
  const property = fc.asyncProperty(rollArbitrary, rollsArbitrary(1000), (roll, rolls) =>
    playBoth(EXPIRY_MARKET, roll, rolls, reach),
  );
  await fc.assert(property, runs(3));
  expect(reach.rarerThan(2, EXPIRY_FEATURES)).toEqual([]);
});

async function playSecurities(steps, times) {
  const reach = new Reach();
  const property = fc.asyncProperty(rollArbitrary, rollsArbitrary(steps), (roll, rolls) => {
    const market = {
      found: (_, settings) => founding(settings),
      setUp: setUpSecurities(new Dice(roll)),
      draw: drawSecuritiesCommand,
    };
    return playBoth(market, roll, rolls, reach);
  });
  await fc.assert(property, runs(times));
  expect(reach.rarerThan(1, ["restart", "day-closed", "trade on book", "trade on otc", "securities-moved"])).toEqual(
    [],
  );
}

test("nor in a securities market", () => playSecurities(500, 1));

test("nor in one that runs for weeks @extended", () => playSecurities(2000, 3));

test("a day that was opened on the evening before keeps its trades for the closing price", async () => {
  const { engine, send, start } = await tradingExchange(founding({}, "live"));
  await send({ type: "day.close", date: FIRST_DATE }, "close");
  await send(session("regular"), "open");
  await send(order("bela", "sell", 1, "1010"), "sell");
  const [trade] = ofType((await send(order("amin", "buy", 1, "1010"), "buy")).events, "trade");
  expect(trade.at).toBeLessThan(instantOf("2027-01-11"));
  await engine.stop();
  const { events } = await (await start()).send(session("closing-price"), "end");
  expect(ofType(events, "closing-price")).toMatchObject([{ price: "1010", method: "closing-window" }]);
});
