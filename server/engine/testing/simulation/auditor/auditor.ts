// Keeps books of its own from the commands and the journal, by the manual's rules and with none of the core's code, and
// holds the exchange's state and tables against them after every command.
import { checkDeliveries, checkHistory, depotFeatures } from "../../random-deliveries";
import { Auditor as RiskAuditor } from "../../risk/auditor";
import { ClientMoneyAuditor } from "./client-money";
import { FineAuditor } from "./fines";
import { MoneyAuditor } from "./money";
import { OrderAuditor } from "./orders";
import { SettlementAuditor } from "./settlement";

export class ExchangeAuditor {
  depotEvents = [];

  constructor(
    private readonly reach,
    sql,
  ) {
    const seen = (...features) => reach.add(features);
    this.settlement = new SettlementAuditor(seen, sql);
    this.subjects = [
      new OrderAuditor(seen),
      new RiskAuditor(reach, { charged: true }),
      this.settlement,
      new MoneyAuditor(seen),
      new ClientMoneyAuditor(this.settlement),
      new FineAuditor(),
    ];
  }

  async check(step) {
    const events = step.entries.flatMap((entry) => entry.events);
    for (const subject of this.subjects) await subject.check({ ...step, events });
    checkDeliveries(step.after);
    const ofDepot = events.filter(({ type }) => type === "depot");
    this.depotEvents.push(...ofDepot);
    this.reach.add(ofDepot.flatMap((event) => [...depotFeatures(event)]));
    if (step.command.type === "day.close") checkHistory(this.depotEvents, step.after);
  }
}
