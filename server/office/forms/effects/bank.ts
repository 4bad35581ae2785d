// Forms 7 to 11: reg. 32.
import { z } from "zod";
import type { Reads } from "@/server/platform/database";
import { Refused } from "../../refused";
import type { Answers } from "../definition.schema";
import { answersSchema } from "../form.schema";
import { checkEach, memberIdOf, type Effect } from "./effect";
import { accountChecks } from "./enrolment";
import { memberOf } from "./standing";

const text = z.string();
const changeSchema = z.object({
  newBank: text,
  routing: text,
  settlementAccount: text,
  clientAccount: text,
});

/** The exchange's consent to a move, if the member has one that it has not yet used. */
export async function openConsent(database: Reads, memberId: string): Promise<Answers | null> {
  const latest = await database.application.findFirst({
    where: { memberId, status: "done", form: { in: ["bank-consent", "bank-change"] } },
    orderBy: { decidedAt: "desc" },
  });
  return latest?.form === "bank-consent" ? answersSchema.parse(latest.answers) : null;
}

export const bankConsent: Effect = {
  async prefill({ engine }, { memberId }) {
    const member = await engine.read("membership", { member: memberId ?? "" });
    return { presentBank: member?.settlementAccount?.bank ?? "" };
  },
  refusal: async (given) => (await memberOf(given)).bankRefusal,
  record: ({ reading }) => Promise.resolve({ bank: reading.clean.newBank ?? "" }),
};

export const bankChange: Effect = {
  async prefill({ database }, { memberId }) {
    const consent = await openConsent(database, memberId ?? "");
    if (!consent) throw new Refused({ code: "consent-first" });
    return { ...consent, noDues: "" };
  },
  async checks(given) {
    const [member, consent] = [await memberOf(given), await openConsent(given.database, memberIdOf(given))];
    const { newBank } = changeSchema.parse(given.reading.values);
    const record = await given.database.memberRecord.findUnique({ where: { memberId: member.id } });
    const present = {
      presentSettlementAccount: member.settlementAccount?.number,
      presentClientAccount: record?.clientBankAccount,
    };
    return [
      { check: "consented", passed: consent?.newBank?.toLowerCase() === newBank.toLowerCase(), path: "newBank" },
      ...checkEach(
        "present-account",
        Object.entries(present).flatMap(([path, number]) =>
          number && number !== given.reading.clean[path] ? path : [],
        ),
      ),
      ...(await accountChecks(given)),
    ];
  },
  command(given) {
    const { newBank: bank, routing, settlementAccount: number } = changeSchema.parse(given.reading.values);
    return Promise.resolve({
      type: "membership.change-bank",
      member: memberIdOf(given),
      settlementAccount: { bank, routing, number },
    });
  },
  async record(given, { transaction }) {
    const [memberId, { newBank, clientAccount }] = [memberIdOf(given), changeSchema.parse(given.reading.values)];
    const data = { clientBankAccount: clientAccount };
    await transaction.memberRecord.upsert({ where: { memberId }, create: { memberId, ...data }, update: data });
    return { bank: newBank };
  },
};
