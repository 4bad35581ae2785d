// Turns a delivery command into a request that a second person can read.
import type { Command } from "@/server/core/commands";
import type { OwnerCommand, ReviewedCommand } from "@/server/core/delivery/command.schema";
import type { Reads } from "@/server/platform/database";
import { requestApproval, type Desk } from "../approvals/approvals";
import { scopeOf } from "../access/viewer";
import { accountIn, accountNames } from "../trading/accounts";
import { namesIn, recordsOf } from "./records";

type Send = (command: Command, key: string) => Promise<unknown>;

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

const PARTING: OwnerCommand["type"][] = ["delivery.transfer", "delivery.request-withdrawal"];

/** A client acts alone on their own goods. A broker's staff part with them only with a colleague's approval. */
export async function actAsOwner(desk: Desk & { send: Send }, command: OwnerCommand, key: string) {
  const { viewer, engine, send } = desk;
  const scope = scopeOf(viewer);
  const [member, { id, name }] = [scope.memberId, await accountIn(engine, scope, command.account)];
  const waits = viewer.accountId === null && PARTING.includes(command.type);
  if (waits) await requestApproval(desk, { kind: "goods", member, command, names: { [id]: name } }, key);
  // Keys are the broker's, so a client's are kept apart from its orders' and from other clients'.
  else await send({ ...command, member }, `${viewer.userId} ${key}`);
  return { waits };
}
