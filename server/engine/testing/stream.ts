import assert from "node:assert/strict";
import { Dice } from "@/server/core/testing/seeds";
import { MemoryStore } from "../memory-store";
import { checkInvariants } from "./invariants";
import { startWatchedEngine } from "./watched-engine";

/** Each broker has one dealer, and everything else comes from the exchange. */
export const senderOf = ({ type, member }) => (type.startsWith("order.") ? `dealer-${member}` : "officer");

/** Plays a stream on a fresh engine, checking the invariants and then `check` after every command. */
export async function play({ founding, setUp, rolls, draw, reach, check }) {
  const { engine, send, snapshot } = await startWatchedEngine(new MemoryStore(founding));
  const told = [];
  try {
    let before = await snapshot();
    for (const [index, step] of [...setUp, ...rolls].entries()) {
      const command = typeof step === "number" ? draw(new Dice(step), before) : step;
      told.push(JSON.stringify(command));
      const sender = senderOf(command);
      const reply = await send(command, `key-${index}`, sender);
      assert(reply.ok || index >= setUp.length, `The set-up was refused: ${JSON.stringify(reply.refusal)}`);
      const after = await snapshot();
      checkInvariants(after);
      if (!reply.ok) assert.deepEqual(after, before, "a refused command changed something");
      await check?.({ engine, command, sender, reply, before, after });
      reach.note(command, reply, before);
      before = after;
    }
  } catch (error) {
    const story = [JSON.stringify(founding.settings), ...told.slice(setUp.length).slice(-12)];
    throw new Error(`${error.message}\nSettings and last commands:\n${story.join("\n")}`, { cause: error });
  } finally {
    await engine.stop();
  }
}
