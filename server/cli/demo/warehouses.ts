// The demo's warehouses, their goods, and a cotton contract in its tender period. All are fictitious.
import { assert } from "@/server/core/assert";
import type { Calendar } from "@/server/core/calendar/calendar";
import type { ContractSpec } from "@/server/core/contracts/contract.schema";
import { cycleSymbol } from "@/server/core/contracts/succession";
import type { WarehouseTerms } from "@/server/core/delivery/command.schema";
import type { Standard } from "@/server/core/delivery/warehousing/grade.schema";
import { addDays, addMonths } from "@/server/core/formats/time";
import type { Role } from "@/server/office/access/permissions";
import { createUser } from "@/server/office/access/users";
import { organisationIdOf } from "@/server/office/access/viewer";
import { recordsOf } from "@/server/office/delivery/records";
import type { Database } from "@/server/platform/database";
import { CRORE } from "./collateral";
import type { Floor } from "./floor";
import { CLIENTS } from "./participants";

export const COTTON_STANDARD: Standard = {
  id: "COTTON",
  unit: "bale",
  lotQuantity: "25",
  tolerancePercent: "4",
  lotTonnes: "4.25",
  coldStorage: false,
  validityDays: 180,
  lifeDays: 540,
  parameters: [
    { name: "Staple length (mm)", least: "28", most: null, basis: "29", percentPerPoint: "1.5", earnsPremium: true },
    { name: "Micronaire", least: "3.7", most: "4.5", basis: "4", percentPerPoint: "0", earnsPremium: false },
    { name: "Trash (%)", least: null, most: "3.5", basis: "3", percentPerPoint: "-1", earnsPremium: true },
    { name: "Moisture (%)", least: null, most: "8.5", basis: "8", percentPerPoint: "-1", earnsPremium: false },
  ],
};

function shed(
  name: string,
  address: string,
  centre: string,
  distanceKm: number,
  capacityTonnes: string,
): WarehouseTerms {
  return { name, address, centre, distanceKm, capacityTonnes, coldStorage: false, commodities: ["COTTON"], rent: "12" };
}

const PROVIDERS = [
  {
    id: "W1",
    name: "Shitalakhya Warehousing",
    warehouses: [
      shed("Shitalakhya Godown 1", "Riverside Road, Narayanganj", "Narayanganj", 4, "400"),
      shed("Shitalakhya Port Shed", "Port Link Road, Chattogram", "Chattogram", 9, "250"),
    ],
  },
  {
    id: "W2",
    name: "Matamuhuri Storage",
    warehouses: [shed("Matamuhuri Depot", "Depot Lane, Sitakunda", "Chattogram", 36, "300")],
  },
];

const ASSAYER = { id: "A1", name: "Mankathi Testing Laboratory" };

const STAFF: [kind: "warehouse" | "assayer", code: string, name: string, email: string, roles: Role[]][] = [
  ["warehouse", "W1", "Shitalakhya gate operator", "operator@shitalakhya.example", ["warehouse-operator"]],
  [
    "warehouse",
    "W1",
    "Shitalakhya manager",
    "manager@shitalakhya.example",
    ["warehouse-administrator", "warehouse-operator"],
  ],
  ["assayer", "A1", "Mankathi assayer", "assayer@mankathi.example", ["assayer-administrator", "assayer"]],
];

export const KADAM = { member: "101", account: "001-101-C2", depositor: "W1-D0001" };
export const HIJAL = { member: "102", account: "001-102-C2", depositor: "W2-D0001" };

/** Its tender period has begun by the demo's last day, and it expires a few days after. */
export function tenderContract(calendar: Calendar, cotton: ContractSpec, today: string): ContractSpec {
  assert(cotton.delivery, "cotton is delivered");
  let start = today;
  for (let back = 0; back < 3; back++) start = calendar.tradingDayOnOrBefore(addDays(start, -1));
  const expiryDate = calendar.addTradingDays(today, 4);
  return {
    ...cotton,
    symbol: cycleSymbol(cotton.commodity, expiryDate),
    description: "Cotton futures, in their tender period (illustrative size)",
    expiryDate,
    cycle: null,
    delivery: {
      ...cotton.delivery,
      tenderStartDate: start > cotton.launchDate ? start : cotton.launchDate,
      deliveryDate: calendar.addTradingDays(expiryDate, 2),
    },
  };
}

export async function accreditWarehouses(database: Database, floor: Floor, date: string, passwordHash: string) {
  await floor.arrange({ type: "delivery.set-standard", standard: COTTON_STANDARD });
  await floor.arrange({
    type: "delivery.accredit-assayer",
    name: ASSAYER.name,
    bin: "0009000000003",
    certification: "Demonstration certificate",
    commodities: ["COTTON"],
    independentAt: [],
  });
  for (const [index, { id: provider, name, warehouses }] of PROVIDERS.entries()) {
    const reference = `Transfer ${provider}`;
    await floor.arrange({
      type: "delivery.accredit-provider",
      name,
      bin: `000900000000${index + 1}`,
      paidUpCapital: String(10 * CRORE),
      netWorth: String((12 - 3 * index) * CRORE),
      netWorthOn: addMonths(date, -2),
      insurance: { sum: String(10 * CRORE), until: addMonths(date, 12) },
      warehouses,
      deposit: { action: "deposit-cash", pool: "security", amount: String(CRORE), reference },
    });
    const movement = { action: "deposit-cash", pool: "financial", amount: "1500000", reference } as const;
    await floor.arrange({ type: "delivery.move-deposit", provider, movement });
    for (const [place] of warehouses.entries()) {
      await floor.arrange({
        type: "delivery.set-assayers",
        provider,
        warehouse: `${provider}-${place + 1}`,
        assayers: [ASSAYER.id],
      });
    }
  }
  for (const { account, depositor } of [KADAM, HIJAL]) {
    const { name = "", ucc: identity = "" } = CLIENTS.find(({ id }) => id === account) ?? {};
    await floor.arrange({
      type: "delivery.register-depositor",
      provider: depositor.slice(0, 2),
      name,
      identity,
      account,
    });
  }
  await database.organisation.createMany({
    data: [
      ...PROVIDERS.map(({ id, name }) => ({ id: organisationIdOf("warehouse", id), kind: "warehouse", name })),
      { id: organisationIdOf("assayer", ASSAYER.id), kind: "assayer", name: ASSAYER.name },
    ],
  });
  for (const [kind, code, name, email, roles] of STAFF) {
    await createUser(database, { name, email, roles, organisationId: organisationIdOf(kind, code), passwordHash });
  }
}

interface Deposit {
  owner: typeof KADAM;
  warehouse: string;
  lots: number;
  /** How far it goes. */
  stage: "requested" | "allotted" | "weighed" | { readings: string[] };
}

export async function deposit(
  database: Database,
  floor: Floor,
  { owner, warehouse, lots, stage }: Deposit,
): Promise<void> {
  const { date } = await floor.engine.read("settlementDay", undefined);
  const [{ centre = "", provider = "" } = {}] = await recordsOf(database, "warehouse", { id: warehouse });
  await floor.arrange({ type: "delivery.request-deposit", ...owner, commodity: "COTTON", centre, lots, date });
  const id = (await recordsOf(database, "consignment")).at(-1)?.id ?? 0;
  if (stage === "requested") return;
  await floor.arrange({ type: "delivery.allot", id, warehouse, date, time: "11:00:00" });
  if (stage === "allotted") return;
  const weights = Array.from({ length: lots }, (_, place) => ({
    quantity: ["25", "25.2", "24.9"][place % 3] ?? "25",
    stack: `${"ABC"[id % 3]}-${place + 1}`,
  }));
  await floor.arrange({ type: "delivery.weigh", provider, id, lots: weights });
  if (stage === "weighed") return;
  const receipts = (await recordsOf(database, "receipt")).slice(-lots).map((receipt) => receipt.id);
  const readings = COTTON_STANDARD.parameters.map(({ name }, place) => ({ name, value: stage.readings[place] ?? "0" }));
  await floor.arrange({ type: "delivery.assay", assayer: ASSAYER.id, receipts, report: `MTL-${id}`, readings });
}
