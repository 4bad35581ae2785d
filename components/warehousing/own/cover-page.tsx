"use client";

import { useTranslations } from "next-intl";
import { PageHeader } from "../../ui/layout";
import { Loaded } from "../../ui/states";
import { CoverStats, DepositCard } from "../cover";
import { MarkChart } from "../mark-chart";
import { useProviderFile } from "../provider-file";
import { Movements } from "../records";
import { Concerns } from "../standing";

export function CoverPage() {
  const t = useTranslations();
  return (
    <>
      <PageHeader title={t("pages.cover")} intro={t("warehousing.cover.intro")} />
      <Loaded query={useProviderFile()}>
        {(file) => (
          <>
            <Concerns file={file} />
            <CoverStats file={file} />
            <div className="grid items-start gap-5 lg:grid-cols-2">
              <DepositCard file={file} pool="security" />
              <DepositCard file={file} pool="financial" />
            </div>
            <MarkChart provider={file.id} />
            <Movements provider={file.id} />
          </>
        )}
      </Loaded>
    </>
  );
}
