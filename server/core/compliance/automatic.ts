// The fines that the close of a day imposes by itself, in time for that day's obligation.
import type { Exchange } from "../exchange";
import { paisaToTaka } from "../formats/money";
import { byId, type Member } from "../members/member";
import type { Sighting } from "./fine.schema";
import { impose } from "./fines";

/** Reg. 15(1)(c)(ii). A close is one instance for a broker, however many of its limits and accounts are over. */
export function fineLimitBreaches(exchange: Exchange, seen: Map<Member, Sighting[]>): void {
  if (!exchange.settings.automaticFines.includes("position-limit")) return;
  for (const member of byId(seen.keys())) {
    const breaches = [{ violation: "position-limit" as const, grounds: "" }];
    impose(exchange, { member: member.id, breaches, matter: exchange.date }, seen.get(member));
  }
}

function turnoverOf({ accounts }: Member): bigint {
  const positions = accounts.flatMap((account) => account.positions);
  return positions.reduce((sum, position) => sum + BigInt(position.brokeredPaisa), 0n);
}

/** Reg. 10. The rate turns on the broker's turnover for the day, which is known only now. */
export function fineCodeCorrections(exchange: Exchange): void {
  if (!exchange.settings.automaticFines.includes("client-code-modified")) return;
  for (const member of byId(exchange.members.values())) {
    const { correctedOn, correctedPaisa } = member.membership;
    if (correctedOn !== exchange.date || correctedPaisa === 0) continue;
    const facts = { base: paisaToTaka(correctedPaisa), turnover: paisaToTaka(turnoverOf(member)) };
    const breaches = [{ violation: "client-code-modified" as const, ...facts, grounds: "" }];
    impose(exchange, { member: member.id, breaches, matter: exchange.date });
  }
}
