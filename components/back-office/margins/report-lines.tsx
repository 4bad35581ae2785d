"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { formatTaka } from "@/server/core/formats/money";
import { moneyColumn } from "../../accounts/account-columns";
import { useApiClient } from "../../api/client";
import { useDialog } from "../../ui/asking";
import { Badge } from "../../ui/badge";
import { Button } from "../../ui/button";
import { Money } from "../../ui/figures";
import { Card } from "../../ui/layout";
import { ServerList } from "../../ui/server-list";
import type { Column } from "../../ui/table";
import { CorrectionDialog, type Line } from "./correction-dialog";

function Noted({ taka, note }: { taka: string; note: ReactNode }) {
  return (
    <>
      <Money taka={taka} />
      {note && <span className="block text-xs text-muted">{note}</span>}
    </>
  );
}

interface ReportLinesProps {
  date: string;
  /** Given for the clearing house, which only reads. */
  member?: string;
  open: boolean;
}

export function ReportLines({ date, member, open }: ReportLinesProps) {
  const t = useTranslations("marginReports");
  const words = useTranslations();
  const client = useApiClient();
  const [dialog, show] = useDialog();
  const collected = (part: "upfront" | "other"): Column<Line> => ({
    header: t(`collectedPart.${part}`),
    numeric: true,
    secondary: true,
    text: (row) => row.collected[part],
    cell: ({ collected, ledger, corrected }) => (
      <Noted
        taka={collected[part]}
        note={corrected && collected[part] !== ledger[part] && t("ledgerShows", { amount: formatTaka(ledger[part]) })}
      />
    ),
  });
  const penalty: Column<Line> = {
    header: t("penalty"),
    numeric: true,
    text: (row) => row.penalty,
    cell: ({ penalty, penaltyPercent: percent, instance }) => (
      <Noted taka={penalty} note={percent && instance && t("rate", { percent, instance })} />
    ),
  };
  const correct: Column<Line> = {
    header: words("ui.actions"),
    hideHeader: true,
    numeric: true,
    cell: (row) => (
      <Button size="tiny" onClick={() => show((close) => <CorrectionDialog date={date} line={row} onClose={close} />)}>
        {t("correct")}
      </Button>
    ),
  };
  return (
    <Card title={t("clients")} flush>
      <ServerList<Line, "short">
        label={t("clients")}
        queryKey={["margin-lines", member, date]}
        load={(input) =>
          member
            ? client.clientMoney.marginLines.query({ ...input, date, member })
            : client.backOffice.marginLines.query({ ...input, date })
        }
        rowKey={(row) => row.account}
        empty={t("none.all")}
        columns={[
          {
            header: words("accounts.client"),
            prose: true,
            text: (row) => row.accountName,
            cell: (row) => (
              <>
                {row.accountName} {row.corrected && <Badge tint="info">{t("corrected")}</Badge>}
                <span className="block text-xs text-muted">{row.account}</span>
              </>
            ),
          },
          { header: words("accounts.code"), exportOnly: true, text: (row) => row.account },
          {
            header: t("duePart.upfront"),
            numeric: true,
            secondary: true,
            text: (row) => row.due.upfront,
            cell: ({ due, excused }) => (
              <Noted taka={due.upfront} note={excused !== "0.00" && t("excused", { amount: formatTaka(excused) })} />
            ),
          },
          collected("upfront"),
          moneyColumn(t("duePart.other"), (row) => row.due.other, { secondary: true }),
          collected("other"),
          {
            header: t("short"),
            numeric: true,
            text: (row) => row.short,
            cell: (row) => (
              <span className={row.short === "0.00" ? "text-muted" : "font-semibold text-down"}>
                <Money taka={row.short} />
              </span>
            ),
          },
          ...(open ? (member ? [] : [correct]) : [penalty]),
        ]}
      />
      {dialog}
    </Card>
  );
}
