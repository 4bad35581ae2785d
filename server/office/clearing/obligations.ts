import { OBLIGATION_PARTS } from "@/server/core/clearing/obligations";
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
  const [margins, shares, obligations] = await Promise.all([
    database.statement.groupBy({ by: ["date"], where, _sum: { marginPaisa: true } }),
    database.brokerObligation.findMany({ where }),
    database.obligation.findMany({ where }),
  ]);
  const rows = days.map((day) => {
    const onDay = ({ date }: { date: Date }) => date.getTime() === day.date.getTime();
    const sums = margins.find(onDay)?._sum;
    const share = shares.find(onDay);
    const ownPaisa = OBLIGATION_PARTS.reduce((sum, part) => sum + (share?.[part] ?? 0n), 0n);
    const obligation = obligations.find(onDay);
    return {
      date: fromDateColumn(day.date),
      ownAccounts: paisaToTaka(ownPaisa),
      margin: paisaToTaka(sums?.marginPaisa ?? 0n),
      obligation: obligation
        ? {
            clearedBrokers: paisaToTaka(obligation.paisa - ownPaisa),
            broughtForward: paisaToTaka(obligation.broughtForwardPaisa),
            net: paisaToTaka(obligation.paisa + obligation.broughtForwardPaisa),
            dueDate: fromDateColumn(obligation.dueDate),
          }
        : null,
    };
  });
  return { rows, total };
}
