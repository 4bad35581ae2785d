// Square-off and roll-over. Every order is immediate-or-cancel, so nothing is left in the book to trade later.
import { z } from "zod";
import type { Command } from "@/server/core/commands";
import { codeField, decimalField, keyField } from "@/server/core/formats/fields";
import { sideSchema, type Ticket } from "@/server/core/matching/order.schema";
import { EngineBusy, EngineUnavailable, type Accepted } from "@/server/engine/client";
import type { Sources } from "../approvals/approvals";
import { found, Refused, type AnyRefusal } from "../refused";
import { ordersUnder } from "../trading/orders";

/** `side` is the closing order's, and `price` the worst that it may trade at. */
export const squareOffSchema = z.strictObject({
  account: codeField,
  symbol: codeField,
  side: sideSchema,
  lots: z.int().positive(),
  price: decimalField,
  // The second order of a roll-over adds two characters.
  key: keyField.max(62),
});
type SquareOff = z.infer<typeof squareOffSchema>;

export const rollOverSchema = squareOffSchema.extend({
  into: z.strictObject({ symbol: codeField, price: decimalField }),
});

interface Dealing extends Sources {
  send: (command: Command, key: string) => Promise<Accepted>;
}

async function tradeAtOnce({ send }: Dealing, member: string, { key, ...terms }: SquareOff): Promise<number> {
  const ticket: Ticket = { ...terms, type: "limit", tif: "ioc" };
  const { events } = await send({ type: "order.place", member, ticket }, key);
  const { orderId } = found(events.find((event) => event.type === "order-accepted"));
  let lots = 0;
  for (const event of events) if (event.type === "trade" && event[terms.side].orderId === orderId) lots += event.lots;
  return lots;
}

/** Refuses more than the account holds now. A repeat is let through to its first answer, which has changed that. */
export async function squareOff(dealing: Dealing, member: string, order: SquareOff): Promise<{ closedLots: number }> {
  const [account] = await dealing.engine.read("accounts", { member, ids: [order.account] });
  if (!account) throw new Refused({ code: "unknown-account", id: order.account });
  const netLots = account.positions.find(({ symbol }) => symbol === order.symbol)?.netLots ?? 0;
  const lots = Math.max(order.side === "sell" ? netLots : -netLots, 0);
  if (order.lots > lots && (await ordersUnder(dealing.database, member, [order.key])).size === 0)
    throw new Refused({ code: "position-smaller", lots });
  return { closedLots: await tradeAtOnce(dealing, member, order) };
}

export interface Rolled {
  closedLots: number;
  openedLots: number;
  /** Why the second order was not taken, after the first had traded. */
  refusal: AnyRefusal | null;
}

/** Closes first, and opens only as much as that closed, so the position never grows. */
export async function rollOver(
  dealing: Dealing,
  member: string,
  { into, ...closing }: z.infer<typeof rollOverSchema>,
): Promise<Rolled> {
  const { contracts } = await dealing.engine.read("market", undefined);
  const [near, far] = [closing, into].map(({ symbol }) =>
    contracts.find((one) => one.symbol === symbol && !one.option),
  );
  if (!near || !far || near.commodity !== far.commodity || far.expiry <= near.expiry)
    throw new Refused({ code: "not-a-later-expiry" });
  const { closedLots } = await squareOff(dealing, member, closing);
  if (closedLots === 0) return { closedLots, openedLots: 0, refusal: null };
  const side = closing.side === "buy" ? "sell" : "buy";
  const opening = { ...into, account: closing.account, side, lots: closedLots, key: `${closing.key}-2` } as const;
  try {
    return { closedLots, openedLots: await tradeAtOnce(dealing, member, opening), refusal: null };
  } catch (error) {
    if (error instanceof Refused) return { closedLots, openedLots: 0, refusal: error.refusal };
    // "Busy" would tell the dealer that nothing was taken.
    throw error instanceof EngineBusy ? new EngineUnavailable("The second order of a roll-over was not taken.") : error;
  }
}
