import { expect, test } from "vitest";
import { order } from "@/server/core/testing/test-market";
import { tradingExchange } from "@/server/engine/testing/durable-exchange";
import { newsFor } from "@/server/api/feeds/activity";
import { withConnection } from "@/server/platform/postgres/connection";
import { audit, witnessWrites } from "./auditor";

const HARM = {
  [`DELETE FROM "Order" WHERE id = 3`]: "An acknowledged order is lost",
  [`UPDATE "Order" SET price = 991 WHERE id = 3`]: "An acknowledged order is lost or altered",
  [`DELETE FROM "Trade"`]: "An acknowledged fill is lost",
  [`INSERT INTO "Order" SELECT (jsonb_populate_record(o, '{"id": 4}')).* FROM "Order" AS o WHERE id = 3`]:
    "An order was entered twice",
  [`UPDATE "JournalEntry" SET key = 'k0', "organisationId" = 'one' WHERE key LIKE 'k_'`]:
    "A key is in the journal twice",
  [`DELETE FROM "JournalEntry" WHERE seq = 2`]: "The journal has a gap",
  [`UPDATE "Order" SET "filledLots" = 4 WHERE id = 1`]: "An order's fills are not its trades",
  [`UPDATE "Position" SET "boughtLots" = 2 * "boughtLots"`]: "A position is not the sum",
  [`UPDATE witness SET holder = 'another'`]: "without holding the lease",
  [`UPDATE witness SET epoch = 100 - seq`]: "after its successor",
  [`UPDATE witness SET writer = seq, holder = seq`]: "Two engines wrote under one lease",
  [`DELETE FROM witness`]: "written unseen",
};

test("the auditor passes sound records, and finds each kind of harm", async () => {
  const { url, send, engine } = await tradingExchange();
  await withConnection(url, witnessWrites);
  const sent = [];
  for (const command of [
    order("bela", "sell", 5, "1000"),
    order("amin", "buy", 2, "1000"),
    order("amin", "buy", 1, "990"),
  ]) {
    const [key, { member, ticket }] = [`k${sent.length}`, command];
    const { seq, events } = await send(command, key);
    const news = newsFor({ memberId: member }, events);
    sent.push({ key, member, ticket, acknowledgement: { seq, orderId: events[0].orderId, news } });
  }
  await engine.stop();
  await withConnection(url, async (client) => {
    expect(await audit(client, sent)).toEqual([]);
    // The first order was filled after its answer, and the second within it.
    const listening = sent.map((one) => ({ ...one, hearsEveryFill: true }));
    expect(await audit(client, listening)).toEqual([expect.stringMatching(/^A fill went unreported.*: 1 times.*k0/)]);
    for (const [harm, finding] of Object.entries(HARM)) {
      await client.query(`BEGIN; SET LOCAL session_replication_role = replica; ${harm}`);
      expect((await audit(client, sent)).join("\n")).toContain(finding);
      await client.query("ROLLBACK");
    }
  });
});
