import { z } from "zod";
import {
  codeField,
  dateField,
  keyField,
  reasonField,
  requiredTextField,
  textField,
} from "@/server/core/formats/fields";
import { longTextField, numberField } from "../compliance/fines.schema";

/** Reg. 59(6)(a). */
export const sectorSchema = z.enum(["association", "value-chain", "warehousing", "expert", "finance", "exchange"]);
export type Sector = z.infer<typeof sectorSchema>;

/** The first two are about listing a commodity's contracts. */
export const matterSchema = z.enum(["futures", "options", "other"]);

/** Reg. 59(5). */
export const verdictSchema = z.enum(["accepted", "modified", "rejected"]);

export const commodityField = codeField.toUpperCase();

export const constitutionSchema = z.strictObject({
  /** To change one that exists. */
  id: numberField.optional(),
  name: requiredTextField(150),
  commodities: z.array(commodityField).min(1, "required").max(50),
  terms: longTextField,
  key: keyField,
});
export type Constitution = z.infer<typeof constitutionSchema>;

const ofCommittee = z.strictObject({ id: numberField, key: keyField });
const people = z.array(numberField).max(200);

export const committeeStepSchema = z.discriminatedUnion("step", [
  ofCommittee.extend({
    step: z.literal("seat"),
    name: requiredTextField(150),
    organisation: requiredTextField(200),
    sector: sectorSchema,
    date: dateField,
    /** Reg. 59(1): neither a shareholder director of the exchange nor connected with one. */
    unconnected: z.literal(true, "consent"),
  }),
  ofCommittee.extend({ step: z.literal("unseat"), person: numberField }),
  ofCommittee.extend({
    step: z.literal("call"),
    date: dateField,
    agenda: longTextField,
    agendaPublic: z.boolean(),
    performanceReview: z.boolean(),
  }),
  ofCommittee.extend({ step: z.literal("call-off"), meeting: numberField }),
  ofCommittee.extend({
    step: z.literal("minute"),
    meeting: numberField,
    attendees: people,
    chair: numberField.nullable(),
    minutes: requiredTextField(20_000),
  }),
  ofCommittee.extend({
    step: z.literal("recommend"),
    meeting: numberField,
    commodity: commodityField,
    matter: matterSchema,
    favourable: z.boolean(),
    text: longTextField,
    recused: people,
  }),
  ofCommittee.extend({
    step: z.literal("rule"),
    recommendation: numberField,
    decision: verdictSchema,
    reason: reasonField,
    commissionReference: textField(200).min(1, "required"),
  }),
]);
export type CommitteeStep = z.infer<typeof committeeStepSchema>;

/** What a listing request carries to its approver. */
export const listingAdviceSchema = z.object({
  committee: z.string(),
  date: z.string(),
  present: z.number(),
  seats: z.number(),
  favourable: z.boolean(),
  text: z.string(),
  decision: verdictSchema,
  reason: z.string(),
  commissionReference: z.string(),
});
export type ListingAdvice = z.infer<typeof listingAdviceSchema>;

interface Seat {
  id: number;
  sector: string;
  joinedOn: string;
  leftOn: string | null;
}

export function seatedOn<Member extends Seat>(members: Member[], date: string): Member[] {
  return members.filter(({ joinedOn, leftOn }) => joinedOn <= date && date <= (leftOn ?? date));
}

/** Reg. 59(7)(c): the exchange's own people count neither as members nor as present. */
export function quorumOf(seated: Seat[], attendees: number[], percent: number) {
  const counted = seated.filter(({ sector }) => sector !== "exchange");
  const [seats, present] = [counted.length, counted.filter(({ id }) => attendees.includes(id)).length];
  const needed = Math.max(Math.ceil((seats * percent) / 100), 1);
  return { seats, present, needed, quorate: present >= needed };
}
