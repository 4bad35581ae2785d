import { demoContracts } from "@/server/cli/demo/commodities";
import { Calendar } from "@/server/core/calendar/calendar";
import { SYSTEM_ACTOR } from "@/server/engine/client";

export const TEA = "TEA-TEST";

/** Adds a contract with an empty book to the demo: base 1,000, tick 1, Tk 100 a tick, and Tk 9,000 margin a lot. */
export async function listTea(engine, symbol = TEA, monthsLater = 0) {
  const { date } = await engine.read("market", undefined);
  const gold = demoContracts(new Calendar([5, 6]), date, date)[monthsLater];
  const sizes = {
    unit: "kg",
    contractSize: "100",
    quotationBase: "1",
    tick: "1",
    basePrice: "1000",
    initialMarginPercent: "8",
  };
  const spec = {
    ...gold,
    ...sizes,
    symbol,
    commodity: "TEA",
    commodityName: "Tea",
    description: "Tea futures",
    maxOrderLots: 100_000,
  };
  const reply = await engine.submit({ command: { type: "contract.list", spec }, actor: SYSTEM_ACTOR, key: symbol });
  if (!reply.ok) throw new Error(JSON.stringify(reply.refusal));
}
