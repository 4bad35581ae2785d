"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { useRouter } from "next/navigation";
import { useState } from "react";
import type { ContractSpec } from "@/server/core/contracts/contract.schema";
import { formatInstant } from "@/server/core/formats/time";
import type { Draft } from "@/server/office/contracts/draft.schema";
import { useApi, useApiClient, type ApiOutputs } from "../../api/client";
import { useSend } from "../../api/use-send";
import { useOutcomeNote } from "../../approvals/outcome";
import { WaitingNotice } from "../../approvals/waiting-notice";
import { AdviceNotice } from "../../committees/listing-advice";
import { useCan, useSession } from "../../shell/session";
import { ConfirmDialog, useDialog } from "../../ui/asking";
import { Button } from "../../ui/button";
import { PageHeader } from "../../ui/layout";
import { Loaded, Notice, SendError } from "../../ui/states";
import { useTypedForm } from "../../ui/use-typed-form";
import { LifeCycle } from "../stage";
import { SpecificationForm } from "./specification-form";
import { typedSpecificationSchema } from "./typed-specification";
import { keepingPlace, keptTyping, Unsaved } from "./unsaved";

type DraftRecord = ApiOutputs["contracts"]["draft"];

const NO_LOCKS = new Map<string, never>();

function DraftForm({ record, readOnly }: { record: DraftRecord; readOnly: boolean }) {
  const t = useTranslations("contractMaster");
  const ui = useTranslations("ui");
  const router = useRouter();
  const { contracts } = useApiClient();
  const { id } = record;
  const [dialog, show] = useDialog();
  // The version that this form was filled from, which a refetch must not replace.
  const [{ draft: saved, savedAt }, setSaved] = useState({ draft: record.draft, savedAt: record.savedAt });
  const place = keepingPlace(useSession().viewer?.userId, id, savedAt);
  const [start] = useState(() => (readOnly ? saved : (keptTyping(place) ?? saved)));
  const { control, handleSubmit, trigger, getValues } = useTypedForm(typedSpecificationSchema, start);

  async function store(draft: Draft) {
    const version = await contracts.saveDraft.mutate({ id, savedAt, draft });
    sessionStorage.removeItem(place);
    setSaved({ draft, savedAt: version.savedAt });
    return version;
  }
  const saving = useSend(store);

  async function save(): Promise<void> {
    if (await trigger("symbol", { shouldFocus: true })) saving.send(structuredClone(getValues()));
  }

  const askToSubmit = (spec: ContractSpec) =>
    show((close) => (
      <ConfirmDialog
        title={t("submitTitle", { symbol: spec.symbol })}
        description={t("submitText")}
        action={t("submit")}
        done={ui("sentForApproval")}
        call={async (key) => {
          await contracts.submitDraft.mutate({ ...(await store(structuredClone(getValues()))), spec, key });
          router.push("/exchange/contracts");
        }}
        onClose={close}
      />
    ));

  const askToDelete = () =>
    show((close) => (
      <ConfirmDialog
        title={t("deleteTitle", { symbol: saved.symbol })}
        description={t("deleteText")}
        action={t("delete")}
        done={t("deleted")}
        tone="danger"
        call={() => contracts.deleteDraft.mutate({ id, savedAt }).then(() => router.replace("/exchange/contracts"))}
        onClose={close}
      />
    ));

  return (
    <>
      <SpecificationForm control={control} locks={NO_LOCKS} readOnly={readOnly} onSubmit={save}>
        {!readOnly && (
          <>
            <SendError error={saving.error} />
            <Button type="submit" pending={saving.pending}>
              {t("save")}
            </Button>
            <Button tone="primary" onClick={() => void handleSubmit(askToSubmit)()}>
              {t("submit")}
            </Button>
            <Unsaved place={place} saved={saved} />
            <Button tone="quiet" size="small" onClick={askToDelete}>
              {t("delete")}
            </Button>
          </>
        )}
      </SpecificationForm>
      {dialog}
    </>
  );
}

function DraftPage({ record }: { record: DraftRecord }) {
  const t = useTranslations();
  const mayManage = useCan("contracts.manage");
  const reason = useOutcomeNote()(record);
  const { draft, savedBy, savedAt, submitted } = record;
  return (
    <>
      <PageHeader
        title={draft.symbol}
        intro={t("contractMaster.savedBy", { name: savedBy ?? t("ui.system"), at: formatInstant(savedAt) })}
        actions={<LifeCycle stage={submitted ? "submitted" : "draft"} />}
      />
      {submitted && <WaitingNotice>{t("contractMaster.submitted")}</WaitingNotice>}
      {reason && <Notice tint="warn">{t("contractMaster.returned", { reason })}</Notice>}
      {!submitted && <AdviceNotice commodity={draft.commodity} options={draft.option.on} />}
      <DraftForm record={record} readOnly={submitted || !mayManage} />
    </>
  );
}

export function DraftEditor({ id }: { id: string }) {
  // The form is filled once, so it must not start from a remembered version.
  const query = useQuery(useApi().contracts.draft.queryOptions({ id }, { gcTime: 0 }));
  return <Loaded query={query}>{(record) => <DraftPage key={id} record={record} />}</Loaded>;
}
