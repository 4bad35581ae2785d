"use client";

import { useMutation } from "@tanstack/react-query";
import { Download } from "lucide-react";
import { useTranslations } from "next-intl";
import type { Upload } from "@/server/office/imports/import.schema";
import { BASKET_HEADERS, MOST_BASKET_ORDERS } from "@/server/office/terminal/terminal.schema";
import { useApiClient } from "../../api/client";
import { Button } from "../../ui/button";
import { Loading, Notice, SendError } from "../../ui/states";
import { ImportProblems, UploadField } from "../../ui/upload";
import type { BasketRow, BasketStore } from "./basket-store";

/** A file joins the basket whole, or not at all. `example` is the template's one row. */
export function BasketImport({ store, example }: { store: BasketStore; example: string[] }) {
  const t = useTranslations();
  const client = useApiClient();
  const reading = useMutation({
    async mutationFn(file: Upload) {
      const { rows, ...problems } = await client.imports.readBasket.mutate({ file });
      const held = store.state.rows;
      const fresh = rows
        .filter(({ key }) => !held.some((row) => row.key === key))
        .map(({ orderId, ...row }): BasketRow => ({
          ...row,
          outcome: orderId === null ? null : { state: "earlier", orderId },
        }));
      const fits = held.length + fresh.length <= MOST_BASKET_ORDERS;
      if (fits) store.setRows([...held, ...fresh]);
      return { ...problems, fits, repeated: rows.length > 0 && fresh.length === 0 };
    },
  });
  const downloadTemplate = async () =>
    (await import("../../ui/csv")).downloadCsv("Basket", [[...BASKET_HEADERS], example]);
  const { data } = reading;
  return (
    <div className="grid gap-2">
      <div className="flex items-center gap-2 *:first:flex-1">
        <UploadField
          label={t("upload.file")}
          hint={t("basket.fileHint")}
          onChange={(file) => (file ? reading.mutate(file) : reading.reset())}
        />
        <Button size="small" onClick={() => void downloadTemplate()}>
          <Download aria-hidden />
          {t("upload.template")}
        </Button>
      </div>
      {reading.isPending && <Loading />}
      {data && data.problemCount > 0 && <ImportProblems problems={data.problems} count={data.problemCount} />}
      {data?.repeated && <Notice>{t("basket.repeated")}</Notice>}
      {data?.fits === false && <Notice tint="bad">{t("basket.full", { most: MOST_BASKET_ORDERS })}</Notice>}
      <SendError error={reading.error} />
    </div>
  );
}
