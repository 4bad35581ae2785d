// A case under way on the demo's ring of traders, with a query out to each of their brokers.
import { addDays } from "@/server/core/formats/time";
import { sendQuery } from "@/server/office/cases/queries";
import { openCase, takeStep } from "@/server/office/cases/steps";
import type { Database } from "@/server/platform/database";
import type { Floor } from "./floor";
import { deskOf } from "./paperwork";

const REPLY_DAYS = 7;

export async function openDemoCase(database: Database, floor: Floor, today: string): Promise<void> {
  const alert = await database.marketAlert.findFirst({
    where: { pattern: "circular-trading" },
    orderBy: { id: "desc" },
  });
  if (!alert) return;
  const officer = await deskOf(database, floor, "surveillance@exchange.example");
  const opening = {
    title: `A ring in ${alert.symbol ?? alert.commodity} (fictitious)`,
    alertIds: [alert.id],
    accounts: [],
  };
  const { id } = await openCase(officer("cases.open"), { ...opening, key: "demo-case" });
  const text = "None of the three had traded before today, and each ended flat.";
  await takeStep(officer("cases.step"), { id, key: "demo-note" }, { kind: "note", text });
  const query = {
    subject: "Matched orders in palm oil",
    question: "Please say who gave the instructions for these orders, and send your record of them.",
    dueOn: addDays(today, REPLY_DAYS),
    withOrders: true,
  };
  for (const member of alert.members)
    await sendQuery(officer("cases.query"), { id, key: `demo-query-${member}` }, { ...query, member });
}
