import { rmSync } from "node:fs";
import { hashPassword } from "@/server/api/auth";
import { listTea } from "@/server/api/testing/tea";
import { certify } from "@/server/cli/demo/membership";
import { DEMO_DATE } from "@/server/cli/demo/testing/demo-date";
import { steppedClock } from "@/server/engine/clock";
import { Engine } from "@/server/engine/engine";
import { PostgresStore } from "@/server/engine/postgres/postgres-store";
import { createUser, memberOrganisationId } from "@/server/office/access/users";
import { DEMO_PASSWORD } from "@/server/office/market/mock";
import { openDatabase } from "@/server/platform/database";
import { tryPort } from "@/server/platform/ports";
import { createScratchDatabase, startScratchServer } from "@/server/platform/postgres/scratch";
import { runDemo, temporaryFolder } from "./haat-process";
import { RISK_USERS } from "./risk";

/** And users at a trading broker, which the demo does not have. */
async function addTea(url) {
  const database = openDatabase(url);
  const engine = await Engine.start({ store: new PostgresStore(url, database), clock: steppedClock });
  await listTea(engine);
  await engine.stop();
  const passwordHash = await hashPassword(DEMO_PASSWORD);
  const dealer = { name: "Padma dealer", email: RISK_USERS.padmaDealer, roles: ["dealer"], passwordHash };
  const id = await createUser(database, { ...dealer, organisationId: memberOrganisationId("301") });
  await certify(database, id, "301", DEMO_DATE);
  const office = { name: "Padma back office", email: RISK_USERS.padmaOffice, roles: ["back-office"], passwordHash };
  await createUser(database, { ...office, organisationId: memberOrganisationId("301") });
  await database.$disconnect();
}

/** Makes the demo once. Every test then runs its own Haat on its own copy of that database. */
export default async function setup() {
  const server = await startScratchServer();
  const folder = temporaryFolder();
  try {
    const url = await createScratchDatabase(server.url, undefined, "demo");
    const environment = { DATABASE_URL: url, HAAT_DATA: folder, PORT: String(await tryPort("127.0.0.1", 0)) };
    const haat = runDemo(environment, ["--history-days", "3", "--no-traders"]);
    await haat.ready;
    await haat.stop();
    await addTea(await createScratchDatabase(server.url, "demo", "demo_with_tea"));
  } catch (error) {
    await server.stop();
    throw error;
  } finally {
    rmSync(folder, { recursive: true });
  }
  process.env.HAAT_E2E_SERVER = server.url;
  return () => server.stop();
}
