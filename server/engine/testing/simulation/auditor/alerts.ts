// Surveillance twice: once in memory, an entry at a time; and once from the tables, in strides, with restarts. The two
// must keep the same findings, and each finding's evidence must be real and of its own stretch of the journal.
import assert from "node:assert/strict";
import { groupKeyOf } from "@/server/core/surveillance/finding.schema";
import { blankTape } from "@/server/core/surveillance/tape";
import { thresholdsSchema } from "@/server/core/surveillance/thresholds.schema";
import { watch } from "@/server/core/surveillance/watch";
import { loadTies } from "@/server/office/detection/links";
import { Reader } from "@/server/office/detection/reader";
import { LIVE_RUN } from "@/server/office/surveillance/findings";

/** Low enough for a small market's chance trading to meet. */
const THRESHOLDS = thresholdsSchema.parse({
  ...{ matchTimes: 1, reversalTaka: 1, closeTimes: 1, ignitionTimes: 1, baitTimes: 1 },
  ...{ concentrationLots: 5, stuffingMessages: 10, volumeLots: 5 },
});

const lineOf = (key, { fromSeq, toSeq, orderIds, tradeIds }) => [key, fromSeq, toSeq, orderIds, tradeIds].join(" | ");

export class AlertAuditor {
  tape = blankTape();
  unread = [];
  findings = [];
  /** By id: the entry that made it, and its contract. */
  orders = new Map();
  trades = new Map();

  constructor(
    private readonly seen,
    private readonly dice,
    private readonly durable,
  ) {}

  async check({ command, entries }) {
    this.unread.push(...entries);
    for (const { seq, events } of entries) {
      for (const { type, orderId, tradeId, symbol } of events) {
        if (type === "order-accepted") this.orders.set(orderId, { seq, symbol });
        if (type === "trade") this.trades.set(tradeId, { seq, symbol });
      }
    }
    if (command.type === "day.close") await this.compare(await this.durable());
  }

  checkEvidence({ pattern, symbol, toSeq, orderIds, tradeIds }) {
    const evidence = [...orderIds.map((id) => this.orders.get(id)), ...tradeIds.map((id) => this.trades.get(id))];
    for (const made of evidence) {
      assert(made && made.seq <= toSeq, `${pattern} cites what had not happened by its end`);
      assert(symbol === null || made.symbol === symbol, `${pattern} in ${symbol} cites ${made.symbol}`);
    }
    this.seen("finding", `finding of ${pattern}`);
  }

  async compare({ database }) {
    this.ties ??= await loadTies(database);
    const fresh = this.unread.splice(0).flatMap((entry) => watch(this.tape, [entry], THRESHOLDS, this.ties));
    for (const finding of fresh) this.checkEvidence(finding);
    this.findings.push(...fresh.map((finding) => lineOf(groupKeyOf(finding), finding)));

    const stretchAfter = async () => ({ thresholds: THRESHOLDS, toSeq: this.tape.seq, lastSeq: this.tape.seq });
    const course = { runId: LIVE_RUN, fromSeq: 0, stretchAfter, ties: async () => this.ties };
    do {
      if (!this.reader || this.dice.percent(25)) this.reader = new Reader(database, course, this.dice.between(20, 200));
    } while (await this.reader.turn());
    const kept = await database.alertFinding.findMany({ include: { alert: true } });
    assert.deepEqual(
      kept.map((finding) => lineOf(finding.alert.groupKey, finding)).sort(),
      this.findings.toSorted(),
      "restarts change no finding",
    );
  }
}
