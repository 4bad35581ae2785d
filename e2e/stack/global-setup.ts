import { rmSync } from "node:fs";
import { tryPort } from "@/server/platform/ports";
import { createScratchDatabase, startScratchServer } from "@/server/platform/postgres/scratch";
import { runDemo, temporaryFolder } from "./haat-process";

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
  } catch (error) {
    await server.stop();
    throw error;
  } finally {
    rmSync(folder, { recursive: true });
  }
  process.env.HAAT_E2E_SERVER = server.url;
  return () => server.stop();
}
