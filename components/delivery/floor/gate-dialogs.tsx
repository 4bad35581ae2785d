"use client";

import { useTranslations } from "next-intl";
import { useFieldArray } from "react-hook-form";
import { z } from "zod";
import { quantityField } from "@/server/core/delivery/warehousing/grade.schema";
import { Exact } from "@/server/core/formats/decimals";
import { requiredTextField } from "@/server/core/formats/fields";
import type { ApiOutputs } from "../../api/client";
import { Button } from "../../ui/button";
import { FormDialog } from "../../ui/dialog";
import { formatNumber } from "../../ui/figures";
import { TextField } from "../../ui/form";
import { typedDecimal } from "../../ui/typed";
import { useTypedForm } from "../../ui/use-typed-form";
import { LotPicker, pickedLots } from "../goods/receipt-picker";
import { useGoodsWords } from "../goods/words";
import { useGateAct } from "../use-acts";

export type Arrival = ApiOutputs["gate"]["today"]["arrivals"][number];
export type Departure = ApiOutputs["gate"]["today"]["departures"][number];

/** A load of more lots than this is weighed in turns. */
const LOTS_OFFERED = 10;

export function WeighDialog({ arrival, onClose }: { arrival: Arrival; onClose: () => void }) {
  const t = useTranslations("gate.weigh");
  const { id, unit, commodity, depositor } = arrival;
  const [awaited, bounds] = [
    arrival.lots - arrival.receivedLots,
    { low: formatNumber(arrival.low), high: formatNumber(arrival.high), unit },
  ];
  const inBounds = (quantity: string) => new Exact(quantity).gte(arrival.low) && new Exact(quantity).lte(arrival.high);
  const lot = z.object({
    quantity: typedDecimal.pipe(quantityField).refine(inBounds, t("bounds", bounds)),
    stack: requiredTextField(40),
  });
  const blank = { quantity: "", stack: "" };
  const { control, handleSubmit } = useTypedForm(z.object({ lots: z.array(lot) }), {
    lots: Array.from({ length: Math.min(awaited, LOTS_OFFERED) }, () => blank),
  });
  const { fields, append, remove } = useFieldArray({ control, name: "lots" });
  const act = useGateAct(handleSubmit, ({ lots }) => ({ type: "delivery.weigh", id, lots }), onClose, t("done"));
  return (
    <FormDialog
      {...act}
      title={t("title", { commodity })}
      description={t("effect", { name: depositor.name, ...bounds })}
      action={t("action")}
    >
      {fields.map((field, place) => (
        <div key={field.id} className="grid grid-cols-2 gap-3">
          <TextField
            control={control}
            name={`lots.${place}.quantity`}
            label={t("weight", { number: place + 1, unit })}
            inputMode="decimal"
          />
          <TextField control={control} name={`lots.${place}.stack`} label={t("stack", { number: place + 1 })} />
        </div>
      ))}
      {awaited > 1 && (
        <div className="flex gap-2">
          <Button size="small" repeatable disabled={fields.length === 1} onClick={() => remove(fields.length - 1)}>
            {t("fewer")}
          </Button>
          <Button size="small" repeatable disabled={fields.length === awaited} onClick={() => append(blank)}>
            {t("more")}
          </Button>
        </div>
      )}
    </FormDialog>
  );
}

const releaseForm = z.object({
  receipts: pickedLots,
  identity: requiredTextField(100),
  vehicle: requiredTextField(100),
});

export function GateOutDialog({ departure: { lots }, onClose }: { departure: Departure; onClose: () => void }) {
  const t = useTranslations("gate.out");
  const { measure } = useGoodsWords();
  const { control, handleSubmit } = useTypedForm(releaseForm, {
    receipts: lots.map(({ id }) => id),
    identity: "",
    vehicle: "",
  });
  const act = useGateAct(handleSubmit, (terms) => ({ type: "delivery.release", ...terms }), onClose, t("done"));
  const lines = lots.map((lot) => ({ id: lot.id, line: t("lot", { measure: measure(lot), stack: lot.stack }) }));
  const collector = lots[0]?.collector;
  return (
    <FormDialog {...act} title={t("title")} description={t("effect")} action={t("action")}>
      <LotPicker control={control} name="receipts" label={t("lots")} lots={lines} empty="" />
      <TextField
        control={control}
        name="identity"
        label={t("identity")}
        hint={collector ? t("named", { name: collector }) : undefined}
      />
      <TextField control={control} name="vehicle" label={t("vehicle")} />
    </FormDialog>
  );
}
