import { KEY_SCOPES } from "@/server/office/connections/api-key.schema";
import { issueKey } from "@/server/office/connections/api-keys";
import { DEMO_API_KEY } from "@/server/office/market/mock";
import type { Database } from "@/server/platform/database";
import type { Floor } from "./floor";
import { deskOf } from "./paperwork";

export async function issueDemoKey(database: Database, floor: Floor): Promise<void> {
  const as = await deskOf(database, floor, "admin@meghna.example");
  const { id: userId } = await database.user.findUniqueOrThrow({ where: { email: "dealer@meghna.example" } });
  const key = { name: "Demonstration order system", userId, scopes: [...KEY_SCOPES], validDays: null };
  await issueKey(as("apiKeys.issue"), key, DEMO_API_KEY);
}
