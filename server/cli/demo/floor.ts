import { randomUUID } from "node:crypto";
import type { Command, OrderCommand } from "@/server/core/commands";
import { SYSTEM_ACTOR, type Actor, type EngineClient } from "@/server/engine/client";
import type { Reads } from "@/server/platform/database";
import { BROKERS, simulatedTraderEmail } from "./participants";

/** Sends the demo's commands through the same engine, and the same checks, as anyone's. */
export class Floor {
  private constructor(
    readonly engine: EngineClient,
    private readonly actors: Map<string | null, Actor>,
  ) {}

  static async open(database: Reads, engine: EngineClient): Promise<Floor> {
    const users = await database.user.findMany({
      where: { email: { in: BROKERS.map((broker) => simulatedTraderEmail(broker.id)) } },
      include: { organisation: true },
    });
    const actors = users.map(
      ({ id, organisation }) => [organisation.memberId, { userId: id, organisationId: organisation.id }] as const,
    );
    return new Floor(engine, new Map(actors));
  }

  /** For setting the market up, where a refusal is a fault in the demo. */
  async arrange(command: Command): Promise<void> {
    const reply = await this.engine.submit({ command, actor: SYSTEM_ACTOR, key: randomUUID() });
    if (!reply.ok) throw new Error(`The demo's ${command.type} was refused: ${JSON.stringify(reply.refusal)}`);
  }

  /** A simulated order may be refused like any other, and that is no fault. */
  async trade(command: OrderCommand): Promise<void> {
    const actor = this.actors.get(command.member);
    if (actor) await this.engine.submit({ command, actor, key: `SIM-${randomUUID().slice(-12)}` });
  }
}
