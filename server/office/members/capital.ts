// Reg. 6(c), 22(3) and 100(13): what a member's last filing says of its capital.
import { addMonths } from "@/server/core/formats/time";
import type { MembershipSettings } from "@/server/core/members/membership-settings.schema";
import { fromDateColumn, type Rows } from "@/server/platform/database";

type Filed = Pick<Rows.Member, "category"> & { record: Rows.MemberRecord | null };

export function isShortOfCapital(settings: MembershipSettings, { category, record }: Filed): boolean {
  const capitalShort = category === "full-clearing" && record?.paidUpCapital?.lt(settings.fullClearingCapital);
  return capitalShort === true || record?.netWorth?.lt(settings.leastNetWorth) === true;
}

export function capitalOf(settings: MembershipSettings, member: Filed, today: string) {
  const { record } = member;
  const asAt = record?.netWorthOn ? fromDateColumn(record.netWorthOn) : null;
  const dueOn = asAt && addMonths(asAt, settings.netWorthMonths);
  return {
    netWorth: record?.netWorth?.toFixed(2) ?? null,
    paidUpCapital: record?.paidUpCapital?.toFixed(2) ?? null,
    asAt,
    dueOn,
    overdue: dueOn === null || dueOn < today,
    short: isShortOfCapital(settings, member),
  };
}
