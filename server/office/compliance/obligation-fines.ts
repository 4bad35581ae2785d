// The fines in a day's obligation, each with what it was for.
import { SCHEDULE, violationSchema } from "@/server/core/compliance/schedule.schema";
import { reliefKindSchema } from "@/server/core/compliance/fine.schema";
import { paisaToTaka } from "@/server/core/formats/money";
import { toDateColumn } from "@/server/platform/database";
import type { Subject } from "../documents/kinds/body";
import { table, type DraftBlock } from "../sheets/draft";

/** A clearing member pays for the brokers that it clears, and so is told what for, but not on what grounds. */
export async function obligationFines({ database, t, period }: Subject, members: string[]): Promise<DraftBlock[]> {
  const [date, memberId] = [toDateColumn(period.to), { in: members }];
  const [fines, reliefs] = await Promise.all([
    database.fine.findMany({ where: { date, memberId, paisa: { gt: 0 } }, orderBy: { id: "asc" } }),
    database.fineRelief.findMany({
      where: { date, fine: { memberId }, paisa: { gt: 0 } },
      include: { fine: true },
      orderBy: { seq: "asc" },
    }),
  ]);
  const rows = [
    ...fines.map((fine) => ({ fine, action: "fine" as const, paisa: -fine.paisa })),
    ...reliefs.map(({ fine, kind, paisa }) => ({ fine, action: reliefKindSchema.parse(kind), paisa })),
  ].map((row) => ({ ...row, violation: violationSchema.parse(row.fine.violation) }));
  if (rows.length === 0) return [];
  return [
    table(t, {
      title: t("fines.obligation.title"),
      note: t("fines.obligation.note"),
      rows,
      columns: [
        {
          header: t("fines.fine"),
          type: "text",
          cell: (row) => t(`fines.obligation.${row.action}`, { id: row.fine.id }),
        },
        { header: t("documents.broker"), type: "text", secondary: true, cell: (row) => row.fine.memberId },
        { header: t("fines.violation"), type: "text", cell: (row) => t(`violations.${row.violation}`) },
        {
          header: t("fines.regulation"),
          type: "text",
          secondary: true,
          cell: (row) => SCHEDULE[row.violation].regulation,
        },
        { header: t("fines.amount"), type: "gain", total: "sum", cell: (row) => paisaToTaka(row.paisa) },
      ],
    }),
  ];
}
