"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { useApi, useApiClient, type ApiOutputs } from "../../api/client";
import { useRefusalText } from "../../api/use-error-text";
import { APPROVALS_REFRESH_MS } from "../../approvals/approval-queue";
import { WaitingNotice } from "../../approvals/waiting-notice";
import { useCan } from "../../shell/session";
import { ReasonDialog, useDialog } from "../../ui/asking";
import { Button, ButtonLink } from "../../ui/button";
import { Dialog } from "../../ui/dialog";
import { PageHeader } from "../../ui/layout";
import { Loaded } from "../../ui/states";
import { ContractFigures } from "../contract-figures";
import { SpecificationSheet } from "../specification-sheet";
import { LifeCycle } from "../stage";
import { AdvanceDialog } from "./advance-dialog";
import { NewDraftDialog } from "./new-draft-dialog";

export type MasterRecord = ApiOutputs["contracts"]["get"];

export function useMasterRecord(symbol: string) {
  return useQuery(useApi().contracts.get.queryOptions({ symbol }, { refetchInterval: APPROVALS_REFRESH_MS }));
}

function DelistDialog({ record: { spec, interest }, onClose }: { record: MasterRecord; onClose: () => void }) {
  const t = useTranslations();
  const refusalText = useRefusalText();
  const { requestDelisting } = useApiClient().contracts;
  const { symbol } = spec;
  if (interest) {
    return (
      <Dialog
        title={t("contractMaster.cannotDelist", { symbol })}
        description={refusalText(interest)}
        onClose={onClose}
      />
    );
  }
  return (
    <ReasonDialog
      title={t("contractMaster.delistTitle", { symbol })}
      description={t("approvals.kinds.delistingEffect")}
      hint={t("contractMaster.publicReason")}
      action={t("approvals.send")}
      done={t("ui.sentForApproval")}
      tone="danger"
      call={(reason, key) => requestDelisting.mutate({ symbol, reason, key })}
      onClose={onClose}
    />
  );
}

function Actions({ record }: { record: MasterRecord }) {
  const t = useTranslations("contractMaster");
  const mayManage = useCan("contracts.manage");
  const [dialog, show] = useDialog();
  const { symbol } = record.spec;
  const mayChange = mayManage && !record.ended;
  return (
    <>
      <ButtonLink tone="quiet" href={`/contracts/${symbol}`} prefetch={false}>
        {t("publicPage")}
      </ButtonLink>
      {mayManage && (
        <Button onClick={() => show((close) => <NewDraftDialog original={symbol} onClose={close} />)}>
          {t("copy")}
        </Button>
      )}
      {mayChange && !record.delistingWaiting && (
        <Button onClick={() => show((close) => <DelistDialog record={record} onClose={close} />)}>{t("delist")}</Button>
      )}
      {mayChange && !record.amendmentWaiting && record.status === "live" && (
        <Button onClick={() => show((close) => <AdvanceDialog spec={record.spec} onClose={close} />)}>
          {t("advance.open")}
        </Button>
      )}
      {mayChange && !record.amendmentWaiting && (
        <ButtonLink tone="primary" href={`/exchange/contracts/${symbol}/amend`} prefetch={false}>
          {t("amend")}
        </ButtonLink>
      )}
      {dialog}
    </>
  );
}

export function ListedContract({ symbol }: { symbol: string }) {
  const t = useTranslations("contractMaster");
  const query = useMasterRecord(symbol);
  const { data } = query;
  return (
    <>
      <PageHeader title={symbol} intro={data?.spec.description} actions={data && <Actions record={data} />} />
      <Loaded query={query}>
        {({ spec, status, ended, amendmentWaiting, delistingWaiting }) => (
          <>
            <LifeCycle stage={status} />
            {amendmentWaiting && <WaitingNotice>{t("amendmentWaiting")}</WaitingNotice>}
            {delistingWaiting && <WaitingNotice>{t("delistingWaiting")}</WaitingNotice>}
            {!ended && <ContractFigures spec={spec} />}
            <SpecificationSheet spec={spec} />
          </>
        )}
      </Loaded>
    </>
  );
}
