import type { Founding } from "@/server/core/exchange";
import type { EngineClient } from "@/server/engine/client";
import { steppedClock } from "@/server/engine/clock";
import { Engine } from "@/server/engine/engine";
import { MemoryStore } from "@/server/engine/memory-store";

/** A fresh exchange for one scenario. */
export interface Venue {
  readonly engine: EngineClient;
  afterStep(): Promise<void>;
  close(): Promise<void>;
}

export type OpenVenue = (founding: Founding) => Promise<Venue>;

export const openMemoryVenue: OpenVenue = async (founding) => {
  const engine = await Engine.start({ store: new MemoryStore(founding), clock: steppedClock });
  return { engine, afterStep: () => Promise.resolve(), close: () => engine.stop() };
};
