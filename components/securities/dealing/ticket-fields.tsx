"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import type { KeyboardEventHandler } from "react";
import type { Control, FieldPathByValue } from "react-hook-form";
import { formatDate } from "@/server/core/formats/time";
import { useApi } from "../../api/client";
import { CheckField, SelectField, TextField } from "../../ui/form";
import type { Layout, TicketOutput, TicketValues } from "./ticket-form";

interface FieldsProps {
  control: Control<TicketValues, unknown, TicketOutput>;
  layout: Layout;
}

function CrossingFields({ control, layout }: FieldsProps) {
  const t = useTranslations();
  const api = useApi().securitiesDealing;
  const brokers = useQuery(api.boards.queryOptions()).data?.brokers ?? [];
  const dates = useQuery(api.board.queryOptions({ board: "crossing" })).data?.settlementDates ?? [];
  const blank = { value: "", label: t("dealingWords.choose") };
  return (
    <>
      <SelectField
        control={control}
        name="contra"
        label={t("securityTicket.contra")}
        className="w-44"
        choices={[blank, ...brokers.map(({ id, name }) => ({ value: id, label: name }))]}
      />
      {layout.settleOn && (
        <SelectField
          control={control}
          name="settleOn"
          label={t("dealingWords.settlesOn")}
          className="w-30"
          choices={[blank, ...dates.map((value) => ({ value, label: formatDate(value) }))]}
        />
      )}
    </>
  );
}

/** The fields after the quantity. `stepping` gives a price its arrow keys. */
export function TicketFields({
  control,
  layout,
  stepping,
}: FieldsProps & { stepping: (name: "price" | "trigger") => KeyboardEventHandler }) {
  const t = useTranslations();
  const { tif } = layout;
  const figure = (name: FieldPathByValue<TicketValues, string>, label: string, onKeyDown?: KeyboardEventHandler) => (
    <TextField {...{ control, name, label, onKeyDown }} inputMode="decimal" className="w-20" />
  );
  return (
    <>
      {layout.price && figure("price", t("accounts.price"), stepping("price"))}
      {layout.yield && figure("yield", t("securityTicket.yield"))}
      {layout.yields && (
        <SelectField
          control={control}
          name="by"
          label={t("securityTicket.by")}
          className="w-20"
          choices={[
            { value: "price", label: t("accounts.price") },
            { value: "yield", label: t("dealingWords.yield") },
          ]}
        />
      )}
      {layout.kinds.length > 1 && (
        <SelectField
          control={control}
          name="kind"
          label={t("ticket.type")}
          className="w-34"
          choices={layout.kinds.map((value) => ({ value, label: t(`securityTicket.kinds.${value}`) }))}
        />
      )}
      {layout.trigger && figure("trigger", t("ticket.trigger"), stepping("trigger"))}
      {layout.protection && figure("protection", t("securityTicket.protection"))}
      {layout.disclosed &&
        figure("disclosedLots", t(layout.kind === "drip-feed" ? "securityTicket.replenish" : "ticket.disclosed"))}
      {layout.tifs.length > 1 && (
        <SelectField
          control={control}
          name="tif"
          label={t("ticket.validity")}
          className="w-40"
          choices={layout.tifs.map((value) => ({ value, label: t(`validities.${value}`) }))}
        />
      )}
      {(tif === "gtd" || tif === "gtt") && (
        <TextField
          control={control}
          name="until"
          label={t("ticket.until")}
          className="w-26"
          placeholder={tif === "gtd" ? t("ui.datePlaceholder") : "14:30"}
        />
      )}
      {layout.minFill && figure("minFillLots", t("ticket.minFill"))}
      {layout.crossing && <CrossingFields control={control} layout={layout} />}
      {layout.short && <CheckField control={control} name="short" label={t("dealingWords.short")} className="pt-5.5" />}
      {layout.direct && (
        <CheckField control={control} name="direct" label={t("dealingWords.direct")} className="pt-5.5" />
      )}
    </>
  );
}
