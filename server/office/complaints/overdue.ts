// Reg. 105(3): a complaint that is still open after its last working day goes to the exchange by itself.
import type { EngineClient } from "@/server/engine/client";
import { fromDateColumn, toDateColumn, type Database } from "@/server/platform/database";
import { exchangeTime } from "../market/exchange";
import { partySchema } from "./complaint.schema";
import { tellOfClock } from "./telling";

export async function escalateOverdue(database: Database, engine: EngineClient, today: string): Promise<void> {
  for (const { id, receivedOn, days, dueOn } of await database.complaint.findMany({
    where: { status: "open" },
    orderBy: { id: "asc" },
  })) {
    // A holiday that has been declared since it was received moves its last day.
    const last = await engine.read("workingDay", { days, from: fromDateColumn(receivedOn) });
    if (last !== fromDateColumn(dueOn))
      await database.complaint.update({ where: { id }, data: { dueOn: toDateColumn(last) } });
    if (last >= today) continue;
    await database.$transaction(async (transaction) => {
      const [row] = await transaction.complaint.updateManyAndReturn({
        where: { id, status: "open" },
        data: { status: "escalated" },
      });
      if (!row) return;
      const at = await exchangeTime(transaction);
      await transaction.complaintEntry.create({
        data: { complaintId: id, at, party: "exchange", action: "overdue", text: "" },
      });
      await tellOfClock(transaction, row, "overdue", partySchema.options);
    });
  }
}
