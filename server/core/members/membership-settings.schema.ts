import { z } from "zod";
import { takaOrZeroField } from "../formats/fields";

const workingDays = z.int().min(1).max(250);

export const membershipSettingsSchema = z.strictObject({
  /** Reg. 4(3). */
  leastRepresentatives: z.int().min(1).max(20),
  /** Reg. 6(c): the paid-up capital of a full clearing broker. */
  fullClearingCapital: takaOrZeroField,
  /** Reg. 22(3) leaves the figure to the Commission's rules. */
  leastNetWorth: takaOrZeroField,
  /** Reg. 100(13): a filing whose accounts are older than this is overdue. */
  netWorthMonths: z.int().min(1).max(60),
  /** Reg. 4(4): the working days in which an enrolment is decided, and in which it may be queried. */
  enrolmentDecisionDays: workingDays,
  enrolmentQueryDays: workingDays,
  /** The working days in which any other form is decided. */
  reviewDays: workingDays,
});
export type MembershipSettings = z.infer<typeof membershipSettingsSchema>;

export const DEFAULT_MEMBERSHIP_SETTINGS: MembershipSettings = {
  leastRepresentatives: 2,
  fullClearingCapital: "500000000",
  leastNetWorth: "0",
  netWorthMonths: 18,
  enrolmentDecisionDays: 30,
  enrolmentQueryDays: 20,
  reviewDays: 3,
};
