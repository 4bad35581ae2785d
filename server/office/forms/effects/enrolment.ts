// Forms 1 and 16: reg. 3 to 7.
import { z } from "zod";
import { assert } from "@/server/core/assert";
import { Exact } from "@/server/core/formats/decimals";
import { formatTaka } from "@/server/core/formats/money";
import { memberCategorySchema } from "@/server/core/members/member.schema";
import { Prisma, toDateColumn } from "@/server/platform/database";
import { memberOrganisationId } from "../../access/users";
import { identifierOf } from "../../clients/identity";
import { isShortOfCapital } from "../../members/capital";
import { recipientOf } from "../../notices/recipients";
import { checkEach, type Case, type Check, type Done, type Effect } from "./effect";
import { appoint, register, representativeSchema, servingElsewhere, takenAddresses } from "./people";

const text = z.string();

const applicantSchema = z.object({
  name: text,
  address: text,
  email: text,
  commissionRegistration: text,
  paidUpCapital: text,
  bankName: text,
  routing: text,
  settlementAccount: text,
  administratorName: text,
  administratorEmail: text,
});

const brokerSchema = applicantSchema.extend({
  trecId: text,
  bin: text,
  category: memberCategorySchema,
  clearedBy: text,
  clientAccount: text,
  netWorth: text,
  netWorthOn: text,
  complianceName: text,
  complianceEmail: text,
  representatives: z.array(representativeSchema),
});

function accountOf({ bankName, routing, settlementAccount }: z.infer<typeof applicantSchema>) {
  return settlementAccount === "" ? undefined : { bank: bankName, routing, number: settlementAccount };
}

export function capitalChecks(
  { settings }: Case,
  category: string,
  figures: { netWorth: string; paidUpCapital: string },
): Check[] {
  const atLeast = (check: Check["check"], path: keyof typeof figures, least: string): Check => ({
    ...{ check, path, passed: new Exact(figures[path]).gte(least) },
    figures: { least: formatTaka(least), amount: formatTaka(figures[path]) },
  });
  return [
    ...(category === "full-clearing" ? [atLeast("capital", "paidUpCapital", settings.fullClearingCapital)] : []),
    atLeast("net-worth", "netWorth", settings.leastNetWorth),
  ];
}

/** Reg. 22(3): a member whose last filing fell short takes on no new business. */
export async function soundness({ database, settings }: Case, memberId: string, path?: string): Promise<Check> {
  const member = await database.member.findUniqueOrThrow({ where: { id: memberId }, include: { record: true } });
  return { check: "sound", passed: !isShortOfCapital(settings, member), path, figures: { name: member.name } };
}

/** The clearing house debits this account, so it must not be one that it knows as a member's already. */
export async function accountChecks({ database, reading: { clean } }: Case): Promise<Check[]> {
  if (clean.settlementAccount === undefined) return [];
  const holders = await database.$queryRaw<unknown[]>`
    SELECT id FROM "Member" WHERE clearing#>>'{settlementAccount,number}' = ${clean.settlementAccount}
      AND left(clearing#>>'{settlementAccount,routing}', 3) = left(${clean.routing}, 3) AND membership->>'surrenderedOn' IS NULL`;
  return [{ check: "own-account", passed: holders.length === 0, path: "settlementAccount" }];
}

async function addressChecks({ database, reading }: Case): Promise<Check[]> {
  const named = Object.entries(reading.clean).filter(([path]) =>
    /^(administratorEmail|complianceEmail|representatives\.\d+\.email)$/.test(path),
  );
  const taken = await takenAddresses(
    database,
    null,
    named.map(([, email]) => email),
  );
  // The administrator may hold another post too. The compliance officer and each representative are separate people.
  const posts = named.filter(([path]) => path !== "administratorEmail");
  const twice = posts.filter(([, email], index) => posts.findIndex(([, other]) => other === email) < index);
  return checkEach(
    "free-addresses",
    [...named.filter(([, email]) => taken.includes(email)), ...twice].map(([path]) => path),
  );
}

/** What every member begins with. Its administrator also works in its back office until it has invited others. */
async function admit({ application, reading }: Case, { transaction, command }: Done) {
  assert(command?.type === "member.enrol", "a member is recorded once it is enrolled");
  const memberId = command.enrolment.id;
  const { name, email, address, commissionRegistration, administratorName, administratorEmail } = applicantSchema.parse(
    reading.values,
  );
  await transaction.organisation.create({
    data: { id: memberOrganisationId(memberId), kind: "member", name, memberId },
  });
  await transaction.contact.create({
    data: { recipient: recipientOf({ member: memberId }), memberId, email, postalAddress: address },
  });
  await transaction.letterhead.create({ data: { memberId, registration: commissionRegistration.slice(0, 60) } });
  await transaction.application.update({ where: { id: application.id }, data: { memberId } });
  const administrator = { name: administratorName, email: administratorEmail };
  const { id, link = "" } = await appoint(transaction, memberId, administrator, [
    "member-administrator",
    "back-office",
  ]);
  return { member: memberId, signIn: id, link };
}

export const brokerEnrolment: Effect = {
  async checks(given) {
    const { database, settings, reading } = given;
    const broker = brokerSchema.parse(reading.values);
    const { representatives, trecId, bin } = broker;
    const [least, count] = [settings.leastRepresentatives, representatives.length];
    const elsewhere = await servingElsewhere(database, null, representatives);
    const asClient = await database.$queryRaw<unknown[]>`
      SELECT id FROM "ClientIdentifier" JOIN "Account" ON id = "accountId"
      WHERE identifier = ${identifierOf("bin", bin)} AND status <> 'closed'`;
    const sameId = await database.member.count({ where: { id: trecId } });
    const sameBin = await database.memberRecord.count({
      where: { bin, member: { membership: { path: ["surrenderedOn"], equals: Prisma.JsonNull } } },
    });
    return [
      ...checkEach("new-member", [...(sameId > 0 ? ["trecId"] : []), ...(sameBin > 0 ? ["bin"] : [])]),
      {
        check: "representatives",
        passed: count >= least,
        path: `representatives.${count - 1}.name`,
        figures: { least, count },
      },
      ...checkEach(
        "one-broker",
        elsewhere.map((index) => `representatives.${index}.nid`),
      ),
      { check: "not-a-client", passed: asClient.length === 0, path: "bin" },
      ...(await addressChecks(given)),
      ...(await accountChecks(given)),
      ...(broker.clearedBy ? [await soundness(given, broker.clearedBy, "clearedBy")] : []),
      ...capitalChecks(given, broker.category, broker),
    ];
  },
  command({ reading }) {
    const broker = brokerSchema.parse(reading.values);
    const enrolment = {
      id: broker.trecId,
      name: broker.name,
      category: broker.category,
      clearedBy: broker.clearedBy || null,
    };
    return Promise.resolve({ type: "member.enrol", enrolment, settlementAccount: accountOf(broker) });
  },
  async record(given, done) {
    const { transaction } = done;
    const broker = brokerSchema.parse(given.reading.values);
    const outcome = await admit(given, done);
    const { bin, netWorth, paidUpCapital, clientAccount: clientBankAccount } = broker;
    const memberId = outcome.member;
    await transaction.memberRecord.create({
      data: { memberId, bin, netWorth, paidUpCapital, clientBankAccount, netWorthOn: toDateColumn(broker.netWorthOn) },
    });
    await appoint(transaction, memberId, { name: broker.complianceName, email: broker.complianceEmail }, [
      "compliance",
    ]);
    for (const person of broker.representatives) await register(transaction, memberId, person);
    return outcome;
  },
};

export const participantEnrolment: Effect = {
  checks: async (given) => [...(await addressChecks(given)), ...(await accountChecks(given))],
  /** It has no TREC, so the exchange numbers it. */
  async command({ database, reading }) {
    const participant = applicantSchema.parse(reading.values);
    const taken = new Set((await database.member.findMany({ select: { id: true } })).map(({ id }) => id));
    let number = 1;
    while (taken.has(`CP${number}`)) number++;
    const enrolment = {
      id: `CP${number}`,
      name: participant.name,
      category: "clearing-participant",
      clearedBy: null,
    } as const;
    return { type: "member.enrol", enrolment, settlementAccount: accountOf(participant) };
  },
  async record(given, done) {
    const outcome = await admit(given, done);
    const { paidUpCapital } = applicantSchema.parse(given.reading.values);
    await done.transaction.memberRecord.create({ data: { memberId: outcome.member, paidUpCapital } });
    return outcome;
  },
};
