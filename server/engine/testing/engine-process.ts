// An engine in a process of its own, for tests that kill it. Submissions and replies cross the IPC channel.
import { openDatabase } from "@/server/platform/database";
import { steppedClock } from "../clock";
import { Engine } from "../engine";
import { PostgresStore } from "../postgres/postgres-store";

const url = process.env.ENGINE_DATABASE_URL;
const engine = await Engine.start({ store: new PostgresStore(url, openDatabase(url)), clock: steppedClock });
process.on("message", async (submission) =>
  process.send({ key: submission.key, reply: await engine.submit(submission) }),
);
process.on("disconnect", () => process.exit());
process.send("ready");
