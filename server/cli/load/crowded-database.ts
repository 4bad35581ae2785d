// The crowd's exchange in PostgreSQL, made by real commands, with a signed-in dealer at each member.
import { randomUUID } from "node:crypto";
import { makeSignature } from "better-auth/crypto";
import { Calendar } from "@/server/core/calendar/calendar";
import type { Command } from "@/server/core/commands";
import { dateOf, instantOf } from "@/server/core/formats/time";
import { EXCHANGE_ORGANISATION, SYSTEM_ACTOR, type EngineClient } from "@/server/engine/client";
import { runningClock } from "@/server/engine/clock";
import { Engine } from "@/server/engine/engine";
import { foundExchange, PostgresStore } from "@/server/engine/postgres/postgres-store";
import { memberOrganisationId } from "@/server/office/access/users";
import { openDatabase, toDateColumn, type Database } from "@/server/platform/database";
import { EVERY_MEMBER, HIGHEST_RATE } from "@/server/platform/rates/rate-limit.schema";
import { storeRateLimits } from "@/server/platform/rates/rate-limits";
import { Crowd, CROWD_SETTINGS, memberOf, MEMBERS, WIDE_LIMITS } from "./crowd";

const IN_FLIGHT = 2000;
const SESSION_MS = 24 * 60 * 60_000;

export const dealerOf = (member: string) => `dealer-${member}`;

/** Sends commands in order, many at a time. A refused one costs less than an accepted one, so none may be refused. */
export async function sendAll(engine: EngineClient, commands: Iterable<Command>, inFlight = IN_FLIGHT): Promise<void> {
  const waiting = commands[Symbol.iterator]();
  const run = randomUUID().slice(0, 8);
  let sent = 0;
  async function sendOn(): Promise<void> {
    for (let next = waiting.next(); !next.done; next = waiting.next()) {
      const command = next.value;
      const actor =
        command.type === "order.place"
          ? { userId: dealerOf(command.member), organisationId: memberOrganisationId(command.member) }
          : SYSTEM_ACTOR;
      const reply = await engine.submit({ command, actor, key: `${run}-${sent++}` });
      if (!reply.ok) throw new Error(`The crowd's ${command.type} was refused: ${JSON.stringify(reply.refusal)}`);
    }
  }
  await Promise.all(Array.from({ length: inFlight }, sendOn));
}

/** Leaves the exchange in regular trading, with no engine running. */
export async function foundCrowd(url: string, database: Database, crowd: Crowd, mode: "live" | "mock"): Promise<void> {
  const now = mode === "live" ? Date.now() : instantOf(crowd.date, "09:00:00");
  await foundExchange(database, { mode, date: crowd.date, now, settings: CROWD_SETTINGS });
  const engine = await Engine.start({ store: new PostgresStore(url, database), clock: runningClock() });
  await sendAll(engine, crowd.opening()).finally(() => engine.stop());
  const members = await database.member.findMany();
  await database.organisation.createMany({
    data: [
      { id: EXCHANGE_ORGANISATION, kind: "exchange", name: "Fictitious Exchange" },
      ...members.map(({ id, name }) => ({ id: memberOrganisationId(id), kind: "member", name, memberId: id })),
    ],
  });
  await database.user.createMany({
    data: members.map(({ id }) => ({
      id: dealerOf(id),
      name: `Fictitious dealer ${id}`,
      email: `dealer@${id}.example`,
      organisationId: memberOrganisationId(id),
      roles: ["dealer"],
    })),
  });
}

/** Gives the cookie of a dealer who is as sign-in leaves one: certified, with a second factor and a session. */
async function signInDealer(database: Database, memberId: string, secret: string): Promise<string> {
  const userId = dealerOf(memberId);
  const certificate = { nid: memberId, certificate: memberId, issuer: "None", validUntil: toDateColumn("9999-01-01") };
  await database.representative.create({ data: { userId, memberId, ...certificate } });
  await database.secondFactor.create({ data: { userId, secret: "", confirmed: true } });
  const token = randomUUID();
  await database.userSession.create({
    data: { id: userId, userId, token, expiresAt: new Date(Date.now() + SESSION_MS) },
  });
  return `haat.session_token=${encodeURIComponent(`${token}.${await makeSignature(token, secret)}`)}`;
}

export interface LiveCrowd {
  crowd: Crowd;
  /** By member. */
  cookies: Map<string, string>;
  /** What `haat serve` needs to run it. */
  environment: { DATABASE_URL: string; HAAT_SECRET: string };
}

/** A live exchange on the next trading day, which no passing midnight can end. */
export async function foundLiveCrowd(url: string, accounts: number, leastFutures = 0): Promise<LiveCrowd> {
  const date = new Calendar(CROWD_SETTINGS.weekend).nextTradingDay(dateOf(Date.now()));
  const crowd = new Crowd(accounts, date, WIDE_LIMITS, leastFutures);
  const [database, secret] = [openDatabase(url), randomUUID()];
  try {
    await foundCrowd(url, database, crowd, "live");
    await storeRateLimits(database, EVERY_MEMBER, { orders: HIGHEST_RATE, cancels: HIGHEST_RATE, reads: HIGHEST_RATE });
    const cookies = new Map<string, string>();
    for (let member = 0; member < MEMBERS; member++) {
      cookies.set(memberOf(member), await signInDealer(database, memberOf(member), secret));
    }
    return { crowd, cookies, environment: { DATABASE_URL: url, HAAT_SECRET: secret } };
  } finally {
    await database.$disconnect();
  }
}
