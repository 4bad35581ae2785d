// Reg. 22(4): the register of collateral other than cash, its prices, and brokers' requests to move any collateral.
import { z } from "zod";
import { paisaToTaka } from "@/server/core/formats/money";
import { addDays } from "@/server/core/formats/time";
import {
  BANK_KINDS,
  pledgeSchema,
  type CollateralMovement,
  type Pledge,
  type SecurityPrices,
} from "@/server/core/risk/collateral.schema";
import { marketValuePaisa } from "@/server/core/risk/valuation";
import { fromDateColumn, toDateColumn, type Reads, type Rows } from "@/server/platform/database";
import { requestApproval, type Desk } from "../approvals/approvals";
import { refusingRepeat } from "../approvals/bank-references";
import { listSchema } from "../list.schema";
import { direction, paging, searching } from "../lists";
import { businessDate } from "../market/exchange";
import { memberNames } from "../members/members";
import { found, Refused } from "../refused";

const MATURING_DAYS = 30;
const SECURITIES = { status: "held", kind: { notIn: [...BANK_KINDS] } };

function pledgeOf({ pool, kind, issuer, reference, quantity, price, maturityDate }: Rows.Collateral): Pledge {
  const matures = maturityDate && fromDateColumn(maturityDate);
  return pledgeSchema.parse({ pool, kind, issuer, reference, quantity, price: price.toFixed(), maturityDate: matures });
}

/** What has matured stays among the maturing until it is released. */
async function watchesOf(database: Reads) {
  const [today, closed] = await Promise.all([
    businessDate(database),
    database.closedDay.aggregate({ _max: { date: true } }),
  ]);
  const all = { status: { not: "released" } };
  const [soon, lastDay] = [toDateColumn(addDays(today, MATURING_DAYS)), closed._max.date ?? toDateColumn(today)];
  const maturing = { ...all, maturityDate: { lte: soon } };
  return { all, maturing, unpriced: { ...SECURITIES, valuedOn: { lt: lastDay } } };
}

export async function collateralWatch(database: Reads) {
  const watches = await watchesOf(database);
  const [maturing, unpriced] = await Promise.all([
    database.collateral.count({ where: watches.maturing }),
    database.collateral.count({ where: watches.unpriced }),
  ]);
  return { maturing, unpriced, maturingDays: MATURING_DAYS };
}

export const collateralListSchema = listSchema(["memberId", "issuer", "maturityDate", "valuedOn"]).extend({
  show: z.enum(["all", "maturing", "unpriced"]).default("all"),
});

export async function listCollateral(database: Reads, input: z.infer<typeof collateralListSchema>) {
  const [watches, memberName] = await Promise.all([watchesOf(database), memberNames(database)]);
  const text = searching(input, "issuer", "reference").OR;
  const members = text && (await database.member.findMany({ where: searching(input, "name"), select: { id: true } }));
  const byMember = { memberId: { in: members?.map(({ id }) => id) ?? [] } };
  const where = { ...watches[input.show], OR: text && [...text, byMember] };
  const [items, total] = await Promise.all([
    database.collateral.findMany({
      where,
      orderBy: [{ [input.sort ?? "memberId"]: direction(input, "asc") }, { id: "asc" }],
      ...paging(input),
    }),
    database.collateral.count({ where }),
  ]);
  const rows = items.map((item) => ({
    ...pledgeOf(item),
    id: Number(item.id),
    member: item.memberId,
    memberName: memberName(item.memberId),
    value: paisaToTaka(marketValuePaisa(pledgeOf(item))),
    matured: item.status === "matured",
    valuedOn: fromDateColumn(item.valuedOn),
  }));
  return { rows, total };
}

/**
 * Each pledged security once, at its latest price; `alike` if all its pledges stand at that. Names that differ only in
 * case are one security.
 */
export async function heldSecurities(database: Reads) {
  const items = await database.collateral.findMany({
    where: SECURITIES,
    orderBy: [{ valuedOn: "asc" }, { id: "asc" }],
  });
  const latest = new Map<string, { issuer: string; price: string; valuedOn: string; alike: boolean }>();
  for (const { issuer, ...item } of items) {
    const [price, valuedOn] = [item.price.toFixed(), fromDateColumn(item.valuedOn)];
    const earlier = latest.get(issuer.toLowerCase());
    const alike = !earlier || (earlier.alike && earlier.price === price && earlier.valuedOn === valuedOn);
    latest.set(issuer.toLowerCase(), { issuer, price, valuedOn, alike });
  }
  return [...latest.values()].sort((a, b) => a.issuer.localeCompare(b.issuer));
}

export async function requestSecurityPrices(desk: Desk, prices: SecurityPrices, key: string) {
  const held = await heldSecurities(desk.database);
  const before = prices.map(({ issuer }) => {
    const security = held.find((other) => other.issuer.toLowerCase() === issuer.toLowerCase());
    if (!security) throw new Refused({ code: "unknown-collateral" });
    return { issuer, price: security.price };
  });
  return requestApproval(desk, { kind: "security-prices", prices, before }, key);
}

export async function requestCollateralMovement(desk: Desk, member: string, movement: CollateralMovement, key: string) {
  const { collateral } = desk.database;
  if (movement.action === "pledge") {
    const { kind, quantity, maturityDate } = movement.pledge;
    const whole = quantity === 1 && maturityDate !== null;
    if (BANK_KINDS.includes(kind) && !whole) throw new Refused({ code: "bank-instrument" });
  }
  const released =
    movement.action === "release"
      ? pledgeOf(found(await collateral.findFirst({ where: { id: movement.id, memberId: member } })))
      : null;
  const memberName = desk.viewer.organisationName;
  const checkRepeat = "reference" in movement ? refusingRepeat("collateral", member, movement) : undefined;
  return requestApproval(desk, { kind: "collateral", member, memberName, movement, released }, key, checkRepeat);
}
