// Each reader's part of the journal. Events pass through their public schemas, which drop every field not named there.
import type { ExchangeEvent } from "@/server/core/events";
import type { Scope } from "@/server/office/access/viewer";
import { isWithin, partyTo } from "./activity";
import {
  marketEventSchema,
  marketEventSchemas,
  ownEventSchema,
  type MarketEvent,
  type OwnEvent,
} from "./feed-event.schema";

export interface Selection<Item> {
  /** An entry whose stored events hold none of these texts has nothing for the reader, and is not fetched. */
  marks: string[];
  pick(event: ExchangeEvent): readonly Item[];
}

const NOTHING: readonly never[] = [];

function pickOwn(scope: Scope, event: ExchangeEvent): readonly OwnEvent[] {
  switch (event.type) {
    case "order-accepted":
    case "order-amended":
    case "order-elected":
    case "order-ended":
    case "cash-moved":
      return isWithin(scope, event) ? [ownEventSchema.parse(event)] : NOTHING;
    case "risk-alert":
      return isWithin(scope, partyTo(event)) ? [ownEventSchema.parse(event)] : NOTHING;
    case "trade":
      return (["buy", "sell"] as const)
        .filter((side) => isWithin(scope, event[side]))
        .map((side) => ownEventSchema.parse({ ...event, ...event[side], side, type: "fill" }));
    case "trade-annulled":
      return event.sides
        .filter((side) => isWithin(scope, side))
        .map((side) => ownEventSchema.parse({ ...event, ...side, type: "fill-annulled" }));
    default:
      return NOTHING;
  }
}

/** A broker's orders, fills, money and alerts, or one client's. The other side of a trade is never named. */
export function ownEvents(scope: Scope): Selection<OwnEvent> {
  return { marks: [`"member":"${scope.memberId}"`], pick: (event) => pickOwn(scope, event) };
}

const PUBLIC_TYPES = new Set<string>(marketEventSchemas.map(({ shape }) => shape.type.value));

export const MARKET_EVENTS: Selection<MarketEvent> = {
  marks: [...PUBLIC_TYPES].map((type) => `"type":"${type}"`),
  pick(event) {
    const shown = PUBLIC_TYPES.has(event.type) && (event.type !== "trade" || event.board === "book");
    return shown ? [marketEventSchema.parse(event)] : NOTHING;
  },
};
