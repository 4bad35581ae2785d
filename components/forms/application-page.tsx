"use client";

import { useMutation, useQuery } from "@tanstack/react-query";
import { Download } from "lucide-react";
import { useTranslations } from "next-intl";
import { toast } from "sonner";
import { FORMS } from "@/server/office/forms/form.schema";
import { readForm } from "@/server/office/forms/reading.schema";
import { useApiClient } from "../api/client";
import { useErrorText } from "../api/use-error-text";
import { ConfirmDialog, useDialog, type ShowDialog } from "../ui/asking";
import { Button } from "../ui/button";
import { Card, PageHeader } from "../ui/layout";
import { Loaded } from "../ui/states";
import { StepAnswers } from "./answers";
import { Decision } from "./decision";
import { DocumentList } from "./documents";
import { saveStored, useLinkGateway, useUserGateway, type ApplicationView, type Gateway } from "./gateway";
import { History } from "./history";
import { InviteDialog } from "./invite-dialog";
import { Standing, StatusBadge } from "./standing";
import { Wizard } from "./wizard";

interface PartProps {
  view: ApplicationView;
  gateway: Gateway;
  show: ShowDialog;
}

function Actions({ view: { id, may, answers, title }, gateway, show }: PartProps) {
  const t = useTranslations("forms");
  const { invite } = useApiClient().forms;
  const errorText = useErrorText();
  const printing = useMutation({
    mutationFn: gateway.print,
    onSuccess: saveStored,
    onError: (error) => toast.error(errorText(error, true)),
  });
  const known = { name: title, email: answers.email ?? "", mobile: answers.mobile ?? "" };
  const inviteDialog = (close: () => void) => (
    <InviteDialog
      title={t("sendLink")}
      known={known}
      call={(invitee) => invite.mutate({ id, invitee })}
      onClose={close}
    />
  );
  const withdrawDialog = (close: () => void) => (
    <ConfirmDialog
      tone="danger"
      title={t("withdrawTitle")}
      description={t("withdrawEffect")}
      action={t("withdraw")}
      call={gateway.withdraw}
      onClose={close}
    />
  );
  return (
    <>
      {may.invite && (
        <Button size="small" onClick={() => show(inviteDialog)}>
          {t("sendLink")}
        </Button>
      )}
      <Button size="small" pending={printing.isPending} onClick={() => printing.mutate()}>
        {!printing.isPending && <Download aria-hidden />}
        {t("pdf")}
      </Button>
      {may.withdraw && (
        <Button size="small" onClick={() => show(withdrawDialog)}>
          {t("withdraw")}
        </Button>
      )}
    </>
  );
}

function Submitted({ view, gateway, show }: PartProps) {
  const t = useTranslations("forms");
  const { steps, slots } = readForm(FORMS[view.form], view.answers, { today: view.asOf, byLink: view.byLink });
  return (
    <div className="grid items-start gap-5 lg:grid-cols-[minmax(0,1fr)_22rem]">
      <div className="grid min-w-0 gap-5 lg:order-2">
        <Decision view={view} show={show} />
        <History history={view.history} />
      </div>
      <div className="grid min-w-0 gap-5">
        {steps.map((step) => (
          <Card key={step.step} title={t(`steps.${step.step}`)}>
            <StepAnswers step={step} answered={view} />
          </Card>
        ))}
        {view.attachments.length > 0 && (
          <Card title={t("documentsTitle")}>
            <DocumentList {...{ slots, view, gateway }} />
          </Card>
        )}
      </div>
    </div>
  );
}

function paceOf(view: ApplicationView | undefined): number | false {
  if (view?.status === "approved" && (view.effectiveOn ?? "") <= view.today) return 500;
  return view && !view.may.edit && view.dueOn !== null ? 5000 : false;
}

function Application({ gateway, byLink }: { gateway: Gateway; byLink: boolean }) {
  const t = useTranslations("forms");
  const [dialog, show] = useDialog();
  // Nothing is kept once the page is left, so that typing never starts again from an older copy.
  const query = useQuery({
    queryKey: gateway.key,
    queryFn: gateway.get,
    gcTime: 0,
    refetchInterval: ({ state }) => paceOf(state.data),
  });
  return (
    <Loaded query={query}>
      {(view) => {
        const parts = { view, gateway, show };
        const about = [byLink ? view.reviewer : view.title, view.accountId, t("numbered", { number: view.number })];
        const intro = (
          <>
            {about.filter(Boolean).join(" · ")} <StatusBadge status={view.status} />
          </>
        );
        return (
          <div className={view.may.edit ? "mx-auto grid w-full max-w-5xl gap-5" : "grid gap-5"}>
            <PageHeader title={t(`names.${view.form}`)} intro={intro} actions={<Actions {...parts} />} />
            <Standing view={view} byLink={byLink} />
            {view.may.edit ? <Wizard key={view.revision} view={view} gateway={gateway} /> : <Submitted {...parts} />}
            {view.may.edit && view.status === "queried" && <History history={view.history} />}
            {dialog}
          </div>
        );
      }}
    </Loaded>
  );
}

export function ApplicationPage({ id }: { id: string }) {
  return <Application gateway={useUserGateway(id)} byLink={false} />;
}

export function ApplicantPage({ token }: { token: string }) {
  return <Application gateway={useLinkGateway(token)} byLink />;
}
