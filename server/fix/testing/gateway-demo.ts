import { createCaller } from "@/server/api/router";
import { signedIn } from "@/server/api/testing/signed-in";
import { listTea } from "@/server/api/testing/tea";
import { contextFor } from "@/server/api/trpc";
import { demoCopy } from "@/server/cli/demo/testing/demo-copy";
import { SYSTEM_ACTOR } from "@/server/engine/client";
import { steppedClock } from "@/server/engine/clock";
import { Engine } from "@/server/engine/engine";
import { Listeners } from "@/server/engine/listeners";
import { PostgresStore } from "@/server/engine/postgres/postgres-store";
import { startFixGateway } from "../gateway";
import { Client } from "./client";

/** The demo with tea listed, behind a gateway on loopback. `faults` come between it and the engine. */
export async function gatewayDemo() {
  const { url, database } = await demoCopy(0);
  const engine = await Engine.start({ store: new PostgresStore(url, database), clock: steppedClock });
  await listTea(engine);
  const faults = { submit: null, deaf: false };
  const listeners = new Listeners();
  engine.listen({ committed: (entries) => faults.deaf || listeners.committed(entries), reloaded() {} });
  const reached = {
    submit: (submission) => (faults.submit ?? ((one) => engine.submit(one)))(submission),
    read: (name, input) => engine.read(name, input),
    listen: (listener) => listeners.add(listener),
  };
  const start = (tls = null) =>
    startFixGateway({ config: { fix: { host: "127.0.0.1", port: 0, tls } }, database, engine: reached });
  const gateway = await start();

  async function as(email) {
    const viewer = await signedIn(database, (await database.user.findUniqueOrThrow({ where: { email } })).id);
    return createCaller(contextFor({ database, engine }, viewer));
  }
  const [administrator, meghna, surma, operator] = await Promise.all(
    ["admin@meghna.example", "dealer@meghna.example", "dealer@surma.example", "operator@exchange.example"].map(as),
  );
  const [dealer] = await administrator.fix.dealers();

  /** A new connection of Meghna's, logged on. */
  async function connection(terms = {}, logon = {}) {
    const { id, password } = await administrator.fix.create({
      name: "A system",
      kind: "orders",
      dealerId: dealer.id,
      ...terms,
    });
    const client = new Client(logon.port ?? gateway.port, id, password);
    const answer = await client.logOn(logon);
    if (answer?.[35] !== "A") throw new Error(`No logon: ${answer?.text}`);
    return client;
  }

  async function command(command) {
    const reply = await engine.submit({ command, actor: SYSTEM_ACTOR, key: crypto.randomUUID() });
    if (!reply.ok) throw new Error(JSON.stringify(reply.refusal));
  }

  async function stop() {
    await gateway();
    await engine.stop();
    await database.$disconnect();
  }

  const people = { administrator, meghna, surma, operator, dealer };
  return { database, engine, faults, listeners, start, port: gateway.port, as, ...people, connection, command, stop };
}
