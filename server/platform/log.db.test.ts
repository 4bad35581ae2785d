import { expect, test } from "vitest";
import { z } from "zod";
import { openLog } from "./log";
import { withConnection } from "./postgres/connection";
import { testDatabase } from "./testing/test-database";

test("a logged error keeps its kind and place, and none of the data that caused it", async () => {
  const { url, database } = await testDatabase();
  const [name, email, nid] = ["Fictitious Person", "someone@broker.example", "19902691234567890"];
  const caught = (work) =>
    Promise.resolve()
      .then(work)
      .catch((error) => error);
  const errors = await Promise.all([
    caught(() => database.user.create({ data: { name, email } })),
    caught(() => database.$queryRaw`SELECT ${name}::int`),
    caught(() => withConnection(url, (client) => client.query(`INSERT INTO "User" (name) VALUES ($1)`, [name]))),
    caught(() => z.strictObject({}).parse({ [name]: 1 })),
    caught(() => JSON.parse(name)),
    new Error(`550 <${email}> rejected`, { cause: new Error(`No route to +880 1712-345678 or ${nid}`) }),
  ]);
  await database.$disconnect();
  const lines = [];
  const log = openLog("info", { write: (line) => lines.push(line) });
  for (const err of errors) log.error({ err }, "It failed");
  log.info(`User not found: ${email}`);
  expect(lines.join("")).not.toMatch(/Fictitious|someone|345678/);
  const logged = lines.map((line) => JSON.parse(line));
  expect(logged[2].err).toMatchObject({ type: "DatabaseError", code: "23502" });
  expect(logged[5].err).toMatchObject({ message: "550 <[address]> rejected", cause: { type: "Error" } });
  expect(logged[5].err.stack[0]).toContain("log.db.test.ts");
});
