import { expect, test } from "vitest";
import { Prisma } from "../database";
import { testDatabase } from "../testing/test-database";
import { migrate } from "./migrate";

test("the migrations give every model its columns, and apply once", async () => {
  const { url, database } = await testDatabase();
  for (const model of Object.values(Prisma.ModelName)) {
    const rows = await database[model[0].toLowerCase() + model.slice(1)].findMany();
    expect(rows.length).toBe(model === "EngineLease" ? 1 : 0);
  }
  expect(await migrate(url)).toBe(0);
  await database.$disconnect();
});

test("an older Haat refuses a newer database", async () => {
  const { url, database } = await testDatabase();
  await database.$executeRaw`INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at) VALUES ('x', '', '2999_future', now())`;
  await expect(migrate(url)).rejects.toThrow("newer Haat");
  await database.$disconnect();
});
