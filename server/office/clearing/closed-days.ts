// Reg. 23(1)(a): what each closed day came to.
import { z } from "zod";
import { contractFieldsSchema } from "@/server/core/contracts/contract.schema";
import { paisaToTaka, takaToPaisa } from "@/server/core/formats/money";
import { CLOSING_METHODS } from "@/server/core/matching/closing-price";
import { fromDateColumn, toDateColumn, type Reads } from "@/server/platform/database";
import { userNames } from "../access/users";
import { listSchema, type ListInput } from "../list.schema";
import { direction, paging } from "../lists";
import { found } from "../refused";
import { closingPrices } from "../securities/desk/closing-prices";
import { obligationsOn } from "./obligation-parts";

export const closedDayListSchema = listSchema(["date"]);

/** Public, so that a rewrite of the journal can be seen from outside. It names nobody. */
export async function listClosedDays(database: Reads, input: ListInput) {
  const [days, total] = await Promise.all([
    database.closedDay.findMany({ orderBy: { date: direction(input, "desc") }, ...paging(input) }),
    database.closedDay.count(),
  ]);
  const rows = days.map(({ date, lastSeq, lastHash }) => {
    return { date: fromDateColumn(date), lastSeq: Number(lastSeq), lastHash };
  });
  return { rows, total };
}

async function settlementPrices(database: Reads, date: Date) {
  const days = await database.contractDay.findMany({
    where: { date, close: { not: null } },
    include: { contract: true },
    orderBy: { contract: { listingNumber: "asc" } },
  });
  return days.map((day) => ({
    symbol: day.symbol,
    tick: contractFieldsSchema.parse(day.contract.spec).tick,
    previousClose: day.previousClose.toFixed(),
    price: found(day.close).toFixed(),
    method: z.enum(CLOSING_METHODS).parse(day.closingMethod),
    volumeLots: Number(day.volumeLots),
    turnover: paisaToTaka(BigInt(day.turnoverPaisa.toFixed())),
    openInterestLots: Number(day.openInterestLots),
  }));
}

function directionOf(paisa: bigint): "pay-in" | "pay-out" | "nil" {
  if (paisa === 0n) return "nil";
  return paisa < 0n ? "pay-in" : "pay-out";
}

async function obligationsByClearer(database: Reads, date: string) {
  const { clearers, brokers } = await obligationsOn(database, date, null);
  return clearers.map(({ member, name, net, dueDate }) => ({
    member,
    name,
    direction: directionOf(takaToPaisa(net)),
    amount: net.replace("-", ""),
    dueDate,
    brokers: brokers
      .filter(({ clearer }) => clearer === member)
      .map((broker) => ({ member: broker.member, name: broker.name, result: broker.day })),
  }));
}

export async function closedDayReport(database: Reads, date: string) {
  const day = found(await database.closedDay.findUnique({ where: { date: toDateColumn(date) } }));
  const [nameOf, prices, securityPrices, obligations] = await Promise.all([
    userNames(database, [day.closedBy]),
    settlementPrices(database, day.date),
    closingPrices(database, day.date),
    obligationsByClearer(database, date),
  ]);
  const { lastSeq, lastHash, closedBy, closedAt } = day;
  return {
    lastSeq: Number(lastSeq),
    lastHash,
    closedBy: nameOf(closedBy),
    closedAt: closedAt.getTime(),
    prices,
    securityPrices,
    obligations,
  };
}
