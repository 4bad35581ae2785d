// Two engines, two web servers and a FIX gateway on one PostgreSQL.
import { assert } from "@/server/core/assert";
import { withConnection } from "@/server/platform/postgres/connection";
import { tryPort } from "@/server/platform/ports";
import type { Role } from "../live/roles";
import type { LiveCrowd } from "../load/crowded-database";
import { LOOPBACK, Part } from "../load/part";

export interface Place {
  role: Role;
  port: number;
  part: Part;
}

export class Cluster {
  readonly places: Place[] = [];

  constructor(
    private readonly environment: LiveCrowd["environment"],
    private readonly engineUrl: string,
  ) {}

  get webs(): Place[] {
    return this.places.filter(({ role }) => role === "web");
  }

  get gateway(): Place {
    const place = this.places.find(({ role }) => role === "fix");
    assert(place, "the cluster has started");
    return place;
  }

  async start(): Promise<void> {
    // One at a time, so that no port is handed out twice.
    for (const role of ["engine", "engine", "web", "web", "fix"] as const) {
      const port = await this.unusedPort();
      this.places.push({ role, port, part: this.spawn(role, port) });
    }
    await Promise.all(this.places.map((place) => this.isUp(place)));
  }

  async activeEngine(): Promise<Place | undefined> {
    const { rows } = await withConnection(this.environment.DATABASE_URL, (client) =>
      client.query<{ port: number }>(`SELECT port FROM "EngineLease"`),
    );
    return this.places.find(({ port }) => port === rows[0]?.port);
  }

  async startAgain(place: Place): Promise<void> {
    place.port = await this.unusedPort();
    place.part = this.spawn(place.role, place.port);
    await this.isUp(place);
  }

  /** Fails if any part has stopped of itself, or does not stop cleanly now. */
  async stop(): Promise<void> {
    await Promise.all(this.places.map(({ part }) => part.stop()));
  }

  async kill(): Promise<void> {
    await Promise.all(this.places.map(({ part }) => part.kill()));
  }

  private async unusedPort(): Promise<number> {
    const port = await tryPort(LOOPBACK, 0);
    return this.places.some((place) => place.port === port) ? this.unusedPort() : port;
  }

  private spawn(role: Role, port: number): Part {
    const own = {
      engine: { HAAT_ENGINE_PORT: `${port}`, DATABASE_URL: this.engineUrl },
      web: { PORT: `${port}` },
      fix: { HAAT_FIX_PORT: `${port}` },
    }[role];
    return new Part(["serve", "--role", role], { ...this.environment, ...own });
  }

  private isUp({ role, part }: Place): Promise<unknown> {
    return part.says(role === "engine" ? /Ctrl-C stops|Waiting for another engine/ : /Ctrl-C stops/);
  }
}
