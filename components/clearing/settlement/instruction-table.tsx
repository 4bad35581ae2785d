"use client";

import { useTranslations } from "next-intl";
import { moneyColumn } from "../../accounts/account-columns";
import type { ApiOutputs } from "../../api/client";
import { isAboveZero } from "../../risk/flags";
import { Badge, type Tint } from "../../ui/badge";
import { Card } from "../../ui/layout";
import { Table } from "../../ui/table";

export type Instruction = ApiOutputs["clearing"]["day"]["instructions"][number];

const TINTS = {
  held: "neutral",
  withheld: "warn",
  sent: "info",
  unfiled: "warn",
  short: "bad",
  failed: "bad",
  paid: "good",
  lapsed: "bad",
} satisfies Record<string, Tint>;

function stateOf({ status, paid, routing }: Instruction): keyof typeof TINTS {
  if (status === "sent" && routing === null) return "unfiled";
  return status === "short" && !isAboveZero(paid) ? "failed" : status;
}

interface InstructionTableProps {
  instructions: Instruction[];
  title?: string;
  /** For a member's own page, which need not name it. */
  own?: boolean;
}

export function InstructionTable({ instructions, title, own }: InstructionTableProps) {
  const t = useTranslations("settlementDay");
  const label = title ?? t("instructions");
  return (
    <Card title={label} flush>
      <Table<Instruction>
        label={label}
        rows={instructions}
        rowKey={(row) => row.id}
        columns={[
          { header: t("number"), secondary: true, text: (row) => row.id },
          { header: t("member"), exportOnly: own, prose: true, text: (row) => row.memberName },
          { header: t("kind"), text: (row) => t(`kinds.${row.kind}`) },
          { header: t("bank"), secondary: true, text: (row) => row.bank },
          moneyColumn(t("instructed"), (row) => row.amount),
          moneyColumn(t("paid"), (row) => row.paid),
          {
            header: t("state"),
            cell: (row) => <Badge tint={TINTS[stateOf(row)]}>{t(`states.${stateOf(row)}`)}</Badge>,
          },
        ]}
      />
    </Card>
  );
}
