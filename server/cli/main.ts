// The `haat` command. Each subcommand loads its own code, so that a light one starts quickly.
import { Command, InvalidArgumentError } from "commander";
import { Failure } from "@/server/platform/failure";
import type { DemoOptions } from "./demo/demo";

const haat = new Command("haat").description("A commodity derivatives exchange.").showHelpAfterError();

function readDays(text: string): number {
  if (!/^\d{1,3}$/.test(text) || Number(text) > 120) throw new InvalidArgumentError("Give a number from 0 to 120.");
  return Number(text);
}

haat
  .command("demo")
  .description("Run a mock exchange with fictitious brokers and clients, making it first if need be.")
  .option("--history-days <days>", "the trading days of history to make on the first start", readDays, 20)
  .option("--no-traders", "switch the simulated traders off")
  .action(async (options: DemoOptions) => {
    const { runDemo } = await import("./demo/demo");
    await runDemo(options);
    // Next leaves timers behind that would keep the process alive.
    process.exit();
  });

haat
  .command("scenario")
  .description("Play each file on a fresh exchange and print one JSON result a step.")
  .argument("<files...>", "scenario files, one JSON step a line")
  .option("--durable", "run on a scratch PostgreSQL database, reloading after every step", false)
  .action(async (files: string[], { durable }: { durable: boolean }) => {
    const { runScenarios } = await import("./scenario/scenario");
    if (!(await runScenarios(files, durable))) process.exitCode = 1;
  });

haat
  .command("bench")
  .description("Measure Haat's speed.")
  .command("book")
  .description("Replay a flow of order messages through the order book, and through nodejs-order-book.")
  .argument("<file>", "the messages, as CSV, gzipped or not")
  .option("--expect <sha256>", "fail unless the reports have this hash")
  .action(async (file: string, { expect }: { expect?: string }) => {
    const { benchBook } = await import("./bench/book-bench");
    if (!(await benchBook(file, expect))) process.exitCode = 1;
  });

try {
  await haat.parseAsync();
} catch (error) {
  if (!(error instanceof Failure)) throw error;
  console.error(error.message);
  process.exitCode = 1;
}
