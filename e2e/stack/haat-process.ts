import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { DEMO_DATE } from "@/server/cli/demo/testing/demo-date";
import { PROJECT_ROOT } from "@/server/platform/project";

export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), "haat-e2e-"));
  chmodSync(folder, 0o755);
  return folder;
}

/** Runs `haat demo` as `npm start` does. */
export function runDemo(environment, words = [], brief = true) {
  return runHaat(environment, ["demo", "--date", DEMO_DATE, ...words], brief);
}

/** A test's Haat lives too briefly for the optimising compiler, or frequent collections, to earn their cost. */
const BRIEF_RUN = ["--max-opt=1", "--max-semi-space-size=64"];

/** Clear of the settings of whoever runs the tests. */
export function runHaat(environment, words, brief = true) {
  const env = {
    ...process.env,
    DATABASE_URL: "",
    HAAT_URL: "",
    HAAT_HOST: "",
    HAAT_SECRET: "",
    HAAT_SMTP_URL: "",
    HAAT_SMS_URL: "",
    HAAT_FIX_HOST: "",
    HAAT_FIX_PORT: "",
    ...environment,
  };
  // Playwright sets this, and Node warns if the person running it has also set NO_COLOR.
  delete env.FORCE_COLOR;
  const child = spawn(process.execPath, [...(brief ? BRIEF_RUN : []), "server/cli/haat.js", ...words], {
    cwd: PROJECT_ROOT,
    env,
  });
  const exited = once(child, "close");
  let output = "";
  const ready = new Promise((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.on("data", (text) => {
        output += text;
        if (output.includes("Ctrl-C stops everything")) resolve(output);
      });
    }
    exited.then(() => reject(new Error(`Haat stopped before it was ready:\n${output}`)));
  });
  ready.catch(() => undefined);
  return {
    ready,
    output: () => output,
    exitCode: async () => (await exited)[0],
    async stop(signal = "SIGINT") {
      child.kill(signal);
      return (await exited)[0];
    },
  };
}
