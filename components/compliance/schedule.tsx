"use client";

import { useTranslations } from "next-intl";
import { SCHEDULE, violationSchema } from "@/server/core/compliance/schedule.schema";
import { ruleWords } from "../messages/fine-words";
import { Card, PageHeader } from "../ui/layout";
import { Table } from "../ui/table";

export function FineSchedule() {
  const t = useTranslations();
  return (
    <>
      <PageHeader title={t("pages.fineSchedule")} intro={t("fines.scheduleIntro")} />
      <Card flush>
        <Table
          label={t("pages.fineSchedule")}
          rows={violationSchema.options}
          rowKey={(violation) => violation}
          columns={[
            { header: t("fines.violation"), prose: true, text: (violation) => t(`violations.${violation}`) },
            { header: t("fines.regulation"), secondary: true, text: (violation) => SCHEDULE[violation].regulation },
            { header: t("fines.action"), prose: true, text: (violation) => ruleWords(t, violation) },
          ]}
        />
      </Card>
    </>
  );
}
