// `haat chaos`: breaks a loaded exchange over and over, and then has it audited.
import { verifyRecords } from "@/server/engine/verification/verify";
import { openDatabase } from "@/server/platform/database";
import { withConnection } from "@/server/platform/postgres/connection";
import type { EmbeddedPostgres } from "@/server/platform/postgres/embedded";
import { createScratchDatabase } from "@/server/platform/postgres/scratch";
import { grouped, percentile, print } from "../bench/printing";
import { Random } from "../demo/random";
import { foundLiveCrowd } from "../load/crowded-database";
import { withScratchServer } from "../scratch-server";
import { report } from "../storage";
import { audit, witnessWrites, type Sent } from "./auditor";
import { Cluster } from "./cluster";
import { Dealers } from "./dealers";
import { FAULTS, type Stage } from "./faults";
import { FaultyLine } from "./faulty-line";

const ACCOUNTS = 1000;

export interface ChaosOptions {
  faults: number;
  seed: number;
}

/** Each round has every kind of fault once, in a new order. Gives each kind's outages, in seconds. */
async function inflict(stage: Stage, faults: number): Promise<Map<string, number[]>> {
  const { dealers, random } = stage;
  const outages = new Map(Object.keys(FAULTS).map((name): [string, number[]] => [name, []]));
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
    await dealers.served();
    outages.get(name)?.push((performance.now() - began) / 1000);
    await mend?.();
  }
  await dealers.flowed(10);
  return outages;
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
  let dealers: Dealers | undefined;
  try {
    await cluster.start();
    dealers = new Dealers(live, cluster, new Random(seed + 1));
    const outages = await inflict({ cluster, dealers, line, postgres, random: new Random(seed) }, faults);
    await dealers.finish();
    await cluster.stop();
    for (const [name, seconds] of [...outages].filter(([, each]) => each.length > 0)) {
      const [median, worst] = [50, 100].map((percent) => percentile(seconds, percent).toFixed(1));
      print(name, `${seconds.length} times; orders were answered again in ${median} s, at worst ${worst} s`);
    }
    const acknowledged = dealers.sent.filter(({ acknowledgement }) => acknowledgement).length;
    print("orders", `${grouped(dealers.sent.length)} sent, ${grouped(acknowledged)} accepted`);
    print("tries repeated", grouped(dealers.resends));
    return await findingsOn(url, dealers.sent);
  } finally {
    await dealers?.close();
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
