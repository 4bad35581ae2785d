// `haat serve` in a process of its own, on loopback, clear of the settings of whoever started this one.
import { spawn, type ChildProcessWithoutNullStreams } from "node:child_process";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { Failure } from "@/server/platform/failure";

/** It is bundled beside this file. */
export const MAIN = fileURLToPath(new URL("main.js", import.meta.url));
export const LOOPBACK = "127.0.0.1";
const KEPT_OUTPUT = 200_000;
const LOOK_EVERY_MS = 20;
const PATIENCE_MS = 120_000;

const running = new Set<Part>();
process.on("exit", () => running.forEach((part) => part.signal("SIGKILL")));

export class Part {
  private readonly child: ChildProcessWithoutNullStreams;
  private readonly exited: Promise<unknown>;
  private output = "";

  constructor(words: string[], settings: Record<string, string | undefined>) {
    const inherited = Object.entries(process.env).filter(([name]) => !/^(HAAT_|DATABASE_URL$|PORT$)/.test(name));
    const env = { ...Object.fromEntries(inherited), ...settings, NODE_ENV: process.env.NODE_ENV };
    this.child = spawn(process.execPath, [...process.execArgv, MAIN, ...words], { env });
    running.add(this);
    this.exited = once(this.child, "close").then(() => running.delete(this));
    for (const stream of [this.child.stdout, this.child.stderr]) {
      stream.setEncoding("utf8").on("data", (text: string) => (this.output = (this.output + text).slice(-KEPT_OUTPUT)));
    }
  }

  private get alive(): boolean {
    return running.has(this);
  }

  /** Waits for it to print some words, and gives all that it has printed lately. */
  async says(words: RegExp): Promise<string> {
    const patience = AbortSignal.timeout(PATIENCE_MS);
    while (!words.test(this.output)) {
      if (!this.alive || patience.aborted) throw new Failure(`A part of Haat never said ${words}:\n${this.output}`);
      await sleep(LOOK_EVERY_MS);
    }
    return this.output;
  }

  forget(): void {
    this.output = "";
  }

  started(): Promise<string> {
    return this.says(/Ctrl-C stops/);
  }

  signal(signal: NodeJS.Signals): void {
    this.child.kill(signal);
  }

  async kill(): Promise<void> {
    this.signal("SIGKILL");
    await this.exited;
  }

  checkAlive(): void {
    if (!this.alive) throw new Failure(`A part of Haat stopped of itself:\n${this.output}`);
  }

  /** Fails unless it was still running, and stops cleanly when asked. */
  async stop(): Promise<void> {
    this.checkAlive();
    this.signal("SIGTERM");
    await this.exited;
    if (this.child.exitCode !== 0) throw new Failure(`A part of Haat did not stop cleanly:\n${this.output}`);
  }
}
