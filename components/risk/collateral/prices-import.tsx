"use client";

import { useTranslations } from "next-intl";
import { formatDate } from "@/server/core/formats/time";
import { useApiClient } from "../../api/client";
import { BeforeAndAfter } from "../../approvals/lines";
import { formatNumber } from "../../ui/figures";
import { ImportDialog } from "../../ui/import-dialog";
import { Notice } from "../../ui/states";

const HEADER = ["Date", "Security", "Price"];

export function PricesImport({ date, issuers, onClose }: { date: string; issuers: string[]; onClose: () => void }) {
  const t = useTranslations("priceFiles.securities");
  const requests = useTranslations("riskRequests");
  const { imports } = useApiClient();
  const taka = (price: string) => requests("taka", { price: formatNumber(price, { decimals: 2 }) });
  return (
    <ImportDialog
      title={t("title")}
      description={t("intro", { date: formatDate(date) })}
      hint={t("hint")}
      template={{ name: t("template"), rows: [HEADER, ...issuers.map((issuer) => [date, issuer, ""])] }}
      preview={(file) => imports.previewSecurityPrices.mutate({ file })}
      changesAnything={({ changes }) => changes.length > 0}
      send={(file, key) => imports.requestSecurityPrices.mutate({ file, key })}
      onClose={onClose}
    >
      {({ changes, known, skipped, missing }) => (
        <>
          {changes.length > 0 && (
            <BeforeAndAfter
              what={t("security")}
              changes={changes.map(({ issuer, before, price }) => ({
                label: issuer,
                before: taka(before),
                after: taka(price),
              }))}
            />
          )}
          {missing.length > 0 && <Notice tint="warn">{t("missing", { names: missing.join(", ") })}</Notice>}
          {known > 0 && <Notice>{t("known", { count: known })}</Notice>}
          {skipped > 0 && <p className="text-muted">{t("skipped", { count: skipped })}</p>}
        </>
      )}
    </ImportDialog>
  );
}
