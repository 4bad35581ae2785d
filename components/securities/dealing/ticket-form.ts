// What a ticket for a security holds on each board, and how that becomes an order.
import { z } from "zod";
import type { Side } from "@/server/core/matching/book";
import {
  ORDER_TYPES,
  timeInForceSchema,
  type Ticket,
  type TicketType,
  type TimeInForce,
} from "@/server/core/matching/order.schema";
import { securityBoardSchema, type SecurityBoard } from "@/server/core/securities/rules.schema";
import { boardSymbol } from "@/server/core/securities/security.schema";
import type { SecurityFacts } from "@/server/core/securities/views/quotes";
import { chosenAccount } from "../../accounts/account-field";
import { untilField, unused } from "../../terminal/ticket-form";
import { blankOr, typedDecimal, typedLots } from "../../ui/typed";

const kindSchema = z.enum([
  "limit",
  "drip-feed",
  "fok",
  "pfrk",
  "pfrc",
  "stop-loss",
  "iceberg",
  "market",
  "stop",
  "stop-limit",
  "at-close",
]);
export type Kind = z.infer<typeof kindSchema>;

const LASTING: TimeInForce[] = ["day", "gtc", "gtd"];

/** Each rulebook's names for its orders. The first validity is the usual one. */
const KINDS: Record<Kind, { type: TicketType; tifs: TimeInForce[] }> = {
  limit: { type: "limit", tifs: [...LASTING, "gtt", "ioc", "fok"] },
  "drip-feed": { type: "limit", tifs: LASTING },
  fok: { type: "market", tifs: ["fok"] },
  pfrk: { type: "market", tifs: ["ioc"] },
  pfrc: { type: "market", tifs: ["day"] },
  "stop-loss": { type: "stop", tifs: LASTING },
  iceberg: { type: "limit", tifs: [...LASTING, "gtt"] },
  market: { type: "market", tifs: ["day", "ioc", "fok"] },
  stop: { type: "stop", tifs: [...LASTING, "gtt"] },
  "stop-limit": { type: "stop-limit", tifs: [...LASTING, "gtt"] },
  "at-close": { type: "at-close", tifs: ["day"] },
};

/** The boards that take orders at any time. The others wait for a call, or are entered on the OTC platform. */
export function standingBoards({ boards }: SecurityFacts): SecurityBoard[] {
  return boards.filter((board) => !["auction", "block", "buy-in", "otc"].includes(board));
}

const isContinuous = (board: SecurityBoard) => board === "book" || board === "spot" || board === "tom";

function kindsOn(board: SecurityBoard, { takesProtection, takesClosingOrders }: SecurityFacts): Kind[] {
  if (!isContinuous(board)) return ["limit"];
  const usual: Kind[] = takesProtection
    ? ["limit", "fok", "pfrk", "pfrc", "drip-feed"]
    : ["limit", "market", "iceberg"];
  if (board !== "book") return usual;
  const stops: Kind[] = takesProtection ? ["stop-loss"] : ["stop", "stop-limit"];
  return takesClosingOrders ? [...usual, ...stops, "at-close"] : [...usual, ...stops];
}

/** Colombo 1.4.2.5 and 3: before the open nothing can trade at once, and an order may be for the auction alone. */
function tifsBeforeOpen(kind: Kind): TimeInForce[] {
  const { tifs } = KINDS[kind];
  return kind === "limit" || kind === "market"
    ? [...tifs.filter((tif) => tif !== "ioc" && tif !== "fok"), "opg"]
    : tifs;
}

function tifsOn(board: SecurityBoard, kind: Kind): TimeInForce[] {
  if (isContinuous(board)) return KINDS[kind].tifs;
  return board === "odd-lot" || board === "bulk-lot" || board === "big-lot" ? LASTING : ["day"];
}

export interface Choices {
  board: SecurityBoard;
  kind: Kind;
  tif: TimeInForce;
  by: "price" | "yield";
}

/** Which fields a ticket has, given what is chosen in its lists. */
export function layoutOf(facts: SecurityFacts, side: Side, { board, by, ...chosen }: Choices, beforeOpen: boolean) {
  const kinds = kindsOn(board, facts);
  const kind = kinds.includes(chosen.kind) ? chosen.kind : "limit";
  const tifs = beforeOpen && board === "book" ? tifsBeforeOpen(kind) : tifsOn(board, kind);
  const tif = tifs.includes(chosen.tif) ? chosen.tif : (tifs[0] ?? "day");
  const { type } = KINDS[kind];
  const { price: priced, trigger } = ORDER_TYPES[type];
  const [crossing, yields] = [board === "crossing", priced && facts.debt !== null];
  return {
    ...{ kinds, kind, tifs, tif, type, trigger, yields, crossing },
    price: priced && !(yields && by === "yield"),
    yield: yields && by === "yield",
    protection: facts.takesProtection && (type === "market" || type === "stop"),
    disclosed: kind === "drip-feed" || kind === "iceberg",
    minFill: isContinuous(board) && !beforeOpen && (kind === "pfrc" || (kind === "limit" && tif !== "fok")),
    short: board === "book" && side === "sell" && type === "limit" && facts.shortSelling !== "barred",
    direct: crossing || board === "bulk-lot",
    settleOn: crossing && facts.debt !== null,
  };
}
export type Layout = ReturnType<typeof layoutOf>;

const chosen = z.string().min(1, "choice");
const tick = (offered: boolean) => z.boolean().transform((ticked) => (offered && ticked) || undefined);

export function ticketFormSchema(layout: Layout) {
  return z.object({
    account: chosenAccount,
    board: securityBoardSchema,
    kind: kindSchema,
    tif: timeInForceSchema,
    by: z.enum(["price", "yield"]),
    lots: typedLots,
    price: layout.price ? typedDecimal : unused,
    yield: layout.yield ? typedDecimal.refine((percent) => Number(percent) > 0, "positive") : unused,
    trigger: layout.trigger ? typedDecimal : unused,
    protection: layout.protection ? typedDecimal : unused,
    until: untilField(layout.tif),
    disclosedLots: layout.disclosed ? typedLots : unused,
    minFillLots: layout.minFill ? blankOr(typedLots) : unused,
    contra: layout.crossing ? chosen : unused,
    settleOn: layout.settleOn ? chosen : unused,
    short: tick(layout.short),
    direct: tick(layout.direct),
  });
}

type Schema = ReturnType<typeof ticketFormSchema>;
export type TicketValues = z.input<Schema>;
export type TicketOutput = z.output<Schema>;

export function ticketOf(security: string, side: Side, { type, tif }: Layout, fields: TicketOutput): Ticket {
  const { account, lots, price, trigger, until, disclosedLots, minFillLots } = fields;
  const { protection, contra, settleOn, short, direct } = fields;
  return {
    ...{ account, side, type, tif, lots, price, trigger, until, disclosedLots, minFillLots },
    symbol: boardSymbol(security, fields.board),
    securities: { protection, contra, settleOn, short, direct, yield: fields.yield },
  };
}
