// The crowd's exchange in memory, with nothing but the core.
import type { Command } from "@/server/core/commands";
import type { ContractSpec } from "@/server/core/contracts/contract.schema";
import type { ExchangeEvent } from "@/server/core/events";
import { Exchange } from "@/server/core/exchange";
import { execute } from "@/server/core/execute";
import { instantOf } from "@/server/core/formats/time";
import { Crowd, CROWD_SETTINGS, MOCK_DATE, placing } from "../load/crowd";

const ORIGIN = { userId: "bench", key: "bench" };
/** The engine hands its changes over once a batch. */
const BATCH = 1000;

export class CrowdedMarket {
  readonly exchange = new Exchange({
    mode: "mock",
    date: MOCK_DATE,
    now: instantOf(MOCK_DATE, "09:00:00"),
    settings: CROWD_SETTINGS,
  });
  readonly crowd: Crowd;
  private sent = 0;

  constructor(accounts: number, terms?: Partial<ContractSpec>) {
    this.crowd = new Crowd(accounts, MOCK_DATE, terms);
    // Commands arrive parsed, with each string in one piece.
    for (const command of this.crowd.opening()) this.send(structuredClone(command));
  }

  /** Has every account carry a position in each traded contract. They take them in pairs, so their count is even. */
  withPositions(): this {
    for (const [index, future] of this.crowd.traded.entries()) {
      for (let account = 0; account < this.crowd.accounts; account++) {
        this.send(placing(account, future, (account + index) % 2 === 0 ? "buy" : "sell", 2, future.baseTicks));
      }
    }
    this.send({ type: "day.close", date: MOCK_DATE });
    this.send({ type: "session.advance", symbol: null, to: "regular" });
    return this;
  }

  /** A refused command costs less than an accepted one, so none may be refused, but for naming an order that has gone. */
  send(command: Command): ExchangeEvent[] {
    const outcome = execute(this.exchange, command, this.exchange.now, ORIGIN);
    if (++this.sent % BATCH === 0) this.exchange.takeChanges();
    if (outcome.ok) return outcome.events;
    if (outcome.refusal.code === "not-open") return [];
    throw new Error(`The benchmark's ${command.type} was refused: ${JSON.stringify(outcome.refusal)}`);
  }
}
