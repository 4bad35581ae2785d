"use client";

import { useTranslations } from "next-intl";
import { useState } from "react";
import { listIn } from "@/server/office/forms/field-types.schema";
import { WAREHOUSING_FORMS } from "@/server/office/forms/form.schema";
import { useApiClient } from "../../api/client";
import { OptionList } from "../../forms/option-list";
import { FormList } from "../../forms/queue";
import { StartButton } from "../../forms/start";
import { useDates } from "../../messages/dates";
import { useCan } from "../../shell/session";
import { useAct, useDialog } from "../../ui/asking";
import { Button } from "../../ui/button";
import { FormDialog } from "../../ui/dialog";
import { PageHeader } from "../../ui/layout";
import { Loaded } from "../../ui/states";
import { AuditList } from "../audits";
import { FilingsDue } from "../filings";
import { Inspections } from "../inspections";
import { useProviderFile, type Assayer, type ProviderFile, type Warehouse } from "../provider-file";
import { Concerns, StandingBadge } from "../standing";
import { WarehouseList } from "../warehouses";
import { DEPOSITOR_FORMS } from "./depositors-page";

const OWN_FORMS = WAREHOUSING_FORMS.filter((form) => !DEPOSITOR_FORMS.includes(form));

function AssayersDialog({
  warehouse,
  assayers,
  onClose,
}: {
  warehouse: Warehouse;
  assayers: Assayer[];
  onClose: () => void;
}) {
  const t = useTranslations("warehousing.attach");
  const { setAssayers } = useApiClient().provider;
  const [value, setValue] = useState(warehouse.assayers.join(","));
  const sender = useAct(
    (codes: string[], key) => setAssayers.mutate({ warehouse: warehouse.id, assayers: codes, key }),
    onClose,
    t("done"),
  );
  const fitting = assayers.filter(
    ({ id, standing, commodities }) =>
      warehouse.assayers.includes(id) ||
      (standing === "accredited" && commodities.some((commodity) => warehouse.commodities.includes(commodity))),
  );
  return (
    <FormDialog
      {...{ sender, onClose }}
      title={t("title", { name: warehouse.name })}
      description={t("effect")}
      action={t("action")}
      onSubmit={() => sender.send(listIn(value))}
    >
      <OptionList
        several
        stacked
        label={t("open")}
        hint={fitting.length === 0 && t("none")}
        choices={fitting.map(({ id, name, commodities }) => ({
          value: id,
          label: `${name} (${commodities.join(", ")})`,
        }))}
        value={value}
        onChange={setValue}
      />
    </FormDialog>
  );
}

function Accreditation({ file }: { file: ProviderFile }) {
  const t = useTranslations("warehousing");
  const { formatDate } = useDates();
  const pages = useTranslations("pages");
  const { id, bin, today, assayers, endedOn } = file;
  const [dialog, show] = useDialog();
  const manages = useCan("warehouse.manage") && endedOn === null;
  const intro = (
    <>
      {t("about", { id, bin, date: formatDate(endedOn ?? file.accreditedUntil) })}{" "}
      <StandingBadge of={file} today={today} />
    </>
  );
  const actions = manages && (
    <>
      <StartButton form="provider-surrender" label={t("surrender")} />
      <StartButton form="provider-renewal" label={t("renew")} />
    </>
  );
  const attach = (warehouse: Warehouse) =>
    manages && (
      <Button
        size="small"
        onClick={() => show((close) => <AssayersDialog {...{ warehouse, assayers }} onClose={close} />)}
      >
        {t("attach.open")}
      </Button>
    );
  return (
    <>
      <PageHeader title={pages("accreditation")} intro={intro} actions={actions} />
      <Concerns file={file} />
      <div className="grid items-start gap-5 lg:grid-cols-2">
        <FilingsDue file={file} />
        <Inspections provider={id} today={today} />
      </div>
      <WarehouseList
        {...file}
        actions={manages && <StartButton form="warehouse-accreditation" label={t("warehouses.add")} />}
        actionsFor={attach}
      />
      <AuditList provider={id} />
      <FormList title={pages("forms")} kinds={OWN_FORMS} />
      {dialog}
    </>
  );
}

export function StandingPage() {
  return <Loaded query={useProviderFile()}>{(file) => <Accreditation file={file} />}</Loaded>;
}
