// What the order ticket holds, and how that becomes an order.
import { z } from "zod";
import { Exact } from "@/server/core/formats/decimals";
import { readDecimal } from "@/server/core/formats/spellings";
import {
  ORDER_TYPES,
  ticketTypeSchema,
  timeInForceSchema,
  type Ticket,
  type TicketType,
  type TimeInForce,
} from "@/server/core/matching/order.schema";
import type { Session } from "@/server/core/calendar/calendar.schema";
import type { ContractQuote } from "@/server/core/views/market";
import { chosenAccount } from "../accounts/account-field";
import { blankOr, typedDate, typedDecimal, typedLots, typedTime } from "../ui/typed";

/** Dealers think of an iceberg as a type of its own. To the exchange it is a limit order that shows a part. */
export const kindSchema = z.enum([...ticketTypeSchema.options, "iceberg"]);
export type Kind = z.infer<typeof kindSchema>;

export function typeOf(kind: Kind): TicketType {
  return kind === "iceberg" ? "limit" : kind;
}

export function usualKind(session: Session | undefined): Kind {
  return session === "closing-trade" ? "at-close" : "limit";
}

/** The price that would trade at once. */
export function touchPrice(quote: ContractQuote | undefined, side: Ticket["side"]): string {
  return (side === "buy" ? quote?.ask : quote?.bid)?.price ?? quote?.last ?? quote?.previousClose ?? "";
}

/** Where an arrow key takes a price. Null for any other key. */
export function steppedPrice(key: string, text: string, tick: string | undefined): string | null {
  const [ticks, typed] = [{ ArrowUp: 1, ArrowDown: -1 }[key], readDecimal(text)];
  if (!ticks || !tick || typed === null) return null;
  return new Exact(typed).toNearest(tick).plus(new Exact(tick).times(ticks)).toFixed();
}

export function untilField(tif: TimeInForce) {
  if (tif === "gtd") return typedDate;
  return tif === "gtt" ? typedTime : unused;
}

/** A field that is not on screen plays no part, whatever it holds. */
export const unused = z.string().transform(() => undefined);

export function ticketFormSchema(kind: Kind, tif: TimeInForce) {
  const takes = ORDER_TYPES[typeOf(kind)];
  return z.object({
    account: chosenAccount,
    symbol: z.string(),
    kind: kindSchema,
    tif: timeInForceSchema,
    lots: typedLots,
    price: takes.price ? typedDecimal : unused,
    trigger: takes.trigger ? typedDecimal : unused,
    until: untilField(tif),
    disclosedLots: kind === "iceberg" ? typedLots : unused,
    minFillLots: tif === "fok" || tif === "opg" ? unused : blankOr(typedLots),
  });
}

type Schema = ReturnType<typeof ticketFormSchema>;
export type TicketValues = z.input<Schema>;
export type TicketOutput = z.output<Schema>;

export function ticketOf(side: Ticket["side"], { kind, ...fields }: TicketOutput): Ticket {
  return { ...fields, side, type: typeOf(kind) };
}
