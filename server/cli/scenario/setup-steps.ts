// The steps that declare contracts, members and clients.
import { DEFAULT_HOURS } from "@/server/core/calendar/calendar.schema";
import {
  contractSpecSchema,
  DEFAULT_BANDS,
  USUAL_INTENTIONS,
  type ContractSpec,
} from "@/server/core/contracts/contract.schema";
import { Exact } from "@/server/core/formats/decimals";
import { TAKA } from "@/server/core/formats/money";
import { addDays } from "@/server/core/formats/time";
import type { MemberCategory } from "@/server/core/members/member.schema";
import { Failure } from "@/server/platform/failure";
import type { Stage } from "./stage";
import { describeIssues, type StepOf } from "./steps";

/** Tk 10,000 crore. */
export const DEFAULT_CASH = "100000000000";
const DEFAULT_EXPIRY = "2027-03-31";
export const REFERENCE = "Scenario";
export const CENTRE = "Dhaka";

function bandOf({ band, category, minimumBand }: StepOf<"contract">): ContractSpec["band"] {
  if (band === null) return null;
  const slabs = band ? { initialPercent: band[0], enhancedPercent: band[1] } : DEFAULT_BANDS[category];
  return { ...slabs, minimum: minimumBand ?? null };
}

function deliveryOf({
  delivery,
  tenderStart,
  staggered,
  expiry = DEFAULT_EXPIRY,
}: StepOf<"contract">): ContractSpec["delivery"] {
  if (delivery === undefined) return null;
  return {
    ...USUAL_INTENTIONS,
    mode: delivery,
    allocation: staggered ? "staggered" : "at-expiry",
    tenderStartDate: tenderStart ?? expiry,
    // Far enough off that the setting `deliveryDays` decides.
    deliveryDate: addDays(expiry, 30),
    centres: [{ name: CENTRE, premium: "0" }],
    procedure: "",
    costs: "",
    staggered: "",
  };
}

function specOf(step: StepOf<"contract">, launchDate: string, future: ContractSpec | undefined): ContractSpec {
  const { underlying, right, strike, strikeInterval } = step;
  const option = underlying && right && strike ? { underlying, right, strike, strikeInterval } : null;
  const commodity = future?.commodity ?? step.commodity ?? step.symbol;
  const category = future?.category ?? step.category;
  const parsed = contractSpecSchema.safeParse({
    symbol: step.symbol,
    commodity,
    commodityName: commodity,
    category,
    description: step.symbol,
    listing: "",
    cycle: null,
    launchDate,
    expiryDate: step.expiry ?? future?.expiryDate ?? DEFAULT_EXPIRY,
    tradingDays: [0, 1, 2, 3, 4, 5, 6],
    hours: DEFAULT_HOURS,
    unit: "unit",
    contractSize: future?.contractSize ?? step.multiplier,
    quotationBase: "1",
    currency: TAKA,
    maxOrderLots: step.maxOrder,
    tick: step.tick,
    basePrice: step.base,
    referenceMarket: "",
    clientLimitLots: step.positionLimit ?? null,
    memberLimitLots: null,
    band: bandOf({ ...step, category }),
    initialMarginPercent: step.initialMargin,
    extremeLossPercent: step.extremeLoss,
    otherMargins: "",
    delivery: deliveryOf(step),
    cropSeason: step.cropSeason,
    dueDateRate: "",
    grade: "",
    option: option && { ...option, style: "european", premiumTerms: "", settlement: step.settlement },
    furtherRegulations: "",
    otherParameters: "",
  } satisfies ContractSpec);
  if (!parsed.success) throw new Failure(describeIssues(parsed.error));
  return parsed.data;
}

/** A contract that is declared during the day joins the session of the first one. */
export async function declareContract(stage: Stage, step: StepOf<"contract">): Promise<void> {
  const { date, contracts } = await stage.engine.read("market", undefined);
  const spec = specOf(step, date, stage.specs.get(step.underlying ?? ""));
  await stage.send({ type: "contract.list", spec });
  stage.specs.set(spec.symbol, spec);
  stage.firstSymbol ||= step.symbol;
  const session = contracts[0]?.session ?? "pre-trading";
  if (session !== "pre-trading") await stage.send({ type: "session.advance", symbol: step.symbol, to: session });
}

/** A trading broker draws on its clearing member, so its money is lodged there. */
async function depositMargin(stage: Stage, id: string, amount: string): Promise<void> {
  if (new Exact(amount).isZero()) return;
  const movement = { action: "deposit-cash", pool: "own", amount, reference: REFERENCE } as const;
  await stage.send({ type: "risk.move-collateral", member: await clearerOf(stage, id), movement });
}

async function clearerOf(stage: Stage, member: string): Promise<string> {
  return (await stage.engine.read("standing", { member }))?.clearer.id ?? member;
}

export async function depositCash(stage: Stage, member: string, account: string, amount: string): Promise<void> {
  if (new Exact(amount).isZero()) return;
  const movement = { account, direction: "deposit", amount, reference: REFERENCE } as const;
  await stage.send({ type: "account.move-cash", member, movement });
}

async function enrol(stage: Stage, id: string, category: MemberCategory, clearedBy: string | null, cash: string) {
  await stage.send({ type: "member.enrol", enrolment: { id, name: id, category, clearedBy } });
  stage.members.add(id);
  if (clearedBy === null) stage.clearingMembers.add(id);
  await depositMargin(stage, id, cash);
}

export async function ensureMember(stage: Stage, id: string, category: MemberCategory = "self-clearing") {
  if (!stage.members.has(id)) await enrol(stage, id, category, null, DEFAULT_CASH);
}

export async function declareMember(stage: Stage, { id, cash, clearedBy, marketMaker, collateral }: StepOf<"member">) {
  if (clearedBy === undefined) {
    await enrol(stage, id, "full-clearing", null, cash ?? DEFAULT_CASH);
  } else {
    await ensureMember(stage, clearedBy, "full-clearing");
    await enrol(stage, id, "trading", clearedBy, cash ?? "0");
  }
  for (const [index, { kind, value }] of collateral.entries()) {
    const name = `${id} ${index + 1}`;
    const pledge = {
      pool: "own",
      kind,
      issuer: name,
      reference: name,
      quantity: 1,
      price: value,
      maturityDate: null,
    } as const;
    await stage.send({ type: "risk.move-collateral", member: clearedBy ?? id, movement: { action: "pledge", pledge } });
  }
  if (marketMaker) await stage.send({ type: "member.set-market-maker", member: id, enabled: true });
}

export async function declareClient(stage: Stage, client: Omit<StepOf<"client">, "do">): Promise<string> {
  const { id, member = id, ucc = id, cash = DEFAULT_CASH } = client;
  await ensureMember(stage, member);
  await stage.send({ type: "account.open", opening: { id, member, name: id, kind: "client", ucc } });
  stage.accounts.set(id, member);
  await depositCash(stage, member, id, cash);
  return member;
}

/** Returns the account's member, opening the account if no step has declared it. */
export async function ensureAccount(stage: Stage, id: string): Promise<string> {
  return stage.accounts.get(id) ?? declareClient(stage, { id });
}

export async function deposit(stage: Stage, { account, member, cash }: StepOf<"deposit">): Promise<void> {
  if (account !== undefined) await depositCash(stage, await ensureAccount(stage, account), account, cash);
  if (member === undefined) return;
  await ensureMember(stage, member);
  await depositMargin(stage, member, cash);
}
