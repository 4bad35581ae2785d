// `haat chaos`: breaks a loaded exchange over and over, and then has it audited.
import { verifyRecords } from "@/server/engine/verification/verify";
import { openDatabase } from "@/server/platform/database";
import { withConnection } from "@/server/platform/postgres/connection";
import type { EmbeddedPostgres } from "@/server/platform/postgres/embedded";
import { createScratchDatabase } from "@/server/platform/postgres/scratch";
import { grouped, percentile, print, secondsSince } from "../bench/printing";
import { Random } from "../demo/random";
import { foundLiveCrowd } from "../load/crowded-database";
import { withScratchServer } from "../scratch-server";
import { report } from "../storage";
import { audit, witnessWrites, type Sent } from "./auditor";
import { Cluster } from "./cluster";
import { Dealers } from "./dealers";
import { FAULTS, type Stage } from "./faults";
import { FaultyLine } from "./faulty-line";
import { connectFixDealer, FixDealer } from "./fix-dealer";

const ACCOUNTS = 1000;

export interface ChaosOptions {
  faults: number;
  seed: number;
}

/** The seconds from a fault until an order was answered, each way in. */
interface Outage {
  fault: string;
  web: number;
  fix: number;
}

/** Each round has every kind of fault once, in a new order. */
async function inflict(stage: Stage, faults: number): Promise<Outage[]> {
  const { dealers, fixDealer, random } = stage;
  const outages: Outage[] = [];
  await fixDealer.served();
  let round: [string, (typeof FAULTS)[keyof typeof FAULTS]][] = [];
  for (let count = 1; count <= faults; count++) {
    if (round.length === 0) round = Object.entries(FAULTS);
    const [name, fault] = random.pick(round);
    round = round.filter(([other]) => other !== name);
    await dealers.flowed(random.between(10, 60));
    for (const { part } of stage.cluster.places) part.checkAlive();
    report(`Fault ${count} of ${faults}: ${name}`);
    const began = performance.now();
    const mend = await fault(stage);
    const timed = (served: Promise<void>) => served.then(() => secondsSince(began));
    const [web, fix] = await Promise.all([timed(dealers.served()), timed(fixDealer.served())]);
    outages.push({ fault: name, web, fix });
    await mend?.();
  }
  await dealers.flowed(10);
  return outages;
}

function printOutages(outages: Outage[]): void {
  for (const name of Object.keys(FAULTS)) {
    const own = outages.filter(({ fault }) => fault === name);
    if (own.length === 0) continue;
    const [web, fix] = (["web", "fix"] as const).map((way) => {
      const seconds = own.map((outage) => outage[way]);
      return `${percentile(seconds, 50).toFixed(1)} s, at worst ${percentile(seconds, 100).toFixed(1)} s`;
    });
    print(name, `${own.length} times; orders were answered again in ${web}; over FIX in ${fix}`);
  }
}

async function findingsOn(url: string, sent: Sent[]): Promise<string[]> {
  const database = openDatabase(url);
  const verdict = await verifyRecords(database).finally(() => database.$disconnect());
  const findings = await withConnection(url, (client) => audit(client, sent));
  print("leases that wrote", await counted(url, "SELECT count(DISTINCT epoch) FROM witness"));
  print("trades", await counted(url, `SELECT count(*) FROM "Trade"`));
  return "problem" in verdict ? [...findings, `${verdict.table} (${verdict.row}) ${verdict.problem}`] : findings;
}

async function counted(url: string, sql: string): Promise<string> {
  const { rows } = await withConnection(url, (client) => client.query<{ count: string }>(sql));
  return grouped(Number(rows[0]?.count));
}

async function run(postgres: EmbeddedPostgres, { faults, seed }: ChaosOptions): Promise<string[]> {
  const url = await createScratchDatabase(postgres.url);
  const live = await foundLiveCrowd(url, ACCOUNTS);
  await withConnection(url, witnessWrites);
  const line = await FaultyLine.open(url);
  const cluster = new Cluster(live.environment, line.url);
  const credentials = await connectFixDealer(url);
  let stage: Stage | undefined;
  try {
    await cluster.start();
    const dealers = new Dealers(live, cluster, new Random(seed + 1));
    const fixDealer = new FixDealer(credentials, live.crowd, cluster, new Random(seed + 2));
    stage = { cluster, dealers, fixDealer, line, postgres, random: new Random(seed) };
    const outages = await inflict(stage, faults);
    await Promise.all([dealers.finish(), fixDealer.finish()]);
    await fixDealer.drain();
    await cluster.stop();
    printOutages(outages);
    const sent = [...dealers.sent, ...fixDealer.sent.values()];
    const acknowledged = grouped(sent.filter(({ acknowledgement }) => acknowledgement).length);
    print(
      "orders",
      `${grouped(sent.length)} sent, ${grouped(fixDealer.sent.size)} of them over FIX; ${acknowledged} accepted`,
    );
    print("tries repeated", grouped(dealers.resends));
    const twice = fixDealer.reportedTwice.map((name) => `The FIX order ${name} was reported as new twice`);
    return [...twice, ...(await findingsOn(url, sent))];
  } finally {
    stage?.fixDealer.close();
    await stage?.dealers.close();
    await cluster.kill();
    await line.close();
  }
}

export async function runChaos(options: ChaosOptions): Promise<boolean> {
  print("seed", String(options.seed));
  const findings = await withScratchServer((_, postgres) => run(postgres, options), { durable: true });
  const clear = "Nothing acknowledged was lost, nothing was applied twice, and no two engines wrote at once.";
  console.log(findings.join("\n") || clear);
  return findings.length === 0;
}
