import { stringify } from "csv-stringify/sync";
import { expect, test } from "vitest";
import { person } from "../forms/testing/answers";
import { readClientRows } from "./client-file";
import { clientRows } from "./testing/client-rows";

async function read(changes) {
  const client = person(1, { accountType: "joint", jointName: "A partner", jointFatherName: "A father" });
  const second = { jointBankAccount: "0210000002", jointBranch: "Agrabad", jointRouting: "099150101" };
  const rows = clientRows([
    { ...client, ...second },
    { ...client, ...second, ...changes },
  ]).toSpliced(1, 1);
  const { clients, problems } = await readClientRows(Buffer.from(stringify(rows)), client.signedOn);
  return problems.length > 0 ? problems.map(({ row, column, problem }) => [row, column, problem]) : clients[0];
}

test.each(["2100000011.0", "2100000011.00", "২১০০০০০০১১.০০"])(
  "an account number that was saved as the number %s does not gain zeros",
  async (number) => {
    expect(await read({ bankAccount: number, jointBankAccount: number })).toEqual([
      [2, "Bank account", "damaged"],
      [2, "Joint bank account", "damaged"],
    ]);
  },
);

test("a bank's own points between the digits are dropped", async () => {
  expect(await read({ bankAccount: "105.110.000", jointBankAccount: "0105.1100" })).toMatchObject({
    bankAccount: "105110000",
    jointBankAccount: "01051100",
  });
});
