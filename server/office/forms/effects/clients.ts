// Form 2, and freezing or closing the account that it opens.
import { assert } from "@/server/core/assert";
import type { Command } from "@/server/core/commands";
import { accountStatusSchema } from "@/server/core/members/member.schema";
import { CLIENT_CHECKS, conflictsOf } from "../../clients/conflicts";
import { uccOf } from "../../clients/identity";
import { giveSignIns, newClients, recordClients } from "../../clients/registering";
import { notify } from "../../notices/notify";
import { found } from "../../refused";
import type { Answers } from "../definition.schema";
import { accountIdOf, checkEach, memberIdOf, type Case, type Check, type Effect } from "./effect";

export async function clientChecks(given: Case, amending?: string): Promise<Check[]> {
  const { clean } = given.reading;
  const conflicts = await conflictsOf(given.database, { memberId: memberIdOf(given), clients: [clean], amending });
  const asked = CLIENT_CHECKS.filter(
    (check) => (check !== "free-code" || clean.clientNumber) && (check !== "not-a-member" || clean.bin),
  );
  return [
    ...asked.flatMap((check) =>
      checkEach(
        check,
        conflicts.flatMap((conflict) => (conflict.check === check ? conflict.path : [])),
      ),
    ),
    { check: "not-exposed", passed: clean.exposure === "not-exposed" && clean.listedDirector === "no", advisory: true },
  ];
}

export async function registration(given: Case, clients: Answers[]): Promise<Command> {
  const member = memberIdOf(given);
  return {
    type: "membership.register-clients",
    member,
    amending: false,
    clients: await newClients(given.database, member, clients),
  };
}

export function registeredBy(command: Command | null, clients: Answers[]) {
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
    return { account: accountId, ucc: uccOf(given.reading.clean), ...invitation };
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
