// Reg. 25(5)-(6): a trading broker has one clearing member at a time.
import { post, postingsOf } from "../clearing/ledger";
import type { Exchange } from "../exchange";
import { revalueMember } from "../risk/collateral";
import { countAccount } from "../risk/margin";
import type { Member } from "./member";

function moveDues(exchange: Exchange, broker: Member, from: Member, to: Member): void {
  const paisa = broker.clearing.penaltiesPaisa + broker.clearing.otherDuesPaisa;
  post(exchange, "dues-moved", broker.id, postingsOf(paisa, ["settlement", to.id], ["settlement", from.id]));
  from.risk.state.duesPaisa -= Number(paisa);
  to.risk.state.duesPaisa += Number(paisa);
}

/** The new clearing member takes on the broker's margin, and all of its day since the last close. */
export function changeClearer(exchange: Exchange, broker: Member, clearer: Member): void {
  const former = broker.clearer;
  for (const account of broker.accounts) countAccount(exchange, account, -1);
  broker.clearer = clearer;
  for (const account of broker.accounts) countAccount(exchange, account, 1);
  moveDues(exchange, broker, former, clearer);
  broker.risk.state.subLimitPaisa = null;
  exchange.emit({ type: "clearer-changed", member: broker.id, clearedBy: clearer.id });
  for (const member of [broker, former, clearer]) {
    exchange.changes.members.add(member);
    revalueMember(exchange, member);
  }
}
