// The detectors' memory as the database holds it. V8's format keeps maps and shared references, and later Nodes read it.
import { promisify } from "node:util";
import { deserialize, serialize } from "node:v8";
import { gunzip, gzip } from "node:zlib";
import { z } from "zod";
import { TAPE_VERSION, type Tape } from "@/server/core/surveillance/tape";
import { log } from "@/server/platform/log";

const versionSchema = z.object({ version: z.literal(TAPE_VERSION) });
const tapeSchema = z.custom<Tape>((value) => versionSchema.safeParse(value).success);

export async function packTape(tape: Tape): Promise<Uint8Array<ArrayBuffer>> {
  return new Uint8Array(await promisify(gzip)(serialize(tape), { level: 1 }));
}

/** Null for one that this release cannot use. Everything in it can be read from the journal again. */
export async function unpackTape(packed: Uint8Array | null | undefined): Promise<Tape | null> {
  if (!packed) return null;
  try {
    return tapeSchema.parse(deserialize(await promisify(gunzip)(packed)));
  } catch (error) {
    log.info({ err: error }, "Detection cannot use what it saved, and reads the journal from its start");
    return null;
  }
}
