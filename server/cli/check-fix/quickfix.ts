// Builds and drives bridge.cpp.
import { execFile, spawn, type ChildProcessWithoutNullStreams } from "node:child_process";
import { EventEmitter, once } from "node:events";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { promisify } from "node:util";
import { errorMessage, Failure } from "@/server/platform/failure";
import { PROJECT_ROOT } from "@/server/platform/project";

const PATIENCE_MS = 30_000;

/** QuickFIX 1.15 declares what it throws, which C++17 no longer allows. */
export async function buildBridge(program: string): Promise<void> {
  const source = join(PROJECT_ROOT, "server/cli/check-fix/bridge.cpp");
  try {
    await promisify(execFile)("g++", ["-std=c++14", "-w", source, "-o", program, "-lquickfix", "-pthread"]);
  } catch (error) {
    throw new Failure(`The QuickFIX client did not build; it needs g++ and libquickfix-dev. ${errorMessage(error)}`);
  }
}

export class QuickFix {
  /** Every line that it has printed. */
  readonly lines: string[] = [];
  private readonly unmatched: string[] = [];
  private readonly child: ChildProcessWithoutNullStreams;
  private readonly news = new EventEmitter();
  private trouble: string | null = null;

  constructor(program: string, words: string[]) {
    this.child = spawn(program, words);
    createInterface(this.child.stdout).on("line", (line) => {
      this.lines.push(line);
      this.unmatched.push(line);
      if (/^\S+ out .*\|35=3\|/.test(line)) this.fail(`QuickFIX rejected a message: ${line}`);
      this.news.emit("news");
    });
    this.child.stderr.on("data", (text: Buffer) => this.fail(`QuickFIX failed: ${text.toString()}`));
    this.child.on("close", () => this.fail("QuickFIX stopped."));
    this.child.stdin.on("error", () => undefined);
  }

  tell(sender: string, order: string): void {
    this.child.stdin.write(`${sender} ${order}\n`);
  }

  /** Waits for a line that no earlier wait has taken: `on`, `off`, or a received message with all of these fields. */
  async expect(sender: string, wanted: string): Promise<string> {
    const fields = wanted.split("|").map((field) => `|${field}|`);
    const matches = (line: string) =>
      line === `${sender} ${wanted}` || (line.startsWith(`${sender} in `) && fields.every((one) => line.includes(one)));
    const timer = setTimeout(() => this.fail(`${sender} never had ${wanted}.`), PATIENCE_MS);
    while (this.trouble === null && !this.unmatched.some(matches)) await once(this.news, "news");
    clearTimeout(timer);
    if (this.trouble !== null) throw new Failure([...this.lines.slice(-8), this.trouble].join("\n"));
    return this.unmatched.splice(this.unmatched.findIndex(matches), 1).join();
  }

  async stop(): Promise<void> {
    if (this.child.kill()) await once(this.child, "close");
  }

  private fail(trouble: string): void {
    this.trouble ??= trouble;
    this.news.emit("news");
  }
}
