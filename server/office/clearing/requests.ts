// Turns a clearing command into a request that a second person can read.
import type { ClearingSettings } from "@/server/core/clearing/clearing-settings.schema";
import { clearingSettingsSchema } from "@/server/core/clearing/clearing-settings.schema";
import type { ClearingCommand, OfficerCommand } from "@/server/core/clearing/command.schema";
import { EXCHANGE_ORGANISATION } from "@/server/engine/client";
import type { Queries } from "@/server/platform/database";
import { requestsUnderWay } from "../approvals/approval-list";
import { requestApproval, UNDER_WAY, type Desk, type Sources } from "../approvals/approvals";
import { settingsDifference } from "../market/settings";
import { Refused } from "../refused";
import type { CommandRequest } from "./clearing-request.schema";

type Context = Pick<CommandRequest, "names" | "figures">;

function codesIn(command: ClearingCommand): { members: (string | null)[]; accounts: (string | null)[] } {
  const member = "member" in command ? command.member : null;
  switch (command.type) {
    case "clearing.move-clients":
      return { members: [member, command.to, ...command.brokers], accounts: command.accounts };
    case "clearing.declare-defaulter": {
      const { associates } = command;
      return {
        members: [member, ...associates.map((one) => one.member)],
        accounts: associates.map((one) => one.account),
      };
    }
    case "clearing.change-brokerage":
      return { members: [member], accounts: "account" in command.change ? [command.change.account] : [] };
    case "clearing.transfer-to-broker":
      return { members: [member], accounts: command.lines.map(({ account }) => account) };
    case "clearing.appoint-custodian":
      return { members: [member, command.custodian], accounts: [command.account] };
    default:
      return {
        members: [member],
        accounts: "account" in command && typeof command.account === "string" ? [command.account] : [],
      };
  }
}

async function namesIn({ database }: Sources, command: ClearingCommand): Promise<Context["names"]> {
  const { members, accounts } = codesIn(command);
  const among = (ids: (string | null)[]) => ({ where: { id: { in: ids.filter((id) => id !== null) } } });
  const named = await Promise.all([
    database.member.findMany(among(members)),
    database.account.findMany(among(accounts)),
  ]);
  return Object.fromEntries(named.flat().map(({ id, name }) => [id, name]));
}

/** What the command would do, as things stand. */
async function outlookOf({ engine }: Sources, command: ClearingCommand): Promise<Partial<Context>> {
  switch (command.type) {
    case "clearing.apply-waterfall":
      return { figures: (await engine.read("clearingMember", command))?.waterfall };
    case "clearing.realise-collateral": {
      const pledges = (await engine.read("clearingMember", command))?.pledges;
      const item = pledges?.find(({ id }) => id === command.collateralId);
      return item ? { names: { pledge: `${item.issuer}, ${item.reference}` }, figures: { value: item.value } } : {};
    }
    case "clearing.pay-demand": {
      const demand = (await engine.read("demands", command)).find(({ id }) => id === command.demandId);
      return demand ? { names: { demand: demand.kind }, figures: { amount: demand.amount, late: demand.late } } : {};
    }
    default:
      return {};
  }
}

/** So that one thing is not asked for twice, nor one bank transfer entered twice. */
function refusingSame({ kind, command }: CommandRequest) {
  const transfer = "reference" in command && "amount" in command;
  return async (transaction: Queries): Promise<void> => {
    const status = { in: transfer ? [...UNDER_WAY, "applied"] : UNDER_WAY };
    const where = { kind, status, request: { path: ["command"], equals: command } };
    if ((await transaction.approval.count({ where })) === 0) return;
    throw new Refused(
      transfer ? { code: "repeated-transfer", reference: command.reference } : { code: "already-requested" },
    );
  };
}

export async function requestCommand(
  desk: Desk,
  kind: CommandRequest["kind"],
  command: ClearingCommand,
  key: string,
  given: Partial<Context> = {},
) {
  const [names, outlook] = await Promise.all([namesIn(desk, command), outlookOf(desk, command)]);
  const request = {
    kind,
    command,
    member: "member" in command ? command.member : null,
    names: { ...names, ...outlook.names, ...given.names },
    figures: { ...outlook.figures, ...given.figures },
  };
  return requestApproval(desk, request, key, refusingSame(request));
}

export function requestAsOfficer(desk: Desk, command: OfficerCommand, key: string) {
  return requestCommand(desk, command.type === "clearing.move-clients" ? "porting" : "clearing", command, key);
}

export async function clearingSettings({ database, engine }: Sources) {
  const [settings, requests] = await Promise.all([
    engine.read("settings", undefined),
    requestsUnderWay(database, EXCHANGE_ORGANISATION, "clearing-settings"),
  ]);
  return { settings: clearingSettingsSchema.strip().parse(settings), changeWaiting: requests.length > 0 };
}

export async function requestClearingSettings(
  desk: Desk,
  wanted: Partial<ClearingSettings>,
  reason: string,
  key: string,
) {
  return requestApproval(desk, { kind: "clearing-settings", ...(await settingsDifference(desk, wanted)), reason }, key);
}
