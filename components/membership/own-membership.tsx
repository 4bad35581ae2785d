"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { formatDate } from "@/server/core/formats/time";
import { useApi, useApiClient } from "../api/client";
import { Queues } from "../forms/queue";
import { FormChoice, InviteButton, StartButton } from "../forms/start";
import { useCan } from "../shell/session";
import { ReasonDialog, useDialog } from "../ui/asking";
import { Button } from "../ui/button";
import { Card, PageHeader } from "../ui/layout";
import { Loaded, Notice } from "../ui/states";
import { CapitalCard, ClearingCard, LocationsCard, type MemberFile } from "./member-cards";
import { MemberFlags } from "./member-flags";
import { Representatives, type Representative } from "./representatives";

export function useOwnFile() {
  return useQuery(useApi().registry.membership.queryOptions());
}

export const isBroker = (file: MemberFile | undefined) =>
  file !== undefined && file.category !== "clearing-participant" && file.surrenderedOn === null;

/** The registry's home. */
export function OwnForms() {
  const t = useTranslations();
  const { data: file } = useOwnFile();
  const files = useCan("registry.manage") && isBroker(file);
  const invite = files && <InviteButton form="client" tone="primary" label={t("clients.invite")} />;
  return (
    <>
      <PageHeader title={t("pages.forms")} intro={t("membership.ownFormsIntro")} actions={invite} />
      <div className={files ? "grid items-start gap-5 lg:grid-cols-[minmax(0,1fr)_22rem]" : undefined}>
        <div className="grid min-w-0 gap-5">
          <Queues />
        </div>
        {files && (
          <Card title={t("membership.urgent")}>
            <ul className="divide-y">
              <FormChoice form="cancel-orders" />
              <FormChoice form="square-off" />
              {file?.nextCorrectionDate ? (
                <li className="pt-2.5 text-xs text-muted">
                  {t("membership.nextCorrection", { date: formatDate(file.nextCorrectionDate) })}
                </li>
              ) : (
                <FormChoice form="code-correction" />
              )}
            </ul>
          </Card>
        )}
      </div>
    </>
  );
}

function OwnRepresentatives({ member }: { member: string }) {
  const t = useTranslations("membership.representatives");
  const { registry } = useApiClient();
  const [dialog, show] = useDialog();
  function release({ userId, name, state }: Representative) {
    const ask = (close: () => void) => (
      <ReasonDialog
        tone="danger"
        title={t("releaseTitle", { name })}
        description={t("releaseEffect")}
        action={t("release")}
        call={(reason) => registry.releaseRepresentative.mutate({ userId, reason })}
        onClose={close}
      />
    );
    return (
      state !== "left" && (
        <Button size="small" onClick={() => show(ask)}>
          {t("release")}
        </Button>
      )
    );
  }
  return (
    <>
      <Representatives
        member={member}
        load={registry.representatives.query}
        actions={<StartButton form="representative" label={t("add")} />}
        actFor={useCan("registry.manage") ? release : undefined}
      />
      {dialog}
    </>
  );
}

function OwnCards({ file }: { file: MemberFile }) {
  const t = useTranslations("membership");
  const move = file.category === "trading" ? "clearing-agreement" : file.consentedBank ? "bank-change" : "bank-consent";
  const locations = (
    <>
      <StartButton form="own-trading" label={t("locations.setDefault")} />
      {file.ownLocations.length > 0 && <StartButton form="own-locations" label={t("locations.add")} />}
    </>
  );
  return (
    <>
      <div className="grid items-start gap-5 lg:grid-cols-2">
        <CapitalCard file={file} actions={<StartButton form="net-worth" label={t("capital.file")} />} />
        <div className="grid min-w-0 gap-5">
          <ClearingCard file={file} actions={<StartButton form={move} label={t(`clearing.moves.${move}`)} />} />
          {isBroker(file) && <LocationsCard file={file} actions={locations} />}
        </div>
      </div>
      {isBroker(file) && <OwnRepresentatives member={file.id} />}
    </>
  );
}

export function OwnMembership() {
  const t = useTranslations();
  const query = useOwnFile();
  return (
    <Loaded query={query}>
      {(file) => (
        <>
          <PageHeader
            title={t("pages.membership")}
            intro={
              <>
                {t("membership.line", { category: t(`audit.codes.${file.category}`), name: file.name, id: file.id })}{" "}
                <MemberFlags member={file} />
              </>
            }
            actions={file.surrenderedOn === null && <StartButton form="surrender" label={t("membership.surrender")} />}
          />
          {file.surrenderedOn === null ? (
            <OwnCards file={file} />
          ) : (
            <Notice>{t("membership.surrenderedOn", { date: formatDate(file.surrenderedOn) })}</Notice>
          )}
        </>
      )}
    </Loaded>
  );
}
