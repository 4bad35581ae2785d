// What the demo's members have lodged. The banks and securities are fictitious.
import { Exact } from "@/server/core/formats/decimals";
import { addDays } from "@/server/core/formats/time";
import type { CollateralMovement, Pledge, Pool } from "@/server/core/risk/collateral.schema";
import type { Floor } from "./floor";
import { MEMBERS } from "./participants";

export const CRORE = 10_000_000;

/** How much of its exposure limit each clearing member has in use as the demo opens, so that the risk board has a story. */
const OPENING_USE: Record<string, number> = { "101": 0.42, "102": 0.63, "103": 0.78, "201": 0.35, "401": 0.5 };

function pledgesOf(member: string, today: string): Pledge[] {
  const held = { pool: "own", maturityDate: null } as const;
  const banked = { pool: "own", quantity: 1, maturityDate: addDays(today, 200) } as const;
  const all: Pledge[] = [
    { ...banked, kind: "fixed-deposit", issuer: "Doel Bank", reference: `FDR ${member}-17`, price: String(CRORE / 2) },
    {
      ...held,
      kind: "equity-1",
      issuer: "Kash Textiles",
      reference: `Lien ${member}-2`,
      quantity: 40_000,
      price: "212.5",
    },
    {
      ...banked,
      kind: "bank-guarantee",
      issuer: "Shalik Bank",
      reference: `BG ${member}-4`,
      price: String(CRORE),
      maturityDate: addDays(today, 12),
    },
    {
      ...held,
      kind: "mutual-fund",
      issuer: "Nilkantha Growth Fund",
      reference: `Lien ${member}-3`,
      quantity: 300_000,
      price: "11.4",
    },
  ];
  return member === "101" ? all : all.slice(0, 2);
}

export async function lodgeCollateral(floor: Floor, today: string): Promise<void> {
  for (const { id: member, clearedBy } of MEMBERS) {
    const move = (movement: CollateralMovement) => floor.arrange({ type: "risk.move-collateral", member, movement });
    const deposit = (pool: Pool, amount: string) =>
      move({ action: "deposit-cash", pool, amount, reference: "Opening deposit" });
    const required = (await floor.engine.read("collateral", { member }))?.base.required ?? "0";
    if (new Exact(required).gt(0)) await deposit("base", required);
    if (clearedBy !== null) continue;
    await deposit("own", String(80 * CRORE));
    if (member === "101") await deposit("clients", String(5 * CRORE));
    for (const pledge of pledgesOf(member, today)) await move({ action: "pledge", pledge });
  }
}

/** The day's prices of the pledged securities. */
export async function priceSecurities(floor: Floor, today: string): Promise<void> {
  const securities = pledgesOf("101", today).filter(({ maturityDate }) => maturityDate === null);
  const prices = securities.map(({ issuer, price }) => ({ issuer, price }));
  await floor.arrange({ type: "risk.revalue-securities", prices });
}

/** Withdraws the cash that members do not need. */
export async function tightenCollateral(floor: Floor): Promise<void> {
  for (const { id, used, orderMargin, loss, exposure } of (await floor.engine.read("riskBoard", undefined)).members) {
    const share = OPENING_USE[id];
    if (share === undefined) continue;
    const wanted = Exact.max(
      new Exact(used).dividedBy(share),
      Exact.sum(used, orderMargin, loss).times(1.15),
      6 * CRORE,
    );
    const amount = new Exact(exposure).minus(wanted).dividedBy(0.8).toNearest(100_000, Exact.ROUND_DOWN).toFixed();
    const movement = { action: "withdraw-cash", pool: "own", amount, reference: "Surplus returned" } as const;
    if (new Exact(amount).gt(0)) await floor.arrange({ type: "risk.move-collateral", member: id, movement });
  }
}
