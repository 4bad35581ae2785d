// `haat init`, and `haat reset-access` for when no administrator can sign in.
import { Calendar } from "@/server/core/calendar/calendar";
import { dateOf, formatDate } from "@/server/core/formats/time";
import { DEFAULT_SETTINGS } from "@/server/core/settings.schema";
import { EXCHANGE_ORGANISATION, SYSTEM_ACTOR } from "@/server/engine/client";
import { foundExchange } from "@/server/engine/postgres/postgres-store";
import type { Person } from "@/server/office/access/access.schema";
import { filingAs } from "@/server/office/access/audit";
import { addressOf } from "@/server/office/access/links";
import { resetAccess, userNamed } from "@/server/office/access/passwords";
import { inviteUser } from "@/server/office/access/staff";
import { readConfig, type Config } from "@/server/platform/config";
import type { Database } from "@/server/platform/database";
import { Failure } from "@/server/platform/failure";
import { Shutdown } from "../shutdown";
import { openStorage, secretOf, withExchange } from "../storage";

export interface InitOptions {
  name: string;
  exchangeId: string;
  admin: Person[];
  firstDay?: string;
}

const joinAddress = (config: Config, link: string) =>
  addressOf({ secret: secretOf(config), portal: config.url }, "join", link);

function firstDayOf({ firstDay }: InitOptions): string {
  const [calendar, today] = [new Calendar(DEFAULT_SETTINGS.weekend), dateOf(Date.now())];
  if (firstDay === undefined) return calendar.isTradingDay(today) ? today : calendar.nextTradingDay(today);
  if (firstDay < today) throw new Failure("The first day cannot be in the past.");
  if (!calendar.isTradingDay(firstDay)) throw new Failure("The first day cannot be a Friday or a Saturday.");
  return firstDay;
}

/** Gives each administrator's link. They run the market too, until they have invited others to. */
function found(database: Database, { name, exchangeId, admin }: InitOptions, date: string): Promise<string[]> {
  return filingAs(database, SYSTEM_ACTOR, "exchange.init", { name, date })(async (transaction) => {
    if ((await transaction.exchange.count()) > 0) {
      throw new Failure("This database holds an exchange already. Point DATABASE_URL or HAAT_DATA elsewhere.");
    }
    await foundExchange(transaction, { mode: "live", date, now: Date.now(), settings: DEFAULT_SETTINGS });
    await transaction.organisation.create({
      data: { id: EXCHANGE_ORGANISATION, kind: "exchange", name, code: exchangeId },
    });
    const links: string[] = [];
    for (const person of admin) {
      const user = { ...person, organisationId: EXCHANGE_ORGANISATION };
      links.push((await inviteUser(transaction, { ...user, roles: ["exchange-administrator", "operations"] })).link);
    }
    return { subject: name, result: links };
  });
}

export async function runInit(options: InitOptions): Promise<void> {
  const { name, admin } = options;
  if (admin.length < 2 || new Set(admin.map(({ email }) => email)).size < admin.length) {
    throw new Failure(
      "Give --admin at least twice, for different people: many changes need a second person's approval.",
    );
  }
  const [config, date, shutdown] = [readConfig(), firstDayOf(options), new Shutdown()];
  await shutdown.after(async () => {
    const links = await found((await openStorage(config, shutdown)).database, options, date);
    console.log(`${name} has been created. Its first business day is ${formatDate(date)}.\n`);
    console.log("Run `haat serve`, and give each administrator their own link. It works once, within seven days.\n");
    for (const [index, link] of links.entries())
      console.log(`  ${admin[index]?.email}\n  ${joinAddress(config, link)}\n`);
  });
}

export async function runResetAccess(name: string): Promise<void> {
  const config = readConfig();
  const link = await withExchange(config, async (database) => {
    const user = await userNamed(database, name.trim().toLowerCase());
    if (!user || user.disabled) throw new Failure(`No user who can sign in is called ${name}.`);
    const actor = { ...SYSTEM_ACTOR, organisationId: user.organisationId };
    return filingAs(
      database,
      actor,
      "users.resetAccess",
      {},
    )(async (transaction) => {
      return { subject: name, result: await resetAccess(transaction, user) };
    });
  });
  console.log(
    `Their password and authenticator no longer work. They can choose new ones at\n\n  ${joinAddress(config, link)}`,
  );
}
