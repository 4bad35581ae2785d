import { once } from "node:events";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { z } from "zod";
import { PROJECT_ROOT } from "../project";
import type { Printout } from "./printout";

const TYPESETTER = join(PROJECT_ROOT, "server", "platform", "pdf", "typesetter.js");
const answerSchema = z.tuple([z.instanceof(Uint8Array)]);

let typesetter: Worker | null = null;
let queue: Promise<unknown> = Promise.resolve();

async function typeset(printout: Printout): Promise<Buffer> {
  const worker = (typesetter ??= new Worker(TYPESETTER, { execArgv: [] }));
  try {
    worker.ref();
    worker.postMessage(printout);
    const [bytes] = answerSchema.parse(await once(worker, "message"));
    return Buffer.from(bytes);
  } catch (error) {
    // An error ends the thread, so the next printout starts another.
    typesetter = null;
    throw error;
  } finally {
    worker.unref();
  }
}

/** Sets one printout at a time, in the order asked. */
export function renderPdf(printout: Printout): Promise<Buffer> {
  const turn = queue.then(() => typeset(printout));
  queue = turn.catch(() => undefined);
  return turn;
}
