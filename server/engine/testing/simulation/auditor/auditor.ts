// Keeps books of its own from the commands and the journal, by the manual's rules and with none of the core's code, and
// holds the exchange's state and tables against them after every command.
import assert from "node:assert/strict";
import { checkDeliveries, checkHistory, depotFeatures } from "../../random-deliveries";
import { Auditor as RiskAuditor } from "../../risk/auditor";
import { SecuritiesAuditor } from "../../securities/auditor";
import { SECURITIES } from "../../securities/market";
import { AlertAuditor } from "./alerts";
import { ClientMoneyAuditor } from "./client-money";
import { FineAuditor } from "./fines";
import { MoneyAuditor } from "./money";
import { OrderAuditor } from "./orders";
import { SettlementAuditor } from "./settlement";

const isOfSecurity = ({ symbol }) => SECURITIES.some((security) => security.symbol === symbol?.split(".")[0]);

export class ExchangeAuditor {
  depotEvents = [];
  lastTradeId = 0;
  securitiesOrders = new Set();

  /** `durable` brings PostgreSQL up to date, and gives the way to read it. */
  constructor(
    private readonly reach,
    faults,
    durable,
  ) {
    const seen = (...features) => reach.add(features);
    this.settlement = new SettlementAuditor(seen, async (...query) => (await durable()).sql(...query));
    this.ofBothMarkets = [
      new RiskAuditor(reach, { charged: true }),
      new SecuritiesAuditor(reach),
      new AlertAuditor(seen, faults, durable),
    ];
    this.ofCommodities = [
      new OrderAuditor(seen),
      this.settlement,
      new MoneyAuditor(seen),
      new ClientMoneyAuditor(this.settlement),
      new FineAuditor(),
    ];
  }

  async check(step) {
    const all = step.entries.flatMap((entry) => entry.events);
    for (const { tradeId } of all.filter(({ type }) => type === "trade")) {
      assert.equal(tradeId, ++this.lastTradeId, "trades are numbered without a gap");
    }
    for (const { orderId } of all.filter((event) => event.orderId && isOfSecurity(event)))
      this.securitiesOrders.add(orderId);
    const events = all.filter((event) => !isOfSecurity(event) && !this.securitiesOrders.has(event.orderId));
    for (const subject of this.ofBothMarkets) await subject.check({ ...step, events: all });
    for (const subject of this.ofCommodities) await subject.check({ ...step, events });
    checkDeliveries(step.after);
    const ofDepot = events.filter(({ type }) => type === "depot");
    this.depotEvents.push(...ofDepot);
    this.reach.add(ofDepot.flatMap((event) => [...depotFeatures(event)]));
    if (step.command.type === "day.close") checkHistory(this.depotEvents, step.after);
  }
}
