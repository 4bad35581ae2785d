// One exchange twice: in memory, a command at a time and never reloaded; and on PostgreSQL, in batches, with restarts
// and failed commits at random points. The two must give the same answers and hold the same state.
import assert from "node:assert/strict";
import { onTestFinished } from "vitest";
import { EngineUnavailable } from "../client";
import { MemoryStore } from "../memory-store";
import { verifyRecords } from "../verification/verify";
import { durableExchange } from "./durable-exchange";
import { checkInvariants } from "./invariants";
import { senderOf } from "./stream";
import { nextReload, startWatchedEngine } from "./watched-engine";

const BATCH_SIZES = [1, 1, 5, 20, 40, 250];
const asJson = (value) => JSON.parse(JSON.stringify(value));

export class Twins {
  /** Every command so far, with its key and its answer. */
  sent = [];
  /** How many of those the durable twin has had. */
  flushed = 0;
  entries = [];

  /** `audit` is given each accepted command with its journal entries, and the state before and after. */
  static async start(founding, dice, reach, audit = () => undefined) {
    const twins = Object.assign(new Twins(), { dice, reach, audit, batchSize: 1 });
    twins.exchange = await durableExchange(founding);
    twins.steady = await startWatchedEngine(new MemoryStore(founding));
    onTestFinished(() => twins.steady.engine.stop());
    twins.steady.engine.listen({ committed: (entries) => twins.entries.push(...entries), reloaded: assert.fail });
    twins.durable = await twins.exchange.start();
    twins.state = await twins.steady.snapshot();
    return twins;
  }

  async send(command, key = `key-${this.sent.length}`) {
    const [before, sender] = [this.state, senderOf(command)];
    const sent = { command, key, reply: null };
    this.sent.push(sent);
    const reply = (sent.reply = await this.steady.send(command, key, sender));
    const after = (this.state = await this.steady.snapshot());
    const fresh = reply.ok && reply.seq > before.head.seq;
    if (fresh) {
      checkInvariants(after);
      await this.audit({ command, sender, reply, before, after, entries: this.entries.splice(0) });
    } else {
      assert.deepEqual(after, before, "a refused or repeated command changed something");
    }
    if (fresh || !reply.ok) this.reach.note(command, reply, before);
    if (this.sent.length - this.flushed >= this.batchSize) await this.flush();
    return reply;
  }

  /** A recent command again, under its own key. */
  async repeat() {
    const { command, key } = this.dice.pick(this.sent.slice(-40));
    return this.send(command, key);
  }

  /** Brings PostgreSQL up to date, and gives the way to read it. */
  async flush() {
    const { dice, exchange } = this;
    const batch = this.sent.slice(this.flushed);
    this.flushed = this.sent.length;
    if (batch.length === 0) return exchange;
    const send = ({ command, key }) => this.durable.send(command, key, senderOf(command));
    const [only] = batch;
    // The close clears the day's keys, so it is not answered twice.
    const failable = batch.length === 1 && only.command.type !== "day.close" && only.reply.seq === this.state.head.seq;
    if (failable && only.key === `key-${this.flushed - 1}`) await this.failCommit(() => send(only));
    const replies = await Promise.all(batch.map(send));
    for (const [index, { reply }] of batch.entries()) assert.deepEqual(asJson(replies[index]), asJson(reply));
    if (dice.percent(50)) {
      await this.durable.engine.stop();
      this.durable = await exchange.start();
      this.reach.add(["restart"]);
    }
    assert.deepEqual(await this.durable.snapshot(), this.state);
    this.batchSize = dice.pick(BATCH_SIZES);
    return exchange;
  }

  /** The commit is lost, or only its answer is. Either way the engine loads again, and the command is sent again. */
  async failCommit(send) {
    const { store, engine } = this.durable;
    const written = this.dice.percent(50);
    const commit = store.commit;
    store.commit = async (batch) => {
      store.commit = commit;
      if (written) await store.commit(batch);
      throw new Error("The simulation cut the connection.");
    };
    const reloaded = nextReload(engine);
    await assert.rejects(send(), EngineUnavailable);
    await reloaded;
    this.reach.add([written ? "answer lost" : "commit lost"]);
  }

  async finish() {
    const { database, sql } = await this.flush();
    const misfilled = await sql(`SELECT id FROM "Order" LEFT JOIN (
      SELECT side AS id, sum(lots) AS traded FROM "Trade", unnest(ARRAY["buyOrderId", "sellOrderId"]) AS side GROUP BY 1
    ) AS fills USING (id) WHERE "filledLots" <> coalesce(traded, 0)`);
    assert.deepEqual(misfilled, [], "orders are filled by their trades");
    await sql("ANALYZE");
    assert.deepEqual(await verifyRecords(database), this.state.head);
    await this.durable.engine.stop();
  }

  /** Runs the work, and adds to any failure where it had got to. */
  async telling(title, work) {
    try {
      await work();
      await this.finish();
    } catch (error) {
      const last = this.sent.slice(-6).map(({ command }) => JSON.stringify(command));
      const where = `${title} failed on ${this.state.date}, by command ${this.sent.length}. The last were:`;
      throw new Error([error.message, where, ...last].join("\n"), { cause: error });
    }
  }
}
