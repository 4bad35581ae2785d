// A few days in the life of the demo's cotton: deposits, sales, tenders and the gate.
import type { ContractSpec } from "@/server/core/contracts/contract.schema";
import { recordsOf } from "@/server/office/delivery/records";
import type { Database } from "@/server/platform/database";
import type { Floor } from "./floor";
import { deposit, HIJAL, KADAM } from "./warehouses";

const BUYERS = [
  { member: "201", account: "001-201-C2" },
  { member: "103", account: "001-103-C2" },
] as const;

async function freeReceipts(database: Database, { account }: { account: string }, count: number): Promise<number[]> {
  const held = await recordsOf(database, "receipt", { accountId: account, status: "held" });
  return held.flatMap(({ id, use }) => (use === null ? id : [])).slice(0, count);
}

async function stockAndSell(database: Database, floor: Floor, { symbol, basePrice: price }: ContractSpec) {
  await deposit(database, floor, {
    owner: KADAM,
    warehouse: "W1-1",
    lots: 9,
    stage: { readings: ["29.4", "4.1", "2.8", "8.2"] },
  });
  await deposit(database, floor, {
    owner: HIJAL,
    warehouse: "W2-1",
    lots: 4,
    stage: { readings: ["28.6", "4", "3.1", "7.9"] },
  });
  const deals = [
    [KADAM, BUYERS[0], 5],
    [HIJAL, BUYERS[1], 3],
  ] as const;
  for (const [seller, buyer, lots] of deals) {
    for (const [side, { member, account }] of [
      ["sell", seller],
      ["buy", buyer],
    ] as const) {
      await floor.trade({
        type: "order.place",
        member,
        ticket: { account, symbol, side, lots, price, type: "limit", tif: "day" },
      });
    }
  }
}

async function tender(
  database: Database,
  floor: Floor,
  symbol: string,
  { member, account }: typeof KADAM,
  lots: number,
) {
  const receipts = await freeReceipts(database, { account }, lots);
  await floor.arrange({ type: "delivery.tender", member, account, symbol, receipts });
}

/** Leaves something waiting at every desk. */
async function busyMorning(database: Database, floor: Floor, symbol: string): Promise<void> {
  await deposit(database, floor, {
    owner: KADAM,
    warehouse: "W1-1",
    lots: 1,
    stage: { readings: ["27.5", "4.2", "3.9", "8.1"] },
  });
  await deposit(database, floor, { owner: KADAM, warehouse: "W1-1", lots: 2, stage: "weighed" });
  await deposit(database, floor, { owner: KADAM, warehouse: "W1-2", lots: 3, stage: "allotted" });
  await deposit(database, floor, { owner: HIJAL, warehouse: "W2-1", lots: 6, stage: "requested" });
  const { member, account } = HIJAL;
  await floor.arrange({
    type: "delivery.pay-in-early",
    member,
    account,
    symbol,
    receipts: await freeReceipts(database, HIJAL, 2),
  });
  await floor.arrange({
    type: "delivery.request-withdrawal",
    member: KADAM.member,
    account: KADAM.account,
    receipts: await freeReceipts(database, KADAM, 1),
    collector: "Kadam's lorry driver",
    identity: "5550001112",
  });
}

/** In regular trading. `daysLeft` counts down to the day on which the demo opens. */
export async function deliveryRound(
  database: Database,
  floor: Floor,
  spec: ContractSpec,
  first: boolean,
  daysLeft: number,
) {
  const { symbol } = spec;
  if (first) await stockAndSell(database, floor, spec);
  if (daysLeft === 3) {
    await floor.arrange({ type: "delivery.ask", ...BUYERS[0], symbol, centre: "Narayanganj", lots: 2 });
    await tender(database, floor, symbol, KADAM, 2);
  }
  if (daysLeft === 1) await tender(database, floor, symbol, KADAM, 2);
  if (daysLeft === 0) await busyMorning(database, floor, symbol);
}
