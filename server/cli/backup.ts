// `haat backup` and `haat restore`.
import { createHmac } from "node:crypto";
import { verifyRecords } from "@/server/engine/verification/verify";
import { writeBackup } from "@/server/platform/backup/backup";
import { checkBackup, type Header } from "@/server/platform/backup/file";
import { restoreBackup } from "@/server/platform/backup/restore";
import { readConfig, type Config } from "@/server/platform/config";
import { keepSecret, lockDataFolder, secretIn } from "@/server/platform/data-folder";
import { openDatabase } from "@/server/platform/database";
import { Failure } from "@/server/platform/failure";
import { Shutdown } from "./shutdown";
import { databaseUrl, report, withExchange } from "./storage";

const checkOf = (secret: string) => createHmac("sha256", secret).update("haat backup").digest("hex");
const secretHere = ({ secret, dataFolder }: Config) => secret ?? secretIn(dataFolder, "secret");

const describe = ({ takenAt, journal }: Header) =>
  `It was taken at ${takenAt}, and its journal ends at entry ${journal.seq}, with the hash ${journal.hash}.`;

export interface BackupFlags {
  /** False leaves a generated secret out. */
  secret: boolean;
}

/** HAAT_SECRET is never copied: whoever set it keeps it apart from the data on purpose. */
export async function backUp(config: Config, path: string, flags: BackupFlags, signal?: AbortSignal): Promise<string> {
  const known = secretHere(config);
  const secret = flags.secret && config.secret === null ? known : null;
  const options = { secret, secretCheck: known === null ? null : checkOf(known), signal };
  const header = await withExchange(config, (_, url) => writeBackup(url, path, options));
  const aboutSecret =
    secret === null
      ? "It does not hold the exchange's secret, which a restored copy needs."
      : "It holds the exchange's secret too, so guard it as you do the server.";
  return `Wrote ${path}. ${describe(header)}\n${aboutSecret}`;
}

export interface RestoreFlags {
  check: boolean;
  otherSecret: boolean;
}

/** The secret to put into the data folder, if any. Under another, no authenticator or link would work. */
function secretToKeep(config: Config, { secret, secretCheck }: Header, { otherSecret }: RestoreFlags): string | null {
  const here = secretHere(config);
  if (here === null && secret !== null) return secret;
  if (otherSecret || secretCheck === null || (here !== null && checkOf(here) === secretCheck)) return null;
  const source = config.secret === null ? `The secret in ${config.dataFolder}` : "HAAT_SECRET";
  const fault = here === null ? "The backup does not hold the exchange's secret" : `${source} is not the exchange's`;
  throw new Failure(
    `${fault}. Set HAAT_SECRET to the right one, or give --other-secret, under which everyone must set up their authenticator again.`,
  );
}

/** Gives what to say, and throws unless the copy passes `haat verify`. */
export async function restore(
  config: Config,
  path: string,
  flags: RestoreFlags,
  shutdown: Pick<Shutdown, "add" | "signal">,
) {
  const { signal } = shutdown;
  report("Checking the file");
  const header = await checkBackup(path, signal);
  if (flags.check) return `${path} is whole. ${describe(header)}`;
  const secret = secretToKeep(config, header, flags);
  shutdown.add(lockDataFolder(config.dataFolder));
  const url = await databaseUrl(config, shutdown);
  report("Restoring");
  const beforeCommit = () => void (secret !== null && keepSecret(config.dataFolder, "secret", secret));
  const { migrated, passedOver } = await restoreBackup(url, path, header, { signal, beforeCommit });
  report("Verifying the records");
  const database = openDatabase(url);
  const result = await verifyRecords(database).finally(() => database.$disconnect());
  if ("problem" in result) {
    throw new Failure(
      `The backup is restored, but its records do not hold: ${result.table} (${result.row}) ${result.problem}.`,
    );
  }
  return [
    `Restored ${path}, and the records hold. ${describe(header)}`,
    ...(migrated > 0 ? [`Applied ${migrated} database migrations that are newer than the backup.`] : []),
    ...(passedOver.length > 0 ? [`These tables are not Haat's, and were left out: ${passedOver.join(", ")}.`] : []),
  ].join("\n");
}

/** Answers false if it was interrupted. */
async function run(work: (config: Config, shutdown: Shutdown) => Promise<string>): Promise<boolean> {
  const shutdown = new Shutdown();
  let said = "";
  await shutdown.after(async () => void (said = await work(readConfig(), shutdown)));
  if (said === "") console.error("Interrupted, and nothing was kept.");
  else console.log(said);
  return said !== "";
}

export const runBackup = (path: string, flags: BackupFlags) =>
  run((config, { signal }) => backUp(config, path, flags, signal));

export const runRestore = (path: string, flags: RestoreFlags) =>
  run((config, shutdown) => restore(config, path, flags, shutdown));
