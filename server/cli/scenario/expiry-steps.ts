// The steps that lead up to an expiry.
import { ensureAccount } from "./setup-steps";
import type { Stage } from "./stage";
import type { StepOf } from "./steps";

/** A price on its own is a poll of one quote. Gives the spot price. */
export async function poll(stage: Stage, { commodity, price, quotes = [] }: StepOf<"spot">): Promise<unknown> {
  const { date, commodities } = await stage.engine.read("spots", undefined);
  const round = commodities.find(({ code }) => code === commodity)?.round ?? 1;
  const prices = price === undefined ? quotes : [price];
  const polled = prices.map((quoted, index) => ({ panellist: String(index + 1), price: quoted }));
  const basis = { method: "poll", round, quotes: polled } as const;
  const events = await stage.send({ type: "price.publish-spot", commodity, date, basis });
  return events.find((event) => event.type === "spot-price")?.price;
}

export async function instruct(stage: Stage, step: StepOf<"exercise" | "abandon">): Promise<void> {
  const { do: kind, account, symbol, qty: lots } = step;
  const member = await ensureAccount(stage, account);
  await stage.send({ type: "option.instruct", member, instruction: { account, symbol, kind, lots } });
}

export async function setPrices(stage: Stage, prices: Record<string, string>): Promise<void> {
  const { date } = await stage.engine.read("market", undefined);
  for (const [symbol, price] of Object.entries(prices)) {
    await stage.send({ type: "price.set", symbol, date, basis: { method: "judgement", price }, reason: "Scenario" });
  }
}
