// The thread that `startDetector` starts, with a database connection of its own.
import { once } from "node:events";
import { constants, setPriority } from "node:os";
import { MessagePort, parentPort, workerData } from "node:worker_threads";
import { z } from "zod";
import { assert } from "@/server/core/assert";
import { startDetection } from "@/server/office/detection/following";
import { openDatabase } from "@/server/platform/database";

const { url, clockPort } = z.object({ url: z.string(), clockPort: z.instanceof(MessagePort) }).parse(workerData);
const answerSchema = z.tuple([z.number().nullable()]);

async function clock(): Promise<number | undefined> {
  clockPort.postMessage(null);
  return answerSchema.parse(await once(clockPort, "message"))[0] ?? undefined;
}

assert(parentPort, "detection runs in a thread of its own");
// On Linux a priority belongs to the thread, so detection takes only the processor time that orders leave.
if (process.platform === "linux") setPriority(constants.priority.PRIORITY_LOW);
const database = openDatabase(url);
const stop = startDetection(database, clock);
await once(parentPort, "message");
await stop();
await database.$disconnect();
process.exit();
