// Forms 3 and 4, and a corrected client code: reg. 9(5), 9(6) and 10.
import { z } from "zod";
import { sideSchema } from "@/server/core/matching/order.schema";
import { found } from "../../refused";
import { listIn } from "../field-types.schema";
import { EDITABLE } from "../form.schema";
import { legOf, sidesTraded } from "../sources";
import { checkEach, memberIdOf, type Case, type Check, type Effect } from "./effect";

/** A request to act in the market is for the day on which it was made. */
const sameDay = ({ asOf, today }: Case): Check => ({ check: "same-day", passed: asOf === today });

export const cancelOrders: Effect = {
  checks: (given) => Promise.resolve([sameDay(given)]),
  /** "All" means those that are open when the exchange acts. */
  async command(given) {
    const [member, { orders, inability: reason = "" }] = [memberIdOf(given), given.reading.clean];
    const where = { memberId: member, endedOn: null };
    const ids = orders
      ? listIn(orders)
      : (await given.database.order.findMany({ where, select: { id: true } })).map(({ id }) => id);
    return { type: "membership.cancel-orders", member, orderIds: ids.map(Number), reason };
  },
  record: (_, { events }) =>
    Promise.resolve({
      count: events.filter((event) => event.type === "order-ended" && event.reason === "on-behalf").length,
    }),
};

const rowsSchema = z.array(
  z.object({ position: z.string().transform((value) => found(legOf(value))), lots: z.coerce.number() }),
);

const rowsOf = ({ reading }: Case) => rowsSchema.parse(reading.values.positions);

/** The reviewer reads each position as the filer saw it, so at submission it must be so. It may change after that. */
async function changedPositions(given: Case): Promise<string[]> {
  if (!EDITABLE.includes(given.application.status)) return [];
  const positions = rowsOf(given).map(({ position }) => position);
  const held = await given.engine.read("accounts", {
    member: memberIdOf(given),
    ids: positions.map(({ account }) => account),
  });
  return positions.flatMap(({ account, symbol, side, heldLots }, index) => {
    const netLots = held.find(({ id }) => id === account)?.positions.find((one) => one.symbol === symbol)?.netLots;
    return netLots === (side === "sell" ? heldLots : -heldLots) ? [] : `positions.${index}.position`;
  });
}

export const squareOff: Effect = {
  async checks(given) {
    const tooMany = rowsOf(given).flatMap(({ position, lots }, index) =>
      lots > position.heldLots ? `positions.${index}.lots` : [],
    );
    return [
      sameDay(given),
      ...checkEach("position-held", await changedPositions(given)),
      ...checkEach("within-position", tooMany),
    ];
  },
  command(given) {
    const legs = rowsOf(given).map(({ position: { account, symbol, side }, lots }) => ({
      account,
      symbol,
      side,
      lots,
    }));
    return Promise.resolve({
      type: "membership.square-off",
      member: memberIdOf(given),
      legs,
      reason: given.reading.clean.inability ?? "",
    });
  },
  record(_, { events }) {
    const { askedLots, filledLots } = found(events.find((event) => event.type === "reduced-on-behalf"));
    return Promise.resolve({ askedLots, filledLots, short: filledLots < askedLots ? "yes" : "no" });
  },
};

interface Fill {
  tradeId: number;
  symbol: string;
  side: string;
  lots: number;
  price: string;
  otherAccount: string;
}

export const codeCorrection: Effect = {
  async checks({ database, reading: { clean } }) {
    const ids = [clean.tradedOrder?.split(" ")[1] ?? "", clean.rightAccount ?? ""];
    const own = await database.account.count({ where: { id: { in: ids }, kind: "proprietary" } });
    return [
      { check: "other-account", passed: ids[0] !== ids[1], path: "rightAccount" },
      { check: "between-clients", passed: own === 0, advisory: true },
    ];
  },
  async command(given) {
    const [member, { tradedOrder = "", rightAccount: toAccount = "", mistake: reason = "" }] = [
      memberIdOf(given),
      given.reading.clean,
    ];
    const [orderId, fromAccount = "", date = ""] = tradedOrder.split(" ");
    const trades = await given.database.$queryRaw<Fill[]>`
      SELECT id::float8 AS "tradeId", symbol, side, lots, price::text, other AS "otherAccount" FROM ${sidesTraded(member)}
      WHERE "orderId" = ${orderId}::bigint AND account = ${fromAccount} AND date = ${date}::date ORDER BY id`;
    const { symbol, side } = found(trades[0]);
    const fills = trades.map(({ tradeId, lots, price, otherAccount }) => ({ tradeId, lots, price, otherAccount }));
    const trade = { date, symbol, side: sideSchema.parse(side), fills };
    return { type: "membership.correct-client-code", member, ...trade, fromAccount, toAccount, reason };
  },
  record(_, { events }) {
    const { fromAccount, toAccount, tradeIds } = found(events.find((event) => event.type === "client-code-corrected"));
    return Promise.resolve({ fromAccount, toAccount, count: tradeIds.length });
  },
};
