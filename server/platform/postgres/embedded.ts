// Runs the embedded PostgreSQL through pg_ctl. That puts it in a session of its own, so Ctrl-C reaches Haat
// alone and the engine finishes its commit first; and it lets a start take over what `kill -9` left running.
import { chownSync, existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { totalmem } from "node:os";
import { join } from "node:path";
import { isRunning, keptSecret } from "../data-folder";
import { Failure } from "../failure";
import { tryPort } from "../ports";
import { canReach, findBinaries, unprivilegedUser, type Binaries, type SystemUser } from "./binaries";

const LOOPBACK = "127.0.0.1";

const MEGABYTE = 2 ** 20;

/** PostgreSQL's own defaults suit a small machine with a spinning disk. Its cache takes memory only as it fills. */
const SETTINGS = [
  `listen_addresses = '${LOOPBACK}'`,
  "unix_socket_directories = ''",
  "max_wal_size = 2GB",
  `shared_buffers = ${Math.floor(Math.min(totalmem() / 8, 2048 * MEGABYTE) / MEGABYTE)}MB`,
  "work_mem = 32MB",
  "random_page_cost = 1.1",
  // A report keeps to one core, and leaves the others to orders.
  "max_parallel_workers_per_gather = 0",
];

export interface EmbeddedPostgres {
  url: string;
  stop(): Promise<void>;
  /** Ends it without a checkpoint, and starts it again on the same port to recover from its log. */
  crash(): Promise<void>;
}

function makeFolder(path: string, user: SystemUser | null): void {
  mkdirSync(path, { recursive: true, mode: 0o700 });
  if (user) chownSync(path, user.uid, user.gid);
}

/** Builds the cluster beside its place and then moves it in, so that an interrupted first start leaves none. */
async function initialise(binaries: Binaries, user: SystemUser | null, cluster: string, password: string) {
  const workshop = `${cluster}.new`;
  rmSync(workshop, { recursive: true, force: true });
  makeFolder(workshop, user);
  const passwordFile = join(workshop, "password");
  writeFileSync(passwordFile, password);
  if (user) chownSync(passwordFile, user.uid, user.gid);
  await binaries.run("initdb", [
    `--pgdata=${join(workshop, "cluster")}`,
    `--pwfile=${passwordFile}`,
    "--username=haat",
    "--auth=scram-sha-256",
    "--encoding=UTF8",
    "--locale-provider=builtin",
    "--builtin-locale=C.UTF-8",
  ]);
  writeFileSync(join(workshop, "cluster", "postgresql.conf"), `${SETTINGS.join("\n")}\n`, { flag: "a" });
  renameSync(join(workshop, "cluster"), cluster);
  rmSync(workshop, { recursive: true });
}

const clusterIn = (folder: string) => join(folder, "postgres");

function urlOf(folder: string, port: number): string {
  return `postgresql://haat:${keptSecret(folder, "postgres-password")}@${LOOPBACK}:${port}/postgres`;
}

function runningPort(cluster: string): number | null {
  const pidFile = join(cluster, "postmaster.pid");
  if (!existsSync(pidFile)) return null;
  const [pid, , startedAtSeconds, port] = readFileSync(pidFile, "utf8").split("\n");
  return isRunning(Number(pid), Number(startedAtSeconds) * 1000) ? Number(port) : null;
}

export function hasCluster(folder: string): boolean {
  return existsSync(clusterIn(folder));
}

/** For reading beside a running Haat. */
export function runningClusterUrl(folder: string): string | null {
  const port = runningPort(clusterIn(folder));
  return port === null ? null : urlOf(folder, port);
}

async function stopCluster(binaries: Binaries, cluster: string): Promise<void> {
  if (runningPort(cluster) !== null) {
    await binaries.run("pg_ctl", ["stop", "--pgdata", cluster, "--mode=fast", "--wait"]);
  } else {
    rmSync(join(cluster, "postmaster.pid"), { force: true });
  }
}

/** The caller holds the lock on `folder`. */
export async function startEmbeddedPostgres(folder: string): Promise<EmbeddedPostgres> {
  const user = unprivilegedUser();
  if (!canReach(user, folder)) {
    throw new Failure(
      `PostgreSQL cannot run as root, and its own user cannot reach ${folder}. Set HAAT_DATA to another folder.`,
    );
  }
  const binaries = findBinaries(user);
  const cluster = clusterIn(folder);
  const password = keptSecret(folder, "postgres-password");
  if (!existsSync(cluster)) await initialise(binaries, user, cluster, password);
  await stopCluster(binaries, cluster);
  const port = await tryPort(LOOPBACK, 0);
  const logFile = join(cluster, "postgres.log");
  const how = ["--pgdata", cluster, "--log", logFile, "--wait", "--timeout=600", "-o", `-p ${port}`];
  try {
    await binaries.run("pg_ctl", ["start", ...how]);
  } catch (error) {
    throw new Failure(`The embedded PostgreSQL did not start. Its log is ${logFile}.`, { cause: error });
  }
  return {
    url: urlOf(folder, port),
    crash: () => binaries.run("pg_ctl", ["restart", "--mode=immediate", ...how]),
    async stop() {
      await stopCluster(binaries, cluster);
      binaries.release();
    },
  };
}
