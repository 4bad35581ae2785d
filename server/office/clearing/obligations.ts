import { paisaToTaka } from "@/server/core/formats/money";
import { fromDateColumn, type Reads } from "@/server/platform/database";
import { listSchema, type ListInput } from "../list.schema";
import { direction, paging } from "../lists";

export const obligationListSchema = listSchema(["date"]);

/** A broker's result for each closed day: its own accounts', and the net that it settles if it clears. */
export async function listBrokerDays(database: Reads, memberId: string, input: ListInput) {
  const [days, total] = await Promise.all([
    database.closedDay.findMany({ orderBy: { date: direction(input, "desc") }, ...paging(input) }),
    database.closedDay.count(),
  ]);
  const where = { memberId, date: { in: days.map((day) => day.date) } };
  const [own, obligations] = await Promise.all([
    database.statement.groupBy({
      by: ["date"],
      where,
      _sum: { markToMarketPaisa: true, premiumPaisa: true, marginPaisa: true },
    }),
    database.obligation.findMany({ where }),
  ]);
  const rows = days.map((day) => {
    const onDay = ({ date }: { date: Date }) => date.getTime() === day.date.getTime();
    const sums = own.find(onDay)?._sum;
    const ownPaisa = (sums?.markToMarketPaisa ?? 0n) + (sums?.premiumPaisa ?? 0n);
    const obligation = obligations.find(onDay);
    return {
      date: fromDateColumn(day.date),
      ownAccounts: paisaToTaka(ownPaisa),
      margin: paisaToTaka(sums?.marginPaisa ?? 0n),
      obligation: obligation
        ? {
            clearedBrokers: paisaToTaka(obligation.paisa - ownPaisa),
            net: paisaToTaka(obligation.paisa),
            dueDate: fromDateColumn(obligation.dueDate),
          }
        : null,
    };
  });
  return { rows, total };
}
