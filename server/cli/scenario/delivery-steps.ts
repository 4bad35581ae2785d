// The steps of a delivery. Each commodity has one warehouse, and a receipt is for one lot of the basis grade.
import { assert } from "@/server/core/assert";
import type { ContractSpec } from "@/server/core/contracts/contract.schema";
import type { RecordKind, Records } from "@/server/core/delivery/depot.schema";
import { Failure } from "@/server/platform/failure";
import { CENTRE, DEFAULT_CASH, ensureAccount, REFERENCE } from "./setup-steps";
import { StepRefused, type Stage } from "./stage";
import type { StepOf } from "./steps";

const GRADE = { name: "Grade", least: null, most: null, basis: "0", percentPerPoint: "0", earnsPremium: false };

function specNamed(stage: Stage, symbol = stage.firstSymbol): ContractSpec {
  const spec = stage.specs.get(symbol);
  if (!spec) throw new StepRefused({ code: "unknown-contract", symbol });
  return spec;
}

function found<Kind extends RecordKind>(stage: Stage, kind: Kind, wanted: (record: Records[Kind]) => boolean) {
  const record = stage.depot.all(kind, wanted).at(-1);
  assert(record, `the ${kind} that was asked for has been announced`);
  return record;
}

async function openWarehouse(stage: Stage, { commodity, unit, contractSize }: ContractSpec, date: string) {
  const lot = { unit, lotQuantity: contractSize, tolerancePercent: "0", lotTonnes: "1", coldStorage: false };
  const standard = { id: commodity, ...lot, validityDays: 3660, lifeDays: 3660, parameters: [GRADE] };
  await stage.send({ type: "delivery.set-standard", standard });
  const named = { name: commodity, bin: commodity };
  const commodities = [commodity];
  const site = { name: commodity, address: CENTRE, centre: CENTRE, distanceKm: 0 };
  const deposit = { action: "deposit-cash", pool: "security", amount: DEFAULT_CASH, reference: REFERENCE } as const;
  await stage.send({
    type: "delivery.accredit-provider",
    ...named,
    paidUpCapital: DEFAULT_CASH,
    netWorth: DEFAULT_CASH,
    netWorthOn: date,
    insurance: { sum: DEFAULT_CASH, until: "2999-12-31" },
    warehouses: [{ ...site, capacityTonnes: "1000000000", coldStorage: false, commodities, rent: "0" }],
    deposit,
  });
  const { id: provider } = found(stage, "provider", ({ name }) => name === commodity);
  await stage.send({ type: "delivery.move-deposit", provider, movement: { ...deposit, pool: "financial" } });
  await stage.send({
    type: "delivery.accredit-assayer",
    ...named,
    certification: REFERENCE,
    commodities,
    independentAt: [CENTRE],
  });
}

export async function store(stage: Stage, { account, symbol, qty }: StepOf<"store">): Promise<void> {
  const spec = specNamed(stage, symbol);
  const { commodity } = spec;
  const member = await ensureAccount(stage, account);
  const { date } = await stage.engine.read("market", undefined);
  if (!stage.depot.find("standard", commodity)) await openWarehouse(stage, spec, date);
  const { id: warehouse, provider } = found(stage, "warehouse", ({ name }) => name === commodity);
  const isKnown = (one: Records["depositor"]) => one.provider === provider && one.account === account;
  if (stage.depot.all("depositor", isKnown).length === 0) {
    await stage.send({ type: "delivery.register-depositor", provider, name: account, identity: account, account });
  }
  const request = {
    member,
    account,
    depositor: found(stage, "depositor", isKnown).id,
    commodity,
    centre: CENTRE,
    date,
  };
  await stage.send({ type: "delivery.request-deposit", ...request, lots: qty });
  const { id } = found(stage, "consignment", (one) => one.account === account);
  await stage.send({ type: "delivery.allot", id, warehouse, date, time: "09:00:00" });
  const lots = Array.from({ length: qty }, () => ({
    quantity: stage.depot.get("standard", commodity).lotQuantity,
    stack: "1",
  }));
  await stage.send({ type: "delivery.weigh", provider, id, lots });
  await stage.send({
    type: "delivery.assay",
    assayer: found(stage, "assayer", ({ name }) => name === commodity).id,
    receipts: stage.depot.all("receipt", ({ consignment }) => consignment === id).map((receipt) => receipt.id),
    report: REFERENCE,
    readings: [{ name: GRADE.name, value: GRADE.basis }],
  });
}

function freeReceipts(stage: Stage, account: string, commodity: string, qty: number): number[] {
  const free = stage.depot.all(
    "receipt",
    (one) => one.owner === account && one.commodity === commodity && one.use === null,
  );
  if (free.length < qty) throw new Failure(`${account} has only ${free.length} free receipts`);
  return free.slice(0, qty).map(({ id }) => id);
}

export async function offerGoods(stage: Stage, step: StepOf<"tender" | "pay-in-early">): Promise<void> {
  const { account, qty } = step;
  const { symbol, commodity } = specNamed(stage, step.symbol);
  const member = await ensureAccount(stage, account);
  const receipts = freeReceipts(stage, account, commodity, qty);
  await stage.send({ type: `delivery.${step.do}`, member, account, symbol, receipts });
}

export async function ask(stage: Stage, { account, symbol = stage.firstSymbol, qty }: StepOf<"ask">): Promise<void> {
  const member = await ensureAccount(stage, account);
  await stage.send({ type: "delivery.ask", member, account, symbol, centre: CENTRE, lots: qty });
}

/** Fills the seller's deliveries, the oldest first. */
export async function payIn(stage: Stage, step: StepOf<"pay-in">): Promise<void> {
  const { account, qty } = step;
  const { symbol, commodity } = specNamed(stage, step.symbol);
  const member = await ensureAccount(stage, account);
  const open = stage.depot.all(
    "delivery",
    (one) => one.seller === account && one.symbol === symbol && one.status === "allocated",
  );
  const owedLots = open.reduce((sum, { lots, receipts }) => sum + lots - receipts.length, 0);
  if (qty > owedLots) throw new StepRefused({ code: "too-many-lots", lots: owedLots });
  const left = freeReceipts(stage, account, commodity, qty);
  for (const { id, lots, receipts: paidIn } of open) {
    const receipts = left.splice(0, lots - paidIn.length);
    if (receipts.length > 0) await stage.send({ type: "delivery.pay-in", member, account, id, receipts });
  }
}

export function showGoods({ depot }: Stage, id: string) {
  return {
    receipts: depot.all("receipt", ({ owner }) => owner === id).length,
    fines: depot.all("default", ({ account }) => account === id).flatMap(({ fine }) => fine ?? []),
  };
}
