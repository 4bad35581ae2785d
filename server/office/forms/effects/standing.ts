// What an enrolled member files with the membership and risk desks.
import { z } from "zod";
import { Exact } from "@/server/core/formats/decimals";
import { formatTaka } from "@/server/core/formats/money";
import { formatDate } from "@/server/core/formats/time";
import { toDateColumn } from "@/server/platform/database";
import { countPending } from "../../complaints/register";
import { notify } from "../../notices/notify";
import { found } from "../../refused";
import { shortestNid } from "../field-types.schema";
import { accountIdOf, checkEach, memberIdOf, type Case, type Check, type Effect } from "./effect";
import { capitalChecks, soundness } from "./enrolment";
import { register, representativeSchema, servingElsewhere, takenAddresses } from "./people";

const text = z.string();

export async function memberOf(given: Case) {
  return found(await given.engine.read("membership", { member: memberIdOf(given) }));
}

export const representative: Effect = {
  async checks(given) {
    const [{ database }, memberId] = [given, memberIdOf(given)];
    const person = representativeSchema.parse(given.reading.values);
    const servingNid = shortestNid(person.nid);
    const [elsewhere, taken] = [
      await servingElsewhere(database, memberId, [person]),
      await takenAddresses(database, memberId, [person.email]),
    ];
    // A renewal gives the NID and the address that are on the register, and not one of them with another.
    const mismatched = await database.representative.count({
      where: {
        memberId,
        OR: [
          { servingNid, user: { email: { not: person.email } } },
          { servingNid: { not: servingNid }, user: { email: person.email } },
        ],
      },
    });
    return [
      ...checkEach("one-broker", elsewhere.length > 0 ? ["nid"] : []),
      ...checkEach("free-addresses", taken.length + mismatched > 0 ? ["email"] : []),
    ];
  },
  async record(given, { transaction }) {
    const person = representativeSchema.parse(given.reading.values);
    await register(transaction, memberIdOf(given), person);
    return { name: person.name, until: formatDate(person.certificateValidUntil) };
  },
};

export const clearingAgreement: Effect = {
  checks: async (given) => [await soundness(given, given.reading.clean.clearedBy ?? "", "clearedBy")],
  command: (given) =>
    Promise.resolve({
      type: "membership.move-agreement",
      member: memberIdOf(given),
      clearedBy: given.reading.clean.clearedBy ?? "",
    }),
  record: async (given) => ({ name: (await memberOf(given)).clearer?.name ?? "" }),
};

const filingSchema = z.object({ netWorth: text, paidUpCapital: text, netWorthOn: text });

async function filingChecks(given: Case): Promise<Check[]> {
  return capitalChecks(given, (await memberOf(given)).category, filingSchema.parse(given.reading.values));
}

/** A filing that falls short is taken all the same, since that is what the exchange most needs to know. */
export const netWorth: Effect = {
  async checks(given) {
    const netWorthOn = { gt: toDateColumn(filingSchema.parse(given.reading.values).netWorthOn) };
    const later = await given.database.memberRecord.count({ where: { memberId: memberIdOf(given), netWorthOn } });
    return [
      { check: "latest-filing", passed: later === 0, path: "netWorthOn" },
      ...(await filingChecks(given)).map((check) => ({ ...check, advisory: true })),
    ];
  },
  async record(given, { transaction }) {
    const [memberId, filing] = [memberIdOf(given), filingSchema.parse(given.reading.values)];
    const data = { ...filing, netWorthOn: toDateColumn(filing.netWorthOn) };
    await transaction.memberRecord.upsert({ where: { memberId }, create: { memberId, ...data }, update: data });
    const short = (await filingChecks(given)).some((check) => !check.passed);
    const told = short ? [{ member: memberId }, { desk: "risk" as const }] : [];
    await notify(
      transaction,
      told.map((to) => ({ to, content: { kind: "capital-short", member: memberId } })),
    );
    return { short: short ? "yes" : "no" };
  },
};

export const surrender: Effect = {
  async checks(given) {
    const where = { memberId: memberIdOf(given), status: { in: ["lodged", "appealed"] } };
    const count = await given.database.protectionClaim.count({ where });
    const pending = await countPending(given.database, { memberId: where.memberId });
    return [
      { check: "no-claims", passed: count === 0, figures: { count } },
      { check: "none-pending", passed: pending === 0, figures: { count: pending } },
    ];
  },
  command: (given) =>
    Promise.resolve({
      type: "membership.surrender",
      member: memberIdOf(given),
      reference: `Surrender, application ${given.application.number}`,
    }),
  async record(given, { transaction, events }) {
    const where = { memberId: memberIdOf(given), endedOn: null };
    await transaction.representative.updateMany({
      where,
      data: { endedOn: toDateColumn(given.today), servingNid: null },
    });
    const movements = events.flatMap((event) => (event.type === "collateral-moved" ? event.movement : []));
    const cash = Exact.sum(0, ...movements.flatMap((movement) => ("amount" in movement ? movement.amount : [])));
    return {
      amount: formatTaka(cash.toFixed()),
      pledges: movements.filter(({ action }) => action === "release").length,
    };
  },
};

const hedgeSchema = z.object({ commodity: text, lots: z.coerce.number(), until: text, physicalExposure: text });

export const hedgeLimit: Effect = {
  command(given) {
    const { physicalExposure: reason, ...limit } = hedgeSchema.parse(given.reading.values);
    return Promise.resolve({ type: "risk.grant-hedge-limit", account: accountIdOf(given), ...limit, reason });
  },
  record({ reading }) {
    const { commodity, lots, until } = hedgeSchema.parse(reading.values);
    return Promise.resolve({ commodity, lots, until: formatDate(until) });
  },
};
