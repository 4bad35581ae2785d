import { execFile } from "node:child_process";
import { PROJECT_ROOT } from "@/server/platform/project";

/** Runs the `haat` command from its source, which leaves the built bundle alone. */
export function runHaat(...words) {
  return new Promise((resolve) => {
    const command = ["--import", "tsx", "server/cli/main.ts", ...words];
    execFile(process.execPath, command, { cwd: PROJECT_ROOT }, (error, stdout, stderr) => {
      resolve({ status: error?.code ?? 0, stdout, stderr });
    });
  });
}
