// A basket's rows, each with the key that its order goes under however often it is sent.
import { z } from "zod";
import { endReasonSchema, ticketSchema } from "@/server/core/matching/order.schema";
import { errorData, isUnanswered, type ApiOutputs } from "../../api/client";

const outcomeSchema = z.discriminatedUnion("state", [
  z.object({ state: z.literal("placed"), orderId: z.int(), filledLots: z.int(), ended: endReasonSchema.nullable() }),
  /** Its file had been imported and sent before. */
  z.object({ state: z.literal("earlier"), orderId: z.int() }),
  z.object({ state: z.literal("refused"), why: z.string() }),
  z.object({ state: z.literal("unknown") }),
]);
export type Outcome = z.infer<typeof outcomeSchema>;

const rowSchema = z.object({
  key: z.string(),
  accountName: z.string(),
  ticket: ticketSchema,
  outcome: outcomeSchema.nullable(),
});
export type BasketRow = z.infer<typeof rowSchema>;

export const isPlaced = ({ outcome }: BasketRow) => outcome?.state === "placed" || outcome?.state === "earlier";
export const isUnknown = ({ outcome }: BasketRow) => outcome?.state === "unknown";

type Placed = ApiOutputs["orders"]["place"];

function outcomeOf({ orderId, news }: Placed): Outcome {
  const own = news.filter((item) => item.orderId === orderId);
  const filledLots = own.reduce((sum, item) => sum + (item.kind === "fill" ? item.lots : 0), 0);
  return { state: "placed", orderId, filledLots, ended: own.find((item) => item.kind === "end")?.reason ?? null };
}

function stored(shelf: string): BasketRow[] {
  try {
    return rowSchema.array().parse(JSON.parse(sessionStorage.getItem(shelf) ?? "[]"));
  } catch {
    return [];
  }
}

interface BasketState {
  rows: BasketRow[];
  /** The key of the row that is on its way. */
  sending: string | null;
  /** What stopped the last sending before its end. */
  error: unknown;
}

/** It outlasts a reload of the tab, so that a basket cut off half-way goes on from where it was. */
export class BasketStore {
  state: BasketState;
  private stopping = false;
  private readonly listeners = new Set<() => void>();

  constructor(private readonly shelf: string) {
    this.state = { rows: stored(shelf), sending: null, error: null };
  }

  readonly subscribe = (listener: () => void) => {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  };

  setRows(rows: BasketRow[]): void {
    this.set({ rows, error: null });
    try {
      sessionStorage.setItem(this.shelf, JSON.stringify(rows));
    } catch {
      // Where the browser keeps nothing, the basket lasts as long as the page.
    }
  }

  /** After the order that is on its way. */
  stop(): void {
    this.stopping = true;
  }

  /** In turn. A refusal leaves the other rows to go; anything else stops them. */
  async send(place: (row: BasketRow) => Promise<Placed>, explain: (error: unknown) => string): Promise<void> {
    if (this.state.sending !== null) return;
    this.stopping = false;
    for (const row of this.state.rows.filter((row) => !isPlaced(row))) {
      if (this.stopping) break;
      this.set({ sending: row.key });
      this.note(row, { state: "unknown" });
      try {
        this.note(row, outcomeOf(await place(row)));
      } catch (error) {
        const data = errorData(error);
        if (data?.refusal || data?.problems) {
          this.note(row, { state: "refused", why: explain(error) });
          continue;
        }
        // A try that was turned away says nothing of an earlier one.
        if (!isUnanswered(error) || data?.retryAfterMs) this.note(row, row.outcome);
        this.set({ error });
        break;
      }
    }
    this.set({ sending: null });
  }

  private note({ key }: BasketRow, outcome: Outcome | null): void {
    this.setRows(this.state.rows.map((row) => (row.key === key ? { ...row, outcome } : row)));
  }

  private set(change: Partial<BasketState>): void {
    this.state = { ...this.state, ...change };
    for (const listener of this.listeners) listener();
  }
}
