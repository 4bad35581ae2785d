import { z } from "zod";
import { riskAlertSchema, type RiskAlert } from "@/server/core/risk/alert.schema";
import type { Reads } from "@/server/platform/database";
import { listSchema } from "../list.schema";
import { direction, paging, searching } from "../lists";
import { memberNames } from "../members/members";
import { accountNames } from "../trading/accounts";

const topicSchema = z.enum(["all", "utilisation", "calls", "collateral", "positions", "closingOut", "settlement"]);
export type AlertTopic = z.infer<typeof topicSchema>;

const KINDS: Record<AlertTopic, RiskAlert["kind"][] | undefined> = {
  all: undefined,
  utilisation: ["margin-level", "loss-level", "mode", "repeated-breach", "restriction"],
  calls: ["margin-call", "call-met", "call-overdue", "call-withdrawn"],
  collateral: ["base-deposit-short", "collateral-matured"],
  positions: ["position-limit", "devolvement"],
  closingOut: [
    "squared-off",
    "reduction-directed",
    "auctioned",
    "torn-up",
    "collateral-realised",
    "waterfall",
    "defaulter",
    "associate",
    "clients-moved",
  ],
  settlement: ["shortfall", "shortfall-paid", "morning-state", "repeated-shortfall", "levy", "demand"],
};

export const alertListSchema = listSchema(["at"]).extend({ topic: topicSchema.default("all") });

const accountOf = (alert: RiskAlert) => ("account" in alert ? alert.account : null);

/** One member's alerts or, for the exchange, everyone's. The search is by member's name. */
export async function listAlerts(database: Reads, member: string | null, input: z.infer<typeof alertListSchema>) {
  const members = await database.member.findMany({
    where: { id: member ?? undefined, ...searching(input, "id", "name") },
    select: { id: true },
  });
  const where = { memberId: { in: members.map(({ id }) => id) }, kind: { in: KINDS[input.topic] } };
  const [stored, total, memberName] = await Promise.all([
    database.riskAlert.findMany({ where, orderBy: { id: direction(input, "desc") }, ...paging(input) }),
    database.riskAlert.count({ where }),
    memberNames(database),
  ]);
  const alerts = stored.map((row) => ({ ...row, alert: riskAlertSchema.parse(row.alert) }));
  const accountName = await accountNames(
    database,
    alerts.flatMap(({ alert }) => accountOf(alert) ?? []),
  );
  const rows = alerts.map(({ id, at, memberId, alert }) => {
    const account = accountOf(alert);
    return {
      id: Number(id),
      at: at.getTime(),
      member: memberId,
      memberName: memberName(memberId),
      accountName: account === null ? null : accountName(account),
      alert,
    };
  });
  return { rows, total };
}
