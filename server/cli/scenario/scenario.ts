import { readFile } from "node:fs/promises";
import { errorMessage, Failure } from "@/server/platform/failure";
import { meets } from "./expectation";
import { Player } from "./player";
import type { Fields } from "./report-steps";
import { readStep } from "./steps";
import { openMemoryVenue, type OpenVenue } from "./venue";

export interface Played {
  line: number;
  result: Fields;
  /** What the step expected, if the result fell short of it. */
  unmet: Fields | null;
}

/** A file saved on Windows may be UTF-16 or start with a byte-order mark. */
async function readLines(path: string): Promise<string[]> {
  const bytes = await readFile(path).catch((error: unknown) => {
    throw new Failure(`Cannot read ${path}: ${errorMessage(error)}`);
  });
  const encoding = { fffe: "utf-16le", feff: "utf-16be" }[bytes.toString("hex", 0, 2)] ?? "utf-8";
  return new TextDecoder(encoding).decode(bytes).split(/\r\n|\r|\n/);
}

export async function* playFile(path: string, openVenue: OpenVenue): AsyncGenerator<Played> {
  const lines = await readLines(path);
  const player = new Player(openVenue);
  let line = 0;
  try {
    for (const text of lines) {
      line++;
      if (text.trim() === "") continue;
      const step = readStep(text);
      const result = await player.play(step);
      yield { line, result, unmet: step.expect && !meets(step.expect, result) ? step.expect : null };
    }
  } catch (error) {
    throw error instanceof Failure ? new Failure(`${path}:${line}: ${error.message}`) : error;
  } finally {
    await player.close();
  }
}

async function printResults(paths: string[], openVenue: OpenVenue): Promise<boolean> {
  let allMet = true;
  for (const path of paths) {
    for await (const { line, result, unmet } of playFile(path, openVenue)) {
      console.log(JSON.stringify(result));
      if (unmet) console.error(`${path}:${line}: expected ${JSON.stringify(unmet)}`);
      allMet &&= !unmet;
    }
  }
  return allMet;
}

/** `haat scenario`. Returns whether every expectation was met. */
export async function runScenarios(paths: string[], durable: boolean): Promise<boolean> {
  if (!durable) return printResults(paths, openMemoryVenue);
  const { withScratchServer } = await import("../scratch-server");
  const { openDurableVenue, stopFlushing } = await import("./durable-venue");
  return withScratchServer(async (url) => {
    await stopFlushing(url);
    return printResults(paths, (founding) => openDurableVenue(url, founding));
  });
}
