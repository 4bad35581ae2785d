// A fund's report as the document that goes to the Commission.
import type { Translator } from "@/components/messages/translator";
import type { Fund } from "@/server/core/clearing/levy.schema";
import { instantOf } from "@/server/core/formats/time";
import type { Reads } from "@/server/platform/database";
import { businessDate } from "../../market/exchange";
import { table, type Draft } from "../../sheets/draft";
import { exchangeHeading } from "../../sheets/periods";
import type { Figure } from "../../sheets/sheet.schema";
import { fundReport } from "./fund-report";

export async function fundSheet(database: Reads, t: Translator, fund: Fund, date: string): Promise<Draft> {
  const [report, today] = await Promise.all([fundReport(database, fund, date), businessDate(database)]);
  const period = { from: report.from, to: report.final ? report.to : today };
  const heading = await exchangeHeading(database, t, fund, t(`funds.titles.${fund}`), period);
  const rows: Figure[] = [
    { label: t("funds.opening"), type: "money", cell: report.opening },
    ...report.movements.map(({ kind, amount }): Figure => ({
      label: t(`ledger.kinds.${kind}`),
      type: "gain",
      cell: amount,
    })),
    { label: t(report.final ? "funds.closing" : "funds.balance"), type: "money", cell: report.closing, total: true },
  ];
  const note = report.final ? undefined : t("funds.provisional");
  const debts = table(t, {
    title: t("funds.debts"),
    rows: report.debts,
    columns: [
      { header: t("trialBalance.member"), type: "prose", cell: (debt) => debt.name },
      { header: t("funds.debt"), type: "money", total: "sum", cell: (debt) => debt.amount },
    ],
  });
  return {
    ...heading,
    madeAt: report.final ? heading.madeAt : instantOf(today),
    blocks: [{ kind: "figures", title: t(`funds.reports.${fund}`), note, rows }, debts],
  };
}
