import { inject } from "vitest";
import { openDatabase } from "../database";
import { createScratchDatabase } from "../postgres/scratch";

/** An empty, migrated database. The caller disconnects it. */
export async function testDatabase() {
  const url = await createScratchDatabase(inject("serverUrl"));
  return { url, database: openDatabase(url) };
}
