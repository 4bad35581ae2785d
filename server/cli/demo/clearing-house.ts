// The demo's clearing house. Its banks, rates and plans are fictitious, and no rate here is a real tax.
import type { Tariff } from "@/server/core/clearing/charges.schema";
import { addDays, instantOf } from "@/server/core/formats/time";
import { runSimulatedBank } from "@/server/office/clearing/bank/simulated-bank";
import type { Database } from "@/server/platform/database";
import { CRORE } from "./collateral";
import type { Floor } from "./floor";
import { BROKERS, MEMBERS } from "./participants";

const BANKS = [
  { bank: "Doel Bank", routing: "099150101" },
  { bank: "Shalik Bank", routing: "998270202" },
] as const;

export const RATES: Omit<Tariff, "from"> = {
  futuresChargePercent: "0.002",
  optionsChargePercent: "0.04",
  commodities: [],
  futuresTaxPercent: "0.005",
  optionsTaxPercent: "0.03",
  exerciseTaxPercent: "0.0002",
  deliveryTaxPercent: "5",
  vatPercent: "15",
};

export const STANDARD_PLAN = { name: "Standard", futuresPercent: "0.02", optionsPercent: "0.5", perLot: "0" };

/** This member is late with its first pay-in, so that the demo has a shortfall and its charge to show. */
const LATE_PAYER = "103";

export async function openClearingHouse(floor: Floor, date: string, today: string): Promise<void> {
  for (const [index, { id: member }] of MEMBERS.filter(({ clearedBy }) => clearedBy === null).entries()) {
    const account = { ...(BANKS[index % BANKS.length] ?? BANKS[0]), number: `0210000${member}001` };
    await floor.arrange({ type: "clearing.set-account", member, account });
  }
  await floor.arrange({ type: "clearing.set-tariff", tariff: { from: date, ...RATES } });
  for (const { id: member } of BROKERS) {
    await floor.arrange({
      type: "clearing.change-brokerage",
      member,
      change: { action: "set-plan", plan: STANDARD_PLAN, usual: true },
    });
  }
  const terms = { perLot: "25", minimumLots: 10, dailyCap: "20000", approval: "Demonstration approval" };
  const scheme = { commodity: "GOLD", from: date, until: addDays(today, 90), ...terms };
  await floor.arrange({ type: "clearing.set-scheme", scheme });
  const contribution = { entry: "exchange-contribution", reference: "Initial contribution" } as const;
  await floor.arrange({
    type: "clearing.enter-in-fund",
    fund: "guarantee-fund",
    amount: String(10 * CRORE),
    ...contribution,
  });
  await floor.arrange({
    type: "clearing.enter-in-fund",
    fund: "protection-fund",
    amount: String(CRORE / 2),
    ...contribution,
  });
  for (const { id, member } of await floor.engine.read("demands", { member: null })) {
    await floor.arrange({ type: "clearing.pay-demand", member, demandId: id, reference: `Transfer ${member}-${id}` });
  }
}

/** The second half of the brokers' subscription, which they have ten working days to pay. */
export async function callSecondSubscription(floor: Floor): Promise<void> {
  const call = {
    fund: "guarantee-fund",
    member: null,
    amount: "250000",
    reason: "Second half of the subscription",
  } as const;
  await floor.arrange({ type: "clearing.call-for-fund", ...call });
}

/** Before the market opens. With `late`, one member's bank pays only half until the next run. */
export async function runMorningFiles(database: Database, floor: Floor, late: boolean): Promise<boolean> {
  const { date } = await floor.engine.read("settlementDay", undefined);
  const owes = (await floor.engine.read("clearingMember", { member: LATE_PAYER }))?.standing.owed !== "0.00";
  if (late && owes) await database.mockBankFault.create({ data: { memberId: LATE_PAYER, paidPercent: 50 } });
  await runSimulatedBank(database, floor.engine);
  await database.mockBankFault.deleteMany();
  await floor.arrange({ type: "clock.advance", to: instantOf(date, "09:30:00") });
  return late && owes;
}
