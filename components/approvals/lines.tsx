"use client";

import { useTranslations } from "next-intl";
import { BLANK } from "../ui/figures";
import { Fact, Facts } from "../ui/layout";
import { Table } from "../ui/table";

/** A labelled value, ready to read. */
export interface Line {
  label: string;
  value: string;
}

export interface ChangedLine {
  label: string;
  before: string;
  after: string;
}

export function changedLines(before: Line[], after: Line[]): ChangedLine[] {
  const valueIn = (lines: Line[], label: string) => lines.find((line) => line.label === label)?.value ?? BLANK;
  const labels = new Set([...after, ...before].map((line) => line.label));
  return [...labels]
    .map((label) => ({ label, before: valueIn(before, label), after: valueIn(after, label) }))
    .filter((line) => line.before !== line.after);
}

export function Lines({ lines }: { lines: Line[] }) {
  return (
    <Facts>
      {lines.map(({ label, value }, index) => (
        <Fact key={index} label={label}>
          {value}
        </Fact>
      ))}
    </Facts>
  );
}

/** `what` heads the labels, where they are not terms. */
export function BeforeAndAfter({ changes, what }: { changes: ChangedLine[]; what?: string }) {
  const t = useTranslations("approvals");
  return (
    <Table
      label={t("changes")}
      className="rounded-md border whitespace-pre-line"
      rows={changes}
      rowKey={(change) => change.label}
      columns={[
        { header: what ?? t("term"), prose: true, text: (change) => change.label },
        { header: t("before"), prose: true, cell: (change) => <span className="text-muted">{change.before}</span> },
        { header: t("after"), prose: true, cell: (change) => <span className="font-semibold">{change.after}</span> },
      ]}
    />
  );
}
