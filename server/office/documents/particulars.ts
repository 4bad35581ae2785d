// What a document shows that could change later, and so is copied at its issue. These shapes only ever gain optional fields.
import { z } from "zod";
import { contractFieldsSchema } from "@/server/core/contracts/contract.schema";
import { paisaToTaka } from "@/server/core/formats/money";
import { collateralKindSchema, poolSchema } from "@/server/core/risk/collateral.schema";
import { fromDateColumn, toDateColumn, type Reads } from "@/server/platform/database";
import { exchangeIdentity } from "../market/exchange";
import { recipientOf } from "../notices/recipients";

const text = z.string();
const optionalText = text.nullable();

export const marketParticularsSchema = z.object({
  name: text,
  mock: z.boolean(),
  /** The trading day after. */
  nextDate: text,
  contracts: z.array(
    z.object({
      symbol: text,
      description: text,
      expiryDate: text,
      contractSize: text,
      quotationBase: text,
      unit: text,
      previousClose: text,
      open: optionalText,
      high: optionalText,
      low: optionalText,
      close: optionalText,
      trades: z.number(),
      volumeLots: z.number(),
      turnover: text,
      openInterestLots: z.number(),
    }),
  ),
});
export type MarketParticulars = z.infer<typeof marketParticularsSchema>;

export const memberParticularsSchema = z.object({
  id: text,
  name: text,
  /** Null for a member that clears for itself. */
  clearer: optionalText,
  address: optionalText,
  email: optionalText,
  mobile: optionalText,
  registration: optionalText,
  signatory: optionalText,
  complaintsEmail: optionalText,
  pledges: z.array(
    z.object({
      pool: poolSchema,
      kind: collateralKindSchema,
      issuer: text,
      reference: text,
      quantity: z.number(),
      price: text,
      maturityDate: optionalText,
    }),
  ),
});
export type MemberParticulars = z.infer<typeof memberParticularsSchema>;

const termsSchema = z
  .object(contractFieldsSchema.shape)
  .pick({ description: true, expiryDate: true, contractSize: true, quotationBase: true, unit: true });

export async function marketParticulars(database: Reads, date: string, nextDate: string): Promise<MarketParticulars> {
  const { name, mode } = await exchangeIdentity(database);
  const days = await database.contractDay.findMany({
    where: { date: toDateColumn(date), close: { not: null } },
    include: { contract: true },
    orderBy: { contract: { listingNumber: "asc" } },
  });
  const contracts = days.map((day) => ({
    symbol: day.symbol,
    ...termsSchema.parse(day.contract.spec),
    previousClose: day.previousClose.toFixed(),
    open: day.open?.toFixed() ?? null,
    high: day.high?.toFixed() ?? null,
    low: day.low?.toFixed() ?? null,
    close: day.close?.toFixed() ?? null,
    trades: day.tradeCount,
    volumeLots: Number(day.volumeLots),
    turnover: paisaToTaka(BigInt(day.turnoverPaisa.toFixed())),
    openInterestLots: Number(day.openInterestLots),
  }));
  return { name, mock: mode === "mock", nextDate, contracts };
}

/** Every member's, or one's, as they stand now. Collateral that was pledged after `date` is left out. */
export async function memberParticulars(
  database: Reads,
  date: string,
  memberId?: string,
): Promise<MemberParticulars[]> {
  const members = await database.member.findMany({
    where: { id: memberId },
    include: { clearer: true },
    orderBy: { id: "asc" },
  });
  const recipients = members.map(({ id }) => recipientOf({ member: id }));
  const contacts = await database.contact.findMany({ where: { recipient: { in: recipients } } });
  const letterheads = await database.letterhead.findMany({ where: { memberId } });
  const pledges = await database.collateral.findMany({
    where: { memberId, status: "held", pledgedOn: { lte: toDateColumn(date) } },
    orderBy: { id: "asc" },
  });
  return members.map(({ id, name, clearer }) => {
    const isOwn = (row: { memberId: string | null }) => row.memberId === id;
    const { postalAddress: address = null, email = null, mobile = null } = contacts.find(isOwn) ?? {};
    const { registration = null, signatory = null, complaintsEmail = null } = letterheads.find(isOwn) ?? {};
    return memberParticularsSchema.parse({
      ...{ id, name, clearer: clearer?.name ?? null, address, email, mobile, registration, signatory, complaintsEmail },
      pledges: pledges.filter(isOwn).map((pledge) => ({
        ...pledge,
        price: pledge.price.toFixed(),
        maturityDate: pledge.maturityDate && fromDateColumn(pledge.maturityDate),
      })),
    });
  });
}
