// `haat bench`: every benchmark, and then each figure beside its target.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { withScratchServer } from "../scratch-server";
import { measureBook } from "./book-bench";
import { benchCommit } from "./commit-bench";
import { benchCore } from "./core-bench";
import { benchDay } from "./day-bench";
import { benchOrders } from "./orders-bench";
import { grouped } from "./printing";

export interface BenchOptions {
  flows: string;
  clients: number;
}

interface Result {
  work: string;
  figure: number;
  unit: string;
  must: number;
  aim: number;
  lowerIsBetter?: true;
}

function verdictOn({ figure, must, aim, lowerIsBetter }: Result): string {
  const reaches = (target: number) => (lowerIsBetter ? figure <= target : figure >= target);
  if (!reaches(must)) return "MISSED";
  return reaches(aim) ? "aim reached" : "met";
}

function headed<Figures>(title: string, bench: () => Promise<Figures>): Promise<Figures> {
  console.log(`\n== ${title}`);
  return bench();
}

async function benchFlows(folder: string): Promise<Result[]> {
  const [normalPath, staticPath] = [join(folder, "normal.csv.gz"), join(folder, "static.csv.gz")];
  if (!existsSync(normalPath) || !existsSync(staticPath)) {
    console.log(`The book and the core are left out: ${folder} has no normal.csv.gz and static.csv.gz. Set --flows.`);
    return [];
  }
  const normal = await headed("The book on normal", () => measureBook(normalPath));
  const deep = await headed("The book on static", () => measureBook(staticPath));
  const core = await headed("The core on normal", () => benchCore(normalPath));
  return [
    { work: "The book, against the peer", figure: normal.ratio ?? NaN, unit: "x", must: 6, aim: 10 },
    { work: "The book on static, against normal", figure: deep.rate / normal.rate, unit: "x", must: 0.5, aim: 1 },
    { work: "The core, against the peer", figure: core, unit: "x", must: 2, aim: 3 },
  ];
}

async function benchDurable(serverUrl: string, clients: number): Promise<Result[]> {
  const commit = await headed("Commits", () => benchCommit(serverUrl));
  const { ordersASecond, p99Ms } = await headed("Orders through the WebSocket", () => benchOrders(serverUrl));
  const { closeSeconds, start, queryMs } = await headed("A large day", () => benchDay(serverUrl, clients));
  const times = [
    { work: "p99 at 1,000 orders/s", figure: p99Ms, unit: " ms", must: 50, aim: 10 },
    { work: "End of day", figure: closeSeconds, unit: " s", must: 60, aim: 15 },
    { work: "Engine start", figure: start.seconds, unit: " s", must: 10, aim: 3 },
    { work: "Engine memory at start", figure: start.megabytes, unit: " MB", must: 1024, aim: 1024 },
    { work: "The slowest query's p95", figure: queryMs, unit: " ms", must: 200, aim: 50 },
  ];
  return [
    { work: "Commits, against one command each", figure: commit, unit: "x", must: 5, aim: 10 },
    { work: "Orders through the WebSocket", figure: ordersASecond, unit: "/s", must: 4000, aim: 10_000 },
    ...times.map((result) => ({ ...result, lowerIsBetter: true as const })),
  ];
}

export async function benchAll({ flows, clients }: BenchOptions): Promise<void> {
  const results = await benchFlows(flows);
  results.push(...(await withScratchServer((url) => benchDurable(url, clients), { durable: true })));
  console.log(`\n${"Work".padEnd(36)}${["Measured", "Must", "Aim"].map((head) => head.padStart(12)).join("")}`);
  for (const result of results) {
    const figures = [result.figure, result.must, result.aim].map((figure) =>
      `${figure < 100 ? Number(figure.toPrecision(3)) : grouped(figure)}${result.unit}`.padStart(12),
    );
    console.log(`${result.work.padEnd(36)}${figures.join("")}  ${verdictOn(result)}`);
  }
}
