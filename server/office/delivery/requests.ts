// Turns a delivery command into a request that a second person can read.
import type { OwnerCommand, ReviewedCommand } from "@/server/core/delivery/command.schema";
import type { Reads } from "@/server/platform/database";
import { requestApproval, type Desk } from "../approvals/approvals";
import { accountNames } from "../trading/accounts";
import { namesIn, recordsOf } from "./records";

async function namesFor(database: Reads, command: ReviewedCommand): Promise<Record<string, string>> {
  const [fined] =
    command.type === "delivery.fine-buyer" ? await recordsOf(database, "default", { number: command.id }) : [];
  const account = "account" in command ? command.account : fined?.account;
  const [nameOf, accountName] = await Promise.all([
    namesIn(database),
    accountNames(database, account ? [account] : []),
  ]);
  const codes = [
    ...("provider" in command ? [command.provider] : []),
    ...("warehouse" in command ? [command.warehouse] : []),
    ...("of" in command ? [command.id] : []),
  ];
  return {
    ...Object.fromEntries(codes.map((code) => [code, nameOf(code)])),
    ...(account && { [fined ? String(fined.id) : account]: accountName(account) }),
  };
}

export async function requestOfDesk(desk: Desk, command: ReviewedCommand, key: string) {
  return requestApproval(desk, { kind: "delivery", command, names: await namesFor(desk.database, command) }, key);
}

/** The caller has checked that the account is the member's. */
export async function requestOfColleague(desk: Desk, member: string, command: OwnerCommand, key: string) {
  const nameOf = await accountNames(desk.database, [command.account]);
  return requestApproval(
    desk,
    { kind: "goods", member, command, names: { [command.account]: nameOf(command.account) } },
    key,
  );
}
