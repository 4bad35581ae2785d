// The register of members and their representatives.
import { z } from "zod";
import { daysBetween } from "@/server/core/formats/time";
import { memberCategorySchema, membershipStateSchema } from "@/server/core/members/member.schema";
import { fromDateColumn, toDateColumn, type Reads } from "@/server/platform/database";
import type { File } from "../access/audit";
import { ADMINISTRATOR } from "../access/organisations";
import { userNames } from "../access/users";
import type { Sources } from "../approvals/approvals";
import { openConsent } from "../forms/effects/bank";
import { listSchema } from "../list.schema";
import { direction, paging, searching } from "../lists";
import { businessDate } from "../market/exchange";
import { notify } from "../notices/notify";
import { found } from "../refused";
import { capitalOf } from "./capital";

const certifiedOn = (date: string) => ({
  endedOn: null,
  validUntil: { gte: toDateColumn(date) },
  user: { disabled: false },
});

/** What its page flags: reg. 4(3), 22(3) and 100(13). */
async function standingsOf({ database, engine }: Sources, ids: string[]) {
  const [settings, today] = await Promise.all([engine.read("settings", undefined), businessDate(database)]);
  const members = await database.member.findMany({
    where: { id: { in: ids } },
    include: { record: true, clearer: true, _count: { select: { representatives: { where: certifiedOn(today) } } } },
  });
  return ids
    .flatMap((id) => members.find((member) => member.id === id) ?? [])
    .map((member) => {
      const category = memberCategorySchema.parse(member.category);
      const certified = member._count.representatives;
      return {
        ...{ id: member.id, name: member.name, category, certified },
        clearerName: member.clearer?.name ?? null,
        suspended: member.suspensionReason !== null,
        surrenderedOn: membershipStateSchema.parse(member.membership).surrenderedOn,
        tooFewRepresentatives: category !== "clearing-participant" && certified < settings.leastRepresentatives,
        capital: capitalOf(settings, member, today),
        clientBankAccount: member.record?.clientBankAccount ?? null,
      };
    });
}

export const registerSchema = listSchema(["name", "id", "category"]);

export async function listRegister(sources: Sources, input: z.infer<typeof registerSchema>) {
  const where = searching(input, "id", "name");
  const orderBy = [{ [input.sort ?? "name"]: direction(input, "asc") }, { id: "asc" as const }];
  const [members, total] = await Promise.all([
    sources.database.member.findMany({ where, orderBy, select: { id: true }, ...paging(input) }),
    sources.database.member.count({ where }),
  ]);
  return {
    rows: await standingsOf(
      sources,
      members.map(({ id }) => id),
    ),
    total,
  };
}

export async function memberFile(sources: Sources, memberId: string) {
  const { database, engine } = sources;
  const [[standing], live, consent, administrators] = await Promise.all([
    standingsOf(sources, [memberId]),
    engine.read("membership", { member: memberId }),
    openConsent(database, memberId),
    database.user.findMany({
      where: { organisation: { memberId }, ...ADMINISTRATOR },
      select: { id: true, name: true, email: true },
    }),
  ]);
  const { ownLocations, settlementAccount, nextCorrectionDate, baseRequired, baseShort, suspensionReason } =
    found(live);
  const nameOf = await userNames(
    database,
    ownLocations.flatMap(({ dealers }) => dealers),
  );
  return {
    ...found(standing),
    ...{ settlementAccount, nextCorrectionDate, baseRequired, baseShort, suspensionReason, administrators },
    consentedBank: consent?.newBank ?? null,
    ownLocations: ownLocations.map(({ address, dealers }) => ({
      address,
      dealers: dealers.flatMap((id) => nameOf(id) ?? []),
    })),
  };
}

export const representativeListSchema = listSchema(["validUntil"]);

export async function listRepresentatives(
  database: Reads,
  memberId: string | undefined,
  input: z.infer<typeof representativeListSchema>,
) {
  const text = searching(input, "nid", "certificate").OR;
  const where = {
    memberId,
    OR: text && [...text, { user: searching(input, "name") }, { member: searching(input, "name") }],
  };
  const [people, total, today] = await Promise.all([
    database.representative.findMany({
      where,
      include: { user: true, member: true },
      orderBy: [
        { endedOn: { sort: "desc", nulls: "first" } },
        { validUntil: direction(input, "asc") },
        { userId: "asc" },
      ],
      ...paging(input),
    }),
    database.representative.count({ where }),
    businessDate(database),
  ]);
  const rows = people.map(({ userId, user, member, nid, certificate, issuer, ...dates }) => {
    const validUntil = fromDateColumn(dates.validUntil);
    const serving = validUntil < today ? "expired" : daysBetween(today, validUntil) <= 30 ? "expiring" : "certified";
    const state: "left" | typeof serving = dates.endedOn ? "left" : serving;
    return {
      userId,
      name: user.name,
      email: user.email,
      memberName: member.name,
      nid,
      certificate,
      issuer,
      validUntil,
      state,
    };
  });
  return { rows, total };
}

/** Reg. 100(9)(b). They stop dealing at once, and are free to serve another broker. */
export function releaseRepresentative(file: File, memberId: string, userId: string, reason: string): Promise<void> {
  return file(async (transaction) => {
    const where = { userId, memberId, endedOn: null };
    const { user } = found(await transaction.representative.findFirst({ where, include: { user: true } }));
    const endedOn = toDateColumn(await businessDate(transaction));
    await transaction.representative.update({ where: { userId }, data: { endedOn, servingNid: null } });
    const content = { kind: "representative-left", member: memberId, name: user.name, note: reason } as const;
    await notify(transaction, { to: { desk: "membership" }, content }, { sms: false });
    return { subject: user.email, detail: { reason }, result: undefined };
  });
}
