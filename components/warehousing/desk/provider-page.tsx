"use client";

import { useTranslations } from "next-intl";
import { formatDate } from "@/server/core/formats/time";
import { FormList } from "../../forms/queue";
import { WaitingRequests } from "../../risk/waiting-requests";
import { PageHeader } from "../../ui/layout";
import { Loaded } from "../../ui/states";
import { AuditList } from "../audits";
import { CoverStats, DepositCard } from "../cover";
import { FilingsDue } from "../filings";
import { Inspections } from "../inspections";
import { MarkChart } from "../mark-chart";
import { useProviderFile, type ProviderFile } from "../provider-file";
import { Movements, StockCounts } from "../records";
import { Concerns, DueDate, StandingBadge } from "../standing";
import { WarehouseList } from "../warehouses";
import { AuditDialog } from "./audit-dialog";
import { Lever } from "./lever";
import { LossDialog } from "./loss-dialog";
import { DepositLevers, InstrumentLevers, RentLever } from "./money-levers";
import { StandingLevers, WarehouseLevers } from "./standing-levers";

const PAIR = "grid items-start gap-5 lg:grid-cols-2";

function Heading({ file }: { file: ProviderFile }) {
  const t = useTranslations("warehousing");
  const { id, name, bin, accreditedUntil, today } = file;
  const intro = (
    <>
      {t("about", { id, bin, date: formatDate(file.endedOn ?? accreditedUntil) })}{" "}
      <StandingBadge of={file} today={today} />
    </>
  );
  const actions = (
    <>
      <RentLever file={file} />
      <Lever label={t("loss.title")} opens={(close) => <LossDialog provider={id} onClose={close} />} />
      <StandingLevers of="provider" record={file} />
    </>
  );
  return <PageHeader title={name} intro={intro} actions={actions} />;
}

function Audits({ file }: { file: ProviderFile }) {
  const t = useTranslations("warehousing.audits");
  const { id, reviewDueOn, today } = file;
  const actions = (
    <>
      {reviewDueOn && (
        <span className="text-xs text-muted">
          {t("reviewDue")} <DueDate date={reviewDueOn} overdue={reviewDueOn < today} />
        </span>
      )}
      <Lever label={t("record")} opens={(close) => <AuditDialog file={file} onClose={close} />} />
    </>
  );
  return <AuditList provider={id} actions={actions} />;
}

export function ProviderPage({ id }: { id: string }) {
  const t = useTranslations("pages");
  return (
    <Loaded query={useProviderFile(id)}>
      {(file) => (
        <>
          <Heading file={file} />
          <Concerns file={file} />
          <WaitingRequests queue="/delivery/approvals" kinds={["delivery"]} />
          <CoverStats file={file} />
          <div className={PAIR}>
            {(["security", "financial"] as const).map((pool) => (
              <DepositCard
                key={pool}
                {...{ file, pool }}
                actions={<DepositLevers file={file} pool={pool} />}
                actionsFor={(instrument) => <InstrumentLevers provider={id} instrument={instrument} />}
              />
            ))}
          </div>
          <WarehouseList {...file} actionsFor={(warehouse) => <WarehouseLevers warehouse={warehouse} />} />
          <div className={PAIR}>
            <MarkChart provider={id} />
            <FilingsDue file={file} />
          </div>
          <Audits file={file} />
          <div className={PAIR}>
            <StockCounts provider={id} />
            <Inspections provider={id} today={file.today} />
          </div>
          <Movements provider={id} />
          <FormList title={t("forms")} provider={id} />
        </>
      )}
    </Loaded>
  );
}
