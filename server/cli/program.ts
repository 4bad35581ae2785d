// The `haat` command. Each subcommand loads its own code, so that a light one starts quickly.
import { randomInt } from "node:crypto";
import { join } from "node:path";
import { Command, InvalidArgumentError, Option } from "commander";
import { requiredTextField } from "@/server/core/formats/fields";
import { readDate } from "@/server/core/formats/spellings";
import { personSchema, type Person } from "@/server/office/access/access.schema";
import { PROJECT_ROOT } from "@/server/platform/project";
import type { BacktestOptions } from "./backtest";
import { addBenchCommands } from "./bench/commands";
import { between } from "./between";
import type { ChaosOptions } from "./chaos/chaos";
import type { BackupFlags, RestoreFlags } from "./backup";
import type { DemoOptions } from "./demo/demo";
import type { DetectionOptions } from "./detection/report";
import type { InitOptions } from "./live/init";
import { ROLES, type Role } from "./live/roles";

const FIRST_STEPS = `
With no command, it runs the demo. A live exchange starts with \`haat init\`, and then \`haat serve\`.

Environment:
  PORT          the web server's port (3000)
  HAAT_HOST     the address that it binds to (127.0.0.1)
  HAAT_DATA     the folder for the database and secrets (./haat-data; in a checkout, its .data)
  DATABASE_URL  a PostgreSQL database to use instead of the embedded one

The manual starts at ${join(PROJECT_ROOT, "README.md")}`;

export const haat = new Command("haat")
  .description("An exchange for commodity derivatives and securities.")
  .addHelpText("after", FIRST_STEPS)
  .showHelpAfterError();

function date(text: string): string {
  const read = readDate(text);
  if (read === null) throw new InvalidArgumentError("Give a date such as 2027-01-28.");
  return read;
}

function exchangeName(text: string): string {
  const name = requiredTextField(200).safeParse(text).data;
  if (name === undefined) throw new InvalidArgumentError("Give a name of up to 200 characters.");
  return name;
}

function exchangeId(text: string): string {
  if (!/^\d{3}$/.test(text)) throw new InvalidArgumentError("Give three digits.");
  return text;
}

function people(text: string, earlier: Person[] = []): Person[] {
  const [, name, email] = /^(.*)<(.*)>\s*$/.exec(text) ?? [];
  const person = personSchema.safeParse({ name, email }).data;
  if (!person) throw new InvalidArgumentError('Give a name and an address, as in "Name <name@exchange.example>".');
  return [...earlier, person];
}

haat
  .command("init")
  .description("Create a live exchange with its first administrators.")
  .requiredOption("--name <name>", "the exchange's name", exchangeName)
  .requiredOption("--admin <person>", 'an administrator, as "Name <address>"; give two or more', people)
  .option("--exchange-id <digits>", "the three digits that begin every client code", exchangeId, "001")
  .option("--first-day <date>", "its first business day; by default today, or the next trading day", date)
  .action(async (options: InitOptions) => (await import("./live/init")).runInit(options));

haat
  .command("serve")
  .description("Run the live exchange that `haat init` created.")
  .addOption(new Option("--role <role>", "run only this part, with the others in other processes").choices(ROLES))
  .action(async ({ role }: { role?: Role }) => {
    await (await import("./live/serve")).runServe(role);
    // Next leaves timers behind that would keep the process alive.
    process.exit();
  });

haat
  .command("reset-access")
  .description("Take away a user's password and authenticator, and print a link with which to choose new ones.")
  .argument("<user>", "an e-mail address or a client code")
  .action(async (user: string) => (await import("./live/init")).runResetAccess(user));

haat
  .command("demo")
  .description("Run a mock exchange with fictitious brokers and clients, making it first if need be.")
  .option("--history-days <days>", "the trading days of history to make on the first start", between(0, 120), 20)
  .option("--date <date>", "the business date to open on at the first start; by default today", date)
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
  .command("verify")
  .description("Check the journal's hash chain and the records that follow from it, and name the first wrong row.")
  .action(async () => {
    const { runVerify } = await import("./verify");
    if (!(await runVerify())) process.exitCode = 1;
  });

haat
  .command("backup")
  .description("Copy the exchange to a new file, whether or not it is running.")
  .argument("<file>", "the file to write")
  .option("--no-secret", "leave the generated secret out")
  .action(async (file: string, flags: BackupFlags) => {
    if (!(await (await import("./backup")).runBackup(file, flags))) process.exitCode = 1;
  });

haat
  .command("restore")
  .description("Fill a database that holds no exchange from a backup, and verify it.")
  .argument("<file>", "a file that `haat backup` wrote")
  .option("--check", "only check that the file is whole", false)
  .option("--other-secret", "go on without the exchange's secret; authenticators and links stop working", false)
  .action(async (file: string, flags: RestoreFlags) => {
    if (!(await (await import("./backup")).runRestore(file, flags))) process.exitCode = 1;
  });

haat
  .command("backtest")
  .description("Test initial margin against the moves in a file of daily closes.")
  .argument("<file>", "CSV, TSV or xlsx, with the columns Date and Price")
  .option("--floor <percent>", "the least initial margin rate", between(0, 100, "number"), 4)
  .option("--mpor <days>", "the margin period of risk", between(2, 30), 2)
  .option("--daily", "print every day as CSV, instead of a table of years", false)
  .option("--require <percent>", "fail unless this share of moves is covered", between(0, 100, "number"))
  .action(async (file: string, options: BacktestOptions) => {
    const { runBacktest } = await import("./backtest");
    if (!(await runBacktest(file, options))) process.exitCode = 1;
  });

haat
  .command("detection")
  .description("Act out each pattern of market abuse amid simulated honest flow, and print what is caught.")
  .option("--seeds <count>", "how many markets to simulate; each acts out every pattern twice", between(1, 1000), 50)
  .option("--first-seed <seed>", "seeds under 1000 were used for tuning", between(1, 1_000_000_000), 1000)
  .action(async (options: DetectionOptions) => {
    const { reportDetection } = await import("./detection/report");
    if (!reportDetection(options)) process.exitCode = 1;
  });

haat
  .command("option-prices")
  .description("Price options by Black-76, and check any prices that the file gives.")
  .argument("<file>", "CSV, TSV or xlsx, with the columns Type, F, K, T, r and sigma, and perhaps Price and Tolerance")
  .action(async (file: string) => {
    const { printOptionPrices } = await import("./option-prices");
    if (!(await printOptionPrices(file))) process.exitCode = 1;
  });

haat
  .command("check-reader")
  .description("Check the file reader against CSV files whose rows are known.")
  .argument("<folder>", "holds csvs/NAME.csv and json/NAME.json, as csv-spectrum does")
  .action(async (folder: string) => {
    const { checkReader } = await import("./check-reader");
    if (!(await checkReader(folder))) process.exitCode = 1;
  });

haat
  .command("check-routing")
  .description("Check that forms read bank routing numbers right, with and without their leading zeros.")
  .argument("<file>", "CSV, TSV or xlsx, with the columns routing and routing_as_in_source")
  .action(async (file: string) => {
    const { checkRouting } = await import("./check-reader");
    if (!(await checkRouting(file))) process.exitCode = 1;
  });

haat
  .command("check-fix")
  .description(
    "Trade on a scratch exchange through QuickFIX, which validates every message. Needs g++ and libquickfix-dev.",
  )
  .argument("<dictionary>", "QuickFIX's FIX44.xml")
  .action(async (dictionary: string) => (await import("./check-fix/check")).checkFix(dictionary));

haat
  .command("chaos")
  .description("Break a loaded scratch exchange over and over, then check that nothing was lost or done twice.")
  .option("--faults <count>", "how many faults; every six hold one of each kind", between(1, 100_000), 25)
  .option("--seed <seed>", "chooses the faults and the orders", between(1, 1_000_000_000), randomInt(1, 1_000_000))
  .action(async (options: ChaosOptions) => {
    if (!(await (await import("./chaos/chaos")).runChaos(options))) process.exitCode = 1;
  });

addBenchCommands(haat);
