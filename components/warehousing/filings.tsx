"use client";

import { useTranslations } from "next-intl";
import Link from "next/link";
import { StatusBadge } from "../forms/standing";
import { StartButton, useFormsHome } from "../forms/start";
import { useDates } from "../messages/dates";
import { Card } from "../ui/layout";
import { Empty } from "../ui/states";
import type { ProviderFile } from "./provider-file";
import { DueDate } from "./standing";

function Filing({
  filing: { kind, periodEnd, dueOn, open, overdue, form },
}: {
  filing: ProviderFile["filings"][number];
}) {
  const t = useTranslations();
  const { formatDate } = useDates();
  const home = useFormsHome();
  const ending = periodEnd && formatDate(periodEnd);
  return (
    <li className="flex items-center justify-between gap-3 px-4 py-2">
      <p className="min-w-0">
        <span className="block font-medium">{t(`forms.choices.${kind}`)}</span>
        <span className="text-xs text-muted">
          {ending ? t("warehousing.filings.period", { date: ending }) : t("warehousing.filings.policy")}{" "}
          <DueDate date={dueOn} overdue={overdue} />
        </span>
      </p>
      {form && (form.status !== "draft" || home === "/warehouse") ? (
        <Link href={`${home}/forms/${form.id}`} prefetch={false} className="link">
          <StatusBadge status={form.status} />
        </Link>
      ) : (
        open && (
          <StartButton
            form="provider-filing"
            changes={{ filing: kind, periodEnd: ending ?? "" }}
            label={t("warehousing.filings.file")}
          />
        )
      )}
    </li>
  );
}

export function FilingsDue({ file: { filings, endedOn } }: { file: ProviderFile }) {
  const t = useTranslations("warehousing.filings");
  return (
    <Card
      flush
      title={t("title")}
      actions={endedOn === null && <StartButton form="provider-filing" label={t("other")} />}
    >
      {filings.length === 0 && <Empty>{t("empty")}</Empty>}
      <ul className="max-h-[40rem] divide-y overflow-y-auto" tabIndex={0} aria-label={t("title")}>
        {filings.map((filing) => (
          <Filing key={`${filing.kind} ${filing.periodEnd}`} filing={filing} />
        ))}
      </ul>
    </Card>
  );
}
