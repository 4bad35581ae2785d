import type { Command } from "@/server/core/commands";
import type { OwnLocation } from "@/server/core/members/member.schema";
import type { Reads } from "@/server/platform/database";
import type { Sources } from "../approvals/approvals";
import { identifierOf } from "../clients/identity";
import { clientCodePrefix } from "../market/exchange";
import { found } from "../refused";

export async function ownTradingCommand(
  database: Reads,
  { id, name }: { id: string; name: string },
  locations: OwnLocation[],
): Promise<Command> {
  const bin = (await database.memberRecord.findUnique({ where: { memberId: id } }))?.bin;
  const ownAccount = {
    id: `${await clientCodePrefix(database, id)}OWN`,
    name: `${name}, own account`,
    ucc: bin ? identifierOf("bin", bin) : `MEMBER-${id}`,
  };
  return { type: "membership.set-own-trading", member: id, locations, ownAccount };
}

/** Form 6, clause E. The others stand on the default location, so withdrawing that withdraws them all. */
export async function withdrawalCommand({ database, engine }: Sources, memberId: string, address: string) {
  const member = found(await engine.read("membership", { member: memberId }));
  const withdrawn = found(member.ownLocations.find((location) => location.address === address));
  const left = withdrawn === member.ownLocations[0] ? [] : member.ownLocations.filter((one) => one !== withdrawn);
  return ownTradingCommand(database, member, left);
}
