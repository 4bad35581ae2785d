// Forms 3 and 4, and a corrected client code: reg. 9(5), 9(6) and 10.
import { z } from "zod";
import { sideSchema } from "@/server/core/matching/order.schema";
import { found } from "../../refused";
import { listIn } from "../field-types.schema";
import { legOf, sidesTraded } from "../sources";
import { memberIdOf, type Case, type Effect } from "./effect";
import { checkEach } from "./people";

export const cancelOrders: Effect = {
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

export const squareOff: Effect = {
  checks(given) {
    const tooMany = rowsOf(given).flatMap(({ position, lots }, index) =>
      lots > position.heldLots ? `positions.${index}.lots` : [],
    );
    return Promise.resolve(checkEach("within-position", tooMany));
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
  checks({ reading: { clean } }) {
    const passed = clean.tradedOrder?.split(" ")[1] !== clean.rightAccount;
    return Promise.resolve([{ check: "other-account", passed, path: "rightAccount" }]);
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
