// Stands between the engines and PostgreSQL, and can cut a connection in the middle of a commit.
import { once } from "node:events";
import { connect, createServer, type Socket } from "node:net";
import { listen, tryPort } from "@/server/platform/ports";
import { LOOPBACK } from "../load/part";

/** `unnoticed` leaves PostgreSQL's end open, as a failed network does, so the old connection still holds the lease. */
export const CUTS = ["half-sent", "unconfirmed", "unnoticed"] as const;
export type Cut = (typeof CUTS)[number];

/** The engine's prepared statements are named so. */
const COMMIT = "commit_";

export class FaultyLine {
  private readonly sockets = new Set<Socket>();
  private readonly server = createServer((engine) => this.join(engine));
  private planned: { cut: Cut; done: () => void } | null = null;

  private constructor(
    private readonly databasePort: number,
    readonly url: string,
  ) {}

  static async open(databaseUrl: string): Promise<FaultyLine> {
    const url = new URL(databaseUrl);
    const [databasePort, port] = [Number(url.port), await tryPort(LOOPBACK, 0)];
    url.port = String(port);
    const line = new FaultyLine(databasePort, url.href);
    await listen(line.server, LOOPBACK, port);
    return line;
  }

  cutNextCommit(cut: Cut): Promise<void> {
    return new Promise((done) => (this.planned = { cut, done }));
  }

  async close(): Promise<void> {
    const closed = once(this.server.close(), "close");
    for (const socket of this.sockets) socket.destroy();
    await closed;
  }

  private join(engine: Socket): void {
    const database = connect(this.databasePort, LOOPBACK);
    let cut: Cut | null = null;
    for (const socket of [engine, database]) {
      this.sockets.add(socket.setNoDelay(true));
      socket.on("error", () => undefined).on("close", () => this.sockets.delete(socket));
    }
    database.on("close", () => engine.destroy());
    engine.on("close", () => cut === "unnoticed" || database.destroy());
    database.on("data", (bytes: Buffer) => (cut ? engine.destroy() : engine.write(bytes)));
    engine.on("data", (bytes: Buffer) => {
      if (this.planned && bytes.includes(COMMIT)) {
        cut = this.planned.cut;
        this.planned.done();
        this.planned = null;
      }
      if (cut === "half-sent") database.end(bytes.subarray(0, bytes.length / 2));
      else database.write(bytes);
    });
  }
}
