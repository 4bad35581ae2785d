import { join } from "node:path";
import { Option, type Command } from "commander";
import { between } from "../between";
import type { BenchOptions } from "./all";

const clientsOption = () =>
  new Option("--clients <count>", "the large day's clients, who make ten trades each")
    .argParser(between(1000, 1_000_000))
    .default(100_000);

async function durably(work: (serverUrl: string) => Promise<unknown>): Promise<void> {
  await (await import("../scratch-server")).withScratchServer((url) => work(url), { durable: true });
}

export function addBenchCommands(haat: Command): void {
  const bench = haat.command("bench").description("Measure Haat's speed.");

  bench
    .command("accounts")
    .description("Compare the cost of an order when 1,000 accounts hold positions and when 100,000 do.")
    .action(async () => {
      const { benchAccounts } = await import("./accounts-bench");
      if (!benchAccounts()) process.exitCode = 1;
    });

  bench
    .command("book")
    .description("Replay a flow of order messages through the order book, and through nodejs-order-book.")
    .argument("<file>", "the messages, as CSV, gzipped or not")
    .option("--expect <sha256>", "fail unless the reports have this hash")
    .option("--peer-seconds <seconds>", "how long nodejs-order-book may run", between(0, 3600), 12)
    .action(async (file: string, { expect, peerSeconds }: { expect?: string; peerSeconds: number }) => {
      const { benchBook } = await import("./book-bench");
      if (!(await benchBook(file, expect, peerSeconds))) process.exitCode = 1;
    });

  bench
    .command("all", { isDefault: true })
    .description("Run book, core, commit, orders and day, and print each figure beside its target.")
    .option(
      "--flows <folder>",
      "holds normal.csv.gz and static.csv.gz",
      join(process.env.HAAT_REFERENCE ?? "../shared", "data", "order-flow"),
    )
    .addOption(clientsOption())
    .action(async (options: BenchOptions) => (await import("./all")).benchAll(options));

  bench
    .command("core")
    .description(
      "Replay a flow through the whole core, with margin and 10,000 accounts, and through nodejs-order-book.",
    )
    .argument("<file>", "the messages, as CSV, gzipped or not")
    .action(async (file: string) => void (await (await import("./core-bench")).benchCore(file)));

  bench
    .command("commit")
    .description("Compare the engine on PostgreSQL with itself at one command a commit.")
    .action(async () => durably((await import("./commit-bench")).benchCommit));

  bench
    .command("orders")
    .description("Send signed-in orders through the WebSocket: on a schedule while screens watch, then at full speed.")
    .option("--no-detection", "keep detection from running, to see what it costs")
    .action((options: { detection: boolean }) =>
      durably(async (url) => (await import("./orders-bench")).benchOrders(url, options)),
    );

  bench
    .command("terminal")
    .description("Watch the terminal in Chromium, with 200 contracts ticking and 10,000 orders in the day's list.")
    .action(async () => durably((await import("./terminal-bench")).benchTerminal));

  bench
    .command("day")
    .description("Time a large day's end, the next start and every query, at a tenth of the size and in full.")
    .addOption(clientsOption())
    .action(({ clients }: BenchOptions) =>
      durably(async (url) => (await import("./day-bench")).benchDay(url, clients)),
    );

  bench
    .command("start", { hidden: true })
    .description("Start an engine on DATABASE_URL, and print the time and memory that it took.")
    .action(async () => (await import("./start-bench")).benchStart());
}
