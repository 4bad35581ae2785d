// A file of clients.
import { readClientFile, readClientRows } from "../../clients/client-file";
import { giveSignIns, recordClients } from "../../clients/registering";
import { found } from "../../refused";
import type { Answers } from "../definition.schema";
import { registeredBy, registration } from "./clients";
import { memberIdOf, type Case, type Effect } from "./effect";

const CLIENTS_A_TURN = 500;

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
