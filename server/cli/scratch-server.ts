import type { EmbeddedPostgres } from "@/server/platform/postgres/embedded";
import { startScratchServer, type ScratchOptions } from "@/server/platform/postgres/scratch";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Runs work against a scratch PostgreSQL server, which goes afterwards, on Ctrl-C too. */
export async function withScratchServer<T>(
  work: (serverUrl: string, server: EmbeddedPostgres) => Promise<T>,
  options?: ScratchOptions,
): Promise<T> {
  const starting = startScratchServer(options);
  let stopping: Promise<void> | undefined;
  const stop = () => (stopping ??= starting.then((server) => server.stop()));
  const interrupt = () => void stop().finally(() => process.exit(130));
  for (const signal of SIGNALS) process.on(signal, interrupt);
  try {
    const server = await starting;
    return await work(server.url, server);
  } finally {
    await stop();
    for (const signal of SIGNALS) process.off(signal, interrupt);
  }
}
