import { codeField } from "@/server/core/formats/fields";
import type { ExchangeEvent } from "@/server/core/events";
import { Failure } from "@/server/platform/failure";
import { ensureAccount } from "./setup-steps";
import { StepRefused, type NamedOrder, type Stage } from "./stage";
import type { StepOf } from "./steps";
import { securitiesTicketSchema } from "@/server/core/securities/order.schema";

export function nameOrders(stage: Stage, events: ExchangeEvent[], names: string[], date: string | null): void {
  const accepted = events.filter((event) => event.type === "order-accepted");
  for (const [index, { orderId, member }] of accepted.entries()) {
    stage.name({ name: names[index] ?? "", orderId, member, date });
  }
}

/** The engine tells keys apart by member and day. A scenario has one set of names, so it must be stricter. */
function checkNameIsFree(stage: Stage, name: string, member: string, date: string): void {
  const earlier = stage.ordersByName.get(name);
  const clashes = earlier?.date === date ? earlier.member !== member : earlier?.ended === null;
  if (clashes) throw new StepRefused({ code: "duplicate", id: name });
}

export async function placeOrder(stage: Stage, step: StepOf<"order">): Promise<void> {
  const { id, side, type, tif, qty, price, trigger, until, account = id, symbol = stage.firstSymbol } = step;
  if (!codeField.safeParse(account).success) throw new Failure("account is needed, as this id cannot be a client code");
  const member = await ensureAccount(stage, account);
  const { date } = await stage.engine.read("market", undefined);
  checkNameIsFree(stage, id, member, date);
  const sizes = { lots: qty, disclosedLots: step.disclosed, minFillLots: step.minFill };
  const added = securitiesTicketSchema.strip().parse(step);
  const securities = Object.keys(added).length > 0 ? added : undefined;
  const ticket = { account, symbol, side, type, tif, price, trigger, until, securities, ...sizes };
  nameOrders(stage, await stage.send({ type: "order.place", member, ticket }, id), [id], date);
}

export async function submitQuotes(stage: Stage, { account, quotes }: StepOf<"quote">): Promise<void> {
  const member = await ensureAccount(stage, account);
  const names = quotes.flatMap(({ bid, ask }) => [bid, ask]).flatMap((side) => side?.id ?? []);
  const taken = names.find((name, index) => stage.ordersByName.has(name) || names.indexOf(name) < index);
  if (taken !== undefined) throw new StepRefused({ code: "duplicate", id: taken });
  const massQuote = {
    account,
    quotes: quotes.map(({ symbol = stage.firstSymbol, bid, ask }) => ({
      symbol,
      bid: bid && { price: bid.price, lots: bid.qty },
      ask: ask && { price: ask.price, lots: ask.qty },
    })),
  };
  nameOrders(stage, await stage.send({ type: "order.quote", member, massQuote }), names, null);
}

export function namedOrder(stage: Stage, name: string): NamedOrder {
  const order = stage.ordersByName.get(name);
  if (!order) throw new StepRefused({ code: "not-open" });
  return order;
}

/** Where an amendment is a new order, the name passes to it. */
export async function amendOrder(stage: Stage, step: StepOf<"amend">) {
  const { id, price, qty, disclosed, until, account } = step;
  const { orderId, member, date } = namedOrder(stage, id);
  const amendment = { orderId, price, lots: qty, disclosedLots: disclosed, until, account, yield: step.yield };
  nameOrders(stage, await stage.send({ type: "order.amend", member, amendment }), [id], date);
}

export async function cancelOrder(stage: Stage, { id }: StepOf<"cancel">): Promise<void> {
  const { orderId, member } = namedOrder(stage, id);
  await stage.send({ type: "order.cancel", member, orderId });
}
