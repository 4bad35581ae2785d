"use client";

import { useTranslations } from "next-intl";
import { formatDate } from "@/server/core/formats/time";
import { useApiClient } from "../api/client";
import { BLANK, formatNumber } from "../ui/figures";
import { ImportDialog } from "../ui/import-dialog";
import { Notice } from "../ui/states";
import { Table } from "../ui/table";
import { useBasisText } from "./basis-text";
import type { Poll } from "./poll-dialogs";

const HEADER = ["Date", "Commodity", "Source", "Price", "Currency", "Rate", "Quantity"];

export function SpotImport({ date, polls, onClose }: { date: string; polls: Poll[]; onClose: () => void }) {
  const t = useTranslations("priceFiles.spots");
  const pricing = useTranslations("pricing");
  const { imports } = useApiClient();
  const basisText = useBasisText();
  const rows = polls.map(({ name, referenceMarket }) => [date, name, referenceMarket, "", "BDT", "", ""]);
  return (
    <ImportDialog
      title={t("title")}
      description={t("intro", { date: formatDate(date) })}
      hint={t("hint")}
      template={{ name: t("template"), rows: [HEADER, ...rows] }}
      preview={(file) => imports.previewSpots.mutate({ file })}
      changesAnything={({ spots }) => spots.length > 0}
      send={(file, key) => imports.requestSpots.mutate({ file, key })}
      onClose={onClose}
    >
      {({ spots, known }) => (
        <>
          {spots.length > 0 && (
            <Table
              label={t("template")}
              className="rounded-md border"
              rows={spots}
              rowKey={(spot) => spot.commodity}
              columns={[
                { header: pricing("commodity"), text: (spot) => spot.commodityName },
                {
                  header: t("last"),
                  numeric: true,
                  text: ({ before }) => (before === null ? BLANK : formatNumber(before)),
                },
                { header: t("fromFile"), numeric: true, cell: ({ price }) => <strong>{formatNumber(price)}</strong> },
                { header: pricing("method"), prose: true, text: (spot) => basisText(spot.basis) },
              ]}
            />
          )}
          {known > 0 && <Notice>{t("known", { count: known })}</Notice>}
        </>
      )}
    </ImportDialog>
  );
}
