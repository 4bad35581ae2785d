"use client";

import { useTranslations } from "next-intl";
import type { DepositorySummary } from "@/server/office/securities/desk/request.schema";
import { useApiClient } from "../../../api/client";
import { BeforeAndAfter, Lines } from "../../../approvals/lines";
import { ImportDialog } from "../../../ui/import-dialog";
import { Notice } from "../../../ui/states";
import { useDepositoryText } from "../depository-text";

const HEADER = ["Date", "Depository number", "Client code", "Symbol", "Balance"];

function Preview({ summary }: { summary: DepositorySummary & { applied: boolean } }) {
  const t = useTranslations("depository");
  const { linesOf, changesOf } = useDepositoryText();
  const { applied, agreeing, differing, leftOut, unlistedRows = 0 } = summary;
  return (
    <>
      {applied && <Notice tint="warn">{t("applied")}</Notice>}
      {!applied && differing + unlistedRows === 0 && agreeing > 0 && <Notice tint="good">{t("agrees")}</Notice>}
      {unlistedRows > 0 && <Notice tint="warn">{t("unlistedRows", { count: unlistedRows })}</Notice>}
      {leftOut > 0 && <Notice tint="warn">{t("emptied", { count: leftOut })}</Notice>}
      <Lines lines={linesOf(summary)} />
      {differing > 0 && <BeforeAndAfter what={t("holdingHeader")} changes={changesOf(summary)} />}
    </>
  );
}

export function DepositoryImport({ complete, onClose }: { complete: boolean; onClose: () => void }) {
  const t = useTranslations("depository");
  const { imports } = useApiClient();
  return (
    <ImportDialog
      title={t(complete ? "importAll" : "importSome")}
      description={t(complete ? "allText" : "someText")}
      hint={t("hint")}
      template={{ name: t("template"), rows: [HEADER] }}
      preview={(file) => imports.previewBalances.mutate({ file, complete })}
      changesAnything={({ differing, applied }) => differing > 0 && !applied}
      send={(file, key) => imports.requestBalances.mutate({ file, complete, key })}
      onClose={onClose}
    >
      {(summary) => <Preview summary={summary} />}
    </ImportDialog>
  );
}
