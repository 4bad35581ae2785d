"use client";

import { useTranslations } from "next-intl";
import { useRouter } from "next/navigation";
import { useState } from "react";
import { toast } from "sonner";
import { MATERIAL_FIELDS, type ContractSpec } from "@/server/core/contracts/contract.schema";
import { useApiClient } from "../../api/client";
import { useRefusalText } from "../../api/use-error-text";
import { BeforeAndAfter } from "../../approvals/lines";
import { useRequestText } from "../../approvals/request-text";
import { WaitingNotice } from "../../approvals/waiting-notice";
import { useMarketState } from "../../market/live-market";
import { ReasonDialog, useDialog } from "../../ui/asking";
import { Button, ButtonLink } from "../../ui/button";
import { PageHeader } from "../../ui/layout";
import { Loaded, Notice } from "../../ui/states";
import { useTypedForm } from "../../ui/use-typed-form";
import { useMasterRecord, type MasterRecord } from "./listed-contract";
import { SpecificationForm } from "./specification-form";
import type { LockReason } from "./terms";
import { asTyped, typedSpecificationSchema } from "./typed-specification";

function locksOn({ status, interest }: MasterRecord): Map<string, LockReason> {
  const locks = new Map<string, LockReason>([["symbol", "symbol"]]);
  if (status === "live") locks.set("launchDate", "launched").set("basePrice", "launched");
  if (interest) for (const term of MATERIAL_FIELDS) locks.set(term, "interest");
  return locks;
}

function AmendmentForm({ record }: { record: MasterRecord }) {
  const t = useTranslations();
  const router = useRouter();
  const { requestAmendment } = useApiClient().contracts;
  const requestText = useRequestText();
  const [dialog, show] = useDialog();
  // The version that this form was filled from, which a refetch must not replace.
  const [before] = useState(record.spec);
  const previousClose = useMarketState((state) => state.quotes.get(before.symbol)?.previousClose);
  const { control, handleSubmit } = useTypedForm(typedSpecificationSchema, asTyped(before));
  const page = `/exchange/contracts/${before.symbol}`;

  function review(spec: ContractSpec): void {
    const { title, effect, changes = [] } = requestText({ kind: "contract-amendment", before, spec, reason: "" });
    if (changes.length === 0) return void toast.info(t("refusals.nothing-changed"));
    show((close) => (
      <ReasonDialog
        wide
        title={title}
        description={effect}
        hint={t("contractMaster.publicReason")}
        action={t("approvals.send")}
        done={t("ui.sentForApproval")}
        call={(reason, key) => requestAmendment.mutate({ before, spec, reason, key }).then(() => router.push(page))}
        onClose={close}
      >
        <BeforeAndAfter changes={changes} />
      </ReasonDialog>
    ));
  }

  return (
    <>
      <SpecificationForm
        control={control}
        locks={locksOn(record)}
        previousClose={previousClose}
        onSubmit={handleSubmit(review)}
      >
        <Button type="submit" tone="primary">
          {t("contractMaster.reviewChanges")}
        </Button>
        <ButtonLink href={page} prefetch={false}>
          {t("ui.back")}
        </ButtonLink>
      </SpecificationForm>
      {dialog}
    </>
  );
}

/** Reg. 20(2). */
export function Amendment({ symbol }: { symbol: string }) {
  const t = useTranslations("contractMaster");
  const refusalText = useRefusalText();
  const query = useMasterRecord(symbol);
  return (
    <>
      <PageHeader title={t("amendTitle", { symbol })} intro={t("amendIntro")} />
      <Loaded query={query}>
        {(record) =>
          record.ended ? (
            <Notice>{t("ended")}</Notice>
          ) : (
            <>
              {record.amendmentWaiting && <WaitingNotice>{t("amendmentWaiting")}</WaitingNotice>}
              {record.interest && <Notice>{t("materialLocked", { refusal: refusalText(record.interest) })}</Notice>}
              <AmendmentForm key={symbol} record={record} />
            </>
          )
        }
      </Loaded>
    </>
  );
}
