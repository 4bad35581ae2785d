"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { z } from "zod";
import { quantityField } from "@/server/core/delivery/warehousing/grade.schema";
import { Exact } from "@/server/core/formats/decimals";
import { requiredTextField } from "@/server/core/formats/fields";
import { useApi, useApiClient, type ApiOutputs } from "../../api/client";
import { useDates } from "../../messages/dates";
import { SLOW } from "../../risk/pace";
import { useDialog } from "../../ui/asking";
import { Badge } from "../../ui/badge";
import { Button } from "../../ui/button";
import { Dialog, FormDialog } from "../../ui/dialog";
import { TextField } from "../../ui/form";
import { Card, PageHeader } from "../../ui/layout";
import { ServerList } from "../../ui/server-list";
import { Loaded } from "../../ui/states";
import { typedDecimal } from "../../ui/typed";
import { useTypedForm } from "../../ui/use-typed-form";
import { ReceiptList } from "../goods/receipt-list";
import { useGoodsWords } from "../goods/words";
import { useGateAct } from "../use-acts";
import { Space } from "./space";

interface CountProps {
  warehouse: { id: string; name: string };
  onClose: () => void;
}

const typedFound = typedDecimal.transform((text) => new Exact(text).toFixed()).pipe(z.literal("0").or(quantityField));
const countForm = z.object({
  countedBy: requiredTextField(200),
  found: z.array(z.object({ receipt: z.number(), quantity: typedFound })),
});

function CountForm({ warehouse, lots, onClose }: CountProps & { lots: ApiOutputs["gate"]["countSheet"] }) {
  const t = useTranslations("stock.count");
  const { control, handleSubmit } = useTypedForm(countForm, {
    countedBy: "",
    found: lots.map(({ id }) => ({ receipt: id, quantity: "" })),
  });
  const act = useGateAct(
    handleSubmit,
    (terms) => ({ type: "delivery.count", warehouse: warehouse.id, ...terms }),
    onClose,
    t("done"),
  );
  return (
    <FormDialog {...act} wide title={t("title", warehouse)} description={t("effect")} action={t("action")}>
      <TextField control={control} name="countedBy" label={t("countedBy")} hint={t("independent")} />
      <div className="grid grid-cols-2 gap-3 sm:grid-cols-4">
        {lots.map(({ id, stack, unit }, place) => (
          <TextField
            key={id}
            control={control}
            name={`found.${place}.quantity`}
            label={t("lot", { id: String(id), stack, unit })}
            inputMode="decimal"
          />
        ))}
      </div>
    </FormDialog>
  );
}

function CountDialog(props: CountProps) {
  const t = useTranslations("stock.count");
  const options = { gcTime: 0, staleTime: "static" } as const;
  const query = useQuery(useApi().gate.countSheet.queryOptions({ warehouse: props.warehouse.id }, options));
  if (query.data) return <CountForm {...props} lots={query.data} />;
  return (
    <Dialog title={t("title", props.warehouse)} onClose={props.onClose}>
      <Loaded query={query}>{() => null}</Loaded>
    </Dialog>
  );
}

type Count = ApiOutputs["gate"]["counts"]["rows"][number];

function Counts() {
  const t = useTranslations();
  const { formatDate } = useDates();
  const differences = (count: Count) =>
    count.differences.map(({ receipt, recorded, found }) =>
      t("stock.difference", { id: String(receipt), recorded, found }),
    );
  return (
    <Card flush title={t("stock.counts")} className="compact-tables">
      <ServerList<Count, "number">
        label={t("stock.counts")}
        queryKey={["depot", "counts"]}
        load={useApiClient().gate.counts.query}
        rowKey={(count) => count.id}
        empty={t("stock.noCounts")}
        searchable={false}
        pageSize={5}
        columns={[
          { header: t("accounts.day"), text: (count) => count.date, cell: (count) => formatDate(count.date) },
          { header: t("goods.warehouse"), prose: true, text: (count) => count.warehouse },
          { header: t("stock.count.countedBy"), prose: true, secondary: true, text: (count) => count.countedBy },
          { header: t("accounts.lots"), numeric: true, secondary: true, text: (count) => count.lots },
          {
            header: t("assays.result"),
            prose: true,
            text: (count) => differences(count).join(" ") || t("stock.agrees"),
            cell: (count) =>
              count.differences.length === 0 ? (
                <Badge tint="good">{t("stock.agrees")}</Badge>
              ) : (
                <span className="whitespace-pre-line text-down">{differences(count).join("\n")}</span>
              ),
          },
        ]}
      />
    </Card>
  );
}

export function StockPage() {
  const t = useTranslations();
  const [{ measure }, [dialog, show]] = [useGoodsWords(), useDialog()];
  const count = ({ id, name }: CountProps["warehouse"]) => (
    <Button size="small" onClick={() => show((close) => <CountDialog warehouse={{ id, name }} onClose={close} />)}>
      {t("stock.count.open")}
    </Button>
  );
  const query = useQuery(useApi().gate.stocks.queryOptions(undefined, SLOW));
  return (
    <>
      <PageHeader title={t("pages.stock")} intro={t("stock.intro")} />
      <Loaded query={query}>
        {(warehouses) => (
          <div className="grid items-start gap-5 md:grid-cols-2">
            {warehouses.map((warehouse) => (
              <Card key={warehouse.id} title={warehouse.name} actions={count(warehouse)}>
                <Space capacityTonnes={warehouse.capacityTonnes} {...warehouse.stock} />
                {warehouse.stock.lines.map((line) => (
                  <p key={line.commodity} className="mt-2">
                    {t("stock.line", {
                      commodity: line.commodity,
                      lots: line.lots,
                      valid: line.validLots,
                      measure: measure(line),
                    })}
                  </p>
                ))}
              </Card>
            ))}
          </div>
        )}
      </Loaded>
      <ReceiptList />
      <Counts />
      {dialog}
    </>
  );
}
