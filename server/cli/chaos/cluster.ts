// Two engines and two web servers on one PostgreSQL.
import { withConnection } from "@/server/platform/postgres/connection";
import { tryPort } from "@/server/platform/ports";
import type { LiveCrowd } from "../load/crowded-database";
import { LOOPBACK, Part } from "../load/part";

export interface Place {
  role: "engine" | "web";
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

  async start(): Promise<void> {
    // One at a time, so that no port is handed out twice.
    for (const role of ["engine", "engine", "web", "web"] as const) {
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

  private spawn(role: Place["role"], port: number): Part {
    const own = role === "web" ? { PORT: `${port}` } : { HAAT_ENGINE_PORT: `${port}`, DATABASE_URL: this.engineUrl };
    return new Part(["serve", "--role", role], { ...this.environment, ...own });
  }

  private isUp({ role, part }: Place): Promise<unknown> {
    return part.says(role === "web" ? /Ctrl-C stops/ : /Ctrl-C stops|Waiting for another engine/);
  }
}
