"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { useWatch } from "react-hook-form";
import { z } from "zod";
import { grade, type GradeParameter } from "@/server/core/delivery/warehousing/grade.schema";
import { decimalField, requiredTextField } from "@/server/core/formats/fields";
import { readDecimal } from "@/server/core/formats/spellings";
import { useApi, useApiClient, type ApiOutputs } from "../../api/client";
import { useDates } from "../../messages/dates";
import { SLOW } from "../../risk/pace";
import { useDialog } from "../../ui/asking";
import { Badge } from "../../ui/badge";
import { Button } from "../../ui/button";
import { FormDialog } from "../../ui/dialog";
import { TextField } from "../../ui/form";
import { Card, PageHeader } from "../../ui/layout";
import { ServerList } from "../../ui/server-list";
import { Loaded, Notice } from "../../ui/states";
import { typedDecimal } from "../../ui/typed";
import { useTypedForm } from "../../ui/use-typed-form";
import { LotPicker, pickedLots } from "../goods/receipt-picker";
import { useGoodsWords } from "../goods/words";
import { useSubmit } from "../use-acts";
import { Job, Jobs } from "./jobs";

type Batch = ApiOutputs["assays"]["queue"][number];
type Lot = Batch["lots"][number];

const assayForm = z.object({
  receipts: pickedLots,
  report: requiredTextField(100),
  readings: z.array(z.object({ name: z.string(), value: typedDecimal.pipe(decimalField) })),
});

function AssayDialog({ batch: { standard, lots }, onClose }: { batch: Batch; onClose: () => void }) {
  const t = useTranslations("assays");
  const words = useGoodsWords();
  const { report } = useApiClient().assays;
  const { control, handleSubmit } = useTypedForm(assayForm, {
    receipts: lots.map(({ id }) => id),
    report: "",
    readings: standard.parameters.map(({ name }) => ({ name, value: "" })),
  });
  const act = useSubmit(handleSubmit, (terms, key) => report.mutate({ ...terms, key }), onClose, t("done"));
  const readings = useWatch({ control, name: "readings" }).flatMap(({ name, value: typed }) => {
    const value = readDecimal(typed);
    return value === null ? [] : { name, value };
  });
  const result = grade(standard, readings);
  const limits = ({ least, most, basis }: GradeParameter) =>
    t("limits", { least: least ?? "none", most: most ?? "none", basis });
  const lines = lots.map((lot) => ({ id: lot.id, line: t("lot", { measure: words.measure(lot), stack: lot.stack }) }));
  return (
    <FormDialog {...act} title={t("title", { commodity: standard.id })} description={t("effect")} action={t("action")}>
      <LotPicker control={control} name="receipts" label={t("sampled")} lots={lines} empty="" />
      <div className="grid grid-cols-2 gap-3">
        {standard.parameters.map((parameter, place) => (
          <TextField
            key={parameter.name}
            control={control}
            name={`readings.${place}.value`}
            label={parameter.name}
            hint={limits(parameter)}
            inputMode="decimal"
          />
        ))}
      </div>
      <TextField control={control} name="report" label={t("report")} />
      {result && (
        <Notice tint={result.failed.length > 0 ? "warn" : "good"}>
          {result.failed.length > 0
            ? t("willFail", { parameters: result.failed.join(", ") })
            : t("willPass", { grade: words.grade(result.premiumPercent) })}
        </Notice>
      )}
    </FormDialog>
  );
}

function Reported() {
  const t = useTranslations();
  const { formatDate } = useDates();
  const words = useGoodsWords();
  const result = ({ assay }: Lot) =>
    assay?.failed.length === 0 ? words.grade(assay.premiumPercent) : t("assays.fails");
  return (
    <Card flush title={t("assays.reported")} className="compact-tables">
      <ServerList<Lot, "number">
        label={t("assays.reported")}
        queryKey={["depot", "assays"]}
        load={useApiClient().assays.list.query}
        rowKey={(lot) => lot.id}
        empty={t("assays.noneReported")}
        pageSize={10}
        columns={[
          { header: t("assays.lotNumber"), text: (lot) => lot.id },
          { header: t("accounts.day"), text: ({ assay }) => assay && formatDate(assay.date) },
          { header: t("goods.commodity"), secondary: true, text: (lot) => lot.commodity },
          { header: t("goods.warehouse"), secondary: true, prose: true, text: (lot) => lot.warehouse },
          { header: t("assays.report"), secondary: true, prose: true, text: ({ assay }) => assay?.report ?? null },
          {
            header: t("assays.result"),
            text: result,
            cell: (lot) => <Badge tint={lot.assay?.failed.length ? "bad" : "good"}>{result(lot)}</Badge>,
          },
        ]}
      />
    </Card>
  );
}

export function AssaysPage() {
  const t = useTranslations();
  const [dialog, show] = useDialog();
  const query = useQuery(useApi().assays.queue.queryOptions(undefined, SLOW));
  return (
    <>
      <PageHeader title={t("pages.assays")} intro={t("assays.intro")} />
      <Loaded query={query}>
        {(batches) => (
          <Jobs title={t("gate.unassayed")} empty={t("gate.noneUnassayed")}>
            {batches.map((batch) => {
              const [first] = batch.lots;
              const title = t("gate.lotsOf", { lots: batch.lots.length, commodity: batch.standard.id });
              return (
                <Job
                  key={first?.id}
                  title={title}
                  lines={[first?.warehouse, first?.revalidation && t("assays.revalidation")]}
                >
                  <Button tone="primary" onClick={() => show((close) => <AssayDialog batch={batch} onClose={close} />)}>
                    {t("assays.open")}
                  </Button>
                </Job>
              );
            })}
          </Jobs>
        )}
      </Loaded>
      <Reported />
      {dialog}
    </>
  );
}
