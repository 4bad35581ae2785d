import { randomUUID } from "node:crypto";
import { expect, onTestFinished } from "vitest";
import { createCaller } from "@/server/api/router";
import { contextFor } from "@/server/api/trpc";
import { demoCopy } from "@/server/cli/demo/testing/demo-copy";
import { steppedClock } from "@/server/engine/clock";
import { Engine } from "@/server/engine/engine";
import { PostgresStore } from "@/server/engine/postgres/postgres-store";

export const key = () => randomUUID();

/** What a call was refused with. It fails the test if the call went through. */
export async function refusalOf(call) {
  const error = await call.then(
    () => expect.unreachable("The call was not refused."),
    (thrown) => thrown,
  );
  return error.cause?.refusal ?? { code: error.code };
}

/** The demo at noon on its first day, with the API as each of its users. It lasts as long as the test. */
export async function demoExchange() {
  const { url, database } = await demoCopy(0);
  const engine = await Engine.start({ store: new PostgresStore(url, database), clock: steppedClock });
  onTestFinished(async () => {
    await engine.stop();
    await database.$disconnect();
  });

  const links = { secret: "s".repeat(32), portal: "http://haat.invalid", mailed: false };
  const services = { database, engine, links, channels: [], reviewSignIns: async () => {} };

  async function as(email, through = engine) {
    const { id, organisation, ...user } = await database.user.findUniqueOrThrow({
      where: { email },
      include: { organisation: true },
    });
    const viewer = { ...user, userId: id, organisationName: organisation.name, memberId: organisation.memberId };
    return createCaller(contextFor({ ...services, engine: through }, viewer));
  }

  const [operator, administrator, regulator, backOffice, secondOfficer, meghna, surma] = await Promise.all(
    [
      "operator@exchange.example",
      "admin@exchange.example",
      "regulator@exchange.example",
      "office@meghna.example",
      "checker@meghna.example",
      "dealer@meghna.example",
      "dealer@surma.example",
    ].map((email) => as(email)),
  );
  const anyone = createCaller(contextFor(services, null));
  const market = await anyone.market.snapshot();
  const { spec: gold } = await anyone.market.specification({ symbol: market.contracts[0].symbol });

  /** Lists a copy of the first gold contract with other terms, and opens it for trading. */
  async function list(terms) {
    const spec = { ...gold, launchDate: market.date, ...terms };
    const actor = { userId: "system", organisationId: "exchange" };
    const reply = await engine.submit({ command: { type: "contract.list", spec }, actor, key: key() });
    expect(reply.ok).toBe(true);
    return spec;
  }

  /** Meghna's client buys from Surma's. */
  async function trade(symbol, lots, price) {
    await meghna.orders.place({ account: "001-101-C1", symbol, side: "buy", lots, price, key: key() });
    await surma.orders.place({ account: "001-201-C1", symbol, side: "sell", lots, price, key: key() });
  }

  const people = { operator, administrator, regulator, backOffice, secondOfficer, meghna, surma, anyone };
  return {
    url,
    database,
    engine,
    links,
    as,
    ...people,
    date: market.date,
    nextDate: market.nextDate,
    gold,
    list,
    trade,
  };
}
