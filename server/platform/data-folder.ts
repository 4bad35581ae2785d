import { randomBytes } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { uptime } from "node:os";
import { join } from "node:path";
import { errorCode, errorMessage, Failure } from "./failure";

export function secretIn(folder: string, name: string): string | null {
  const path = join(folder, name);
  return existsSync(path) ? readFileSync(path, "utf8").trim() : null;
}

/** The file is readable by its owner only. */
export function keepSecret(folder: string, name: string, secret: string): string {
  const path = join(folder, name);
  writeFileSync(`${path}.new`, secret, { mode: 0o600, flush: true });
  renameSync(`${path}.new`, path);
  return secret;
}

/** A random secret that is made on first use and kept. */
export function keptSecret(folder: string, name: string): string {
  return secretIn(folder, name) ?? keepSecret(folder, name, randomBytes(32).toString("hex"));
}

/** Whether a process that started at `startedAt` (ms) still has this id. Ids from before a reboot mean nothing. */
export function isRunning(pid: number, startedAt: number): boolean {
  const bootedAt = Date.now() - uptime() * 1000;
  if (!(pid > 0) || pid === process.pid || startedAt < bootedAt - 5000) return false;
  try {
    process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === "EPERM";
  }
  // A killed process keeps its id until its parent collects it.
  const status = `/proc/${pid}/status`;
  return !existsSync(status) || !/^State:\s+Z/m.test(readFileSync(status, "utf8"));
}

/** Takes the folder for this process, over the lock of one that died. Returns the way to give it up. */
export function lockDataFolder(folder: string): () => void {
  const path = join(folder, "haat.pid");
  const [pid = 0, startedAt = 0] = existsSync(path) ? readFileSync(path, "utf8").split(" ").map(Number) : [];
  if (isRunning(pid, startedAt)) {
    throw new Failure(
      `Haat is already running on ${folder} (process ${pid}). Stop it, or set HAAT_DATA to another folder.`,
    );
  }
  try {
    mkdirSync(folder, { recursive: true });
    writeFileSync(path, `${process.pid} ${Date.now()}`);
  } catch (error) {
    throw new Failure(`Cannot write to the data folder ${folder}: ${errorMessage(error)}. Set HAAT_DATA to another.`);
  }
  return () => rmSync(path, { force: true });
}
