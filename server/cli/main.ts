// The `haat` command. Each subcommand loads its own code, so that a light one starts quickly.
import { Command } from "commander";
import { Failure } from "@/server/platform/failure";

const haat = new Command("haat").description("A commodity derivatives exchange.").showHelpAfterError();

haat
  .command("scenario")
  .description("Play each file on a fresh exchange and print one JSON result a step.")
  .argument("<files...>", "scenario files, one JSON step a line")
  .option("--durable", "run on a scratch PostgreSQL database, reloading after every step", false)
  .action(async (files: string[], { durable }: { durable: boolean }) => {
    const { runScenarios } = await import("./scenario/scenario");
    if (!(await runScenarios(files, durable))) process.exitCode = 1;
  });

try {
  await haat.parseAsync();
} catch (error) {
  if (!(error instanceof Failure)) throw error;
  console.error(error.message);
  process.exitCode = 1;
}
