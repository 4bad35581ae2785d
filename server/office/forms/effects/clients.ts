// Form 2 and what follows from it.
import { assert } from "@/server/core/assert";
import type { Command } from "@/server/core/commands";
import { accountStatusSchema } from "@/server/core/members/member.schema";
import { readClientFile, readClientRows } from "../../clients/client-file";
import { CLIENT_CHECKS, conflictsOf } from "../../clients/conflicts";
import { ownersOf } from "../../clients/identity";
import {
  contactIn,
  giveSignIns,
  knownOwners,
  newClients,
  recordClients,
  recordIdentifiers,
  signInAddresses,
} from "../../clients/registering";
import { contactOf, replaceContact } from "../../notices/contacts";
import { notify } from "../../notices/notify";
import { found } from "../../refused";
import type { Answers } from "../definition.schema";
import { answersSchema } from "../form.schema";
import { accountIdOf, memberIdOf, type Case, type Check, type Effect } from "./effect";

const CLIENTS_A_TURN = 500;

async function clientChecks(given: Case, amending?: string): Promise<Check[]> {
  const { clean } = given.reading;
  const conflicts = await conflictsOf(given.database, { memberId: memberIdOf(given), clients: [clean], amending });
  const asked = CLIENT_CHECKS.filter(
    (check) => (check !== "free-code" || clean.clientNumber) && (check !== "not-a-member" || clean.bin),
  );
  return [
    ...asked.flatMap((check): Check[] => {
      const failed = conflicts.filter((conflict) => conflict.check === check);
      return failed.length === 0
        ? [{ check, passed: true }]
        : failed.map(({ path }) => ({ check, path, passed: false }));
    }),
    { check: "not-exposed", passed: clean.exposure === "not-exposed" && clean.listedDirector === "no", advisory: true },
  ];
}

async function registration(given: Case, clients: Answers[]): Promise<Command> {
  const member = memberIdOf(given);
  return {
    type: "membership.register-clients",
    member,
    amending: false,
    clients: await newClients(given.database, member, clients),
  };
}

function registeredBy(command: Command | null, clients: Answers[]) {
  assert(command?.type === "membership.register-clients", "clients are recorded once they are registered");
  return command.clients.map(({ id }, index) => ({ accountId: id, answers: found(clients[index]) }));
}

export const client: Effect = {
  checks: (given) => clientChecks(given),
  command: (given) => registration(given, [given.reading.clean]),
  async record(given, { transaction, command }) {
    const [{ id }, memberId] = [given.application, memberIdOf(given)];
    const clients = registeredBy(command, [given.reading.clean]);
    const { accountId } = found(clients[0]);
    await recordClients(transaction, memberId, id, clients);
    const [invitation] = await giveSignIns(transaction, memberId, clients, false);
    await transaction.application.update({ where: { id }, data: { accountId } });
    const { ucc } = await transaction.account.findUniqueOrThrow({ where: { id: accountId } });
    return { account: accountId, ucc, ...invitation };
  },
};

export const clientChange: Effect = {
  async prefill({ database }, { accountId }) {
    const { id, name, record } = found(
      await database.account.findFirst({ where: { id: accountId ?? "", kind: "client" }, include: { record: true } }),
    );
    const { email, mobile } = await contactOf(database, { account: id });
    const onFile = record ? answersSchema.parse(record.answers) : { name, email: email ?? "", mobile: mobile ?? "" };
    const unsigned = {
      truthful: "",
      signature: "",
      jointSignature: "",
      secondSignatory: "",
      thirdSignatory: "",
      signedOn: "",
    };
    return { ...onFile, ...unsigned };
  },
  checks: (given) => clientChecks(given, accountIdOf(given)),
  async command(given) {
    const { database, reading } = given;
    const { id, ucc } = await database.account.findUniqueOrThrow({ where: { id: accountIdOf(given) } });
    const sameOwner = knownOwners(await ownersOf(database, [reading.clean]), reading.clean).filter(
      (code) => code !== ucc,
    );
    const clients = [{ id, name: reading.clean.name ?? "", ucc, sameOwner }];
    return { type: "membership.register-clients", member: memberIdOf(given), amending: true, clients };
  },
  async record(given, { transaction }) {
    const [accountId, memberId, answers] = [accountIdOf(given), memberIdOf(given), given.reading.clean];
    await recordIdentifiers(transaction, [{ accountId, answers }]);
    const data = { answers, applicationId: given.application.id };
    await transaction.clientRecord.upsert({
      where: { accountId },
      create: { accountId, memberId, ...data },
      update: data,
    });
    await replaceContact(transaction, memberId, accountId, contactIn(answers));
    const [email] = await signInAddresses(transaction, [{ accountId, answers }]);
    await transaction.user.updateMany({ where: { accountId, email: { not: answers.email } }, data: { email } });
    await transaction.user.updateMany({ where: { accountId }, data: { name: answers.name } });
    await notify(transaction, {
      to: { account: accountId },
      content: { kind: "particulars-changed", account: accountId },
    });
    return {};
  },
};

export const clientStatus: Effect = {
  command(given) {
    const { status, reason = "" } = given.reading.clean;
    const about = { member: memberIdOf(given), account: accountIdOf(given) };
    return Promise.resolve({
      type: "membership.set-account-status",
      ...about,
      status: accountStatusSchema.parse(status),
      reason,
    });
  },
  async record(given, { transaction }) {
    const [account, status] = [accountIdOf(given), accountStatusSchema.parse(given.reading.clean.status)];
    await notify(transaction, { to: { account }, content: { kind: "account-status", account, status } });
    return { status };
  },
};

async function fileOf({ database, application }: Case): Promise<Buffer> {
  const where = { applicationId: application.id, slot: "clientFile" };
  return Buffer.from(found(await database.attachment.findFirst({ where })).content);
}

/** So that one delivery reads its file once. */
const filesRead = new WeakMap<Case, Answers[]>();

async function clientsIn(given: Case): Promise<Answers[]> {
  return filesRead.get(given) ?? (await readClientRows(await fileOf(given), given.asOf)).clients;
}

export const clientImport: Effect = {
  heavy: true,
  async checks(given) {
    await given.advance?.(2);
    const { rows, problems } = await readClientFile(given.database, memberIdOf(given), await fileOf(given), given.asOf);
    if (rows) filesRead.set(given, rows);
    await given.advance?.(20);
    const faulty = [...new Set(problems?.flatMap((problem) => ("row" in problem ? problem.row : [])))];
    return [
      {
        check: "file-holds",
        passed: rows !== null,
        figures: { count: faulty.length, rows: faulty.slice(0, 20).join(", ") },
      },
    ];
  },
  command: async (given) => registration(given, await clientsIn(given)),
  async record(given, { transaction, command }) {
    const [clients, memberId] = [registeredBy(command, await clientsIn(given)), memberIdOf(given)];
    for (let start = 0; start < clients.length; start += CLIENTS_A_TURN) {
      await given.advance?.(30 + Math.floor((70 * start) / clients.length));
      const some = clients.slice(start, start + CLIENTS_A_TURN);
      await recordClients(transaction, memberId, given.application.id, some);
      await giveSignIns(transaction, memberId, some, true);
    }
    return { count: clients.length };
  },
};
