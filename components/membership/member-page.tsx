"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { useApi, useApiClient } from "../api/client";
import { FormList } from "../forms/queue";
import { useCan } from "../shell/session";
import { ConfirmDialog, useDialog } from "../ui/asking";
import { Button } from "../ui/button";
import { Card, PageHeader } from "../ui/layout";
import { Loaded } from "../ui/states";
import { Administrators } from "./administrators";
import { CapitalCard, ClearingCard, LocationsCard } from "./member-cards";
import { MemberFlags } from "./member-flags";
import { Representatives } from "./representatives";

export function MemberFilePage({ id: member }: { id: string }) {
  const t = useTranslations("membership");
  const words = useTranslations();
  const { membership } = useApiClient();
  const manages = useCan("membership.manage");
  const [dialog, show] = useDialog();
  const query = useQuery(useApi().membership.member.queryOptions({ member }));
  function withdraw(address: string, first: boolean) {
    const ask = (close: () => void) => (
      <ConfirmDialog
        tone="danger"
        title={t("locations.withdrawTitle")}
        description={t(first ? "locations.withdrawAll" : "locations.withdrawOne", { address })}
        action={t("locations.withdraw")}
        call={(key) => membership.withdrawLocation.mutate({ member, address, key })}
        onClose={close}
      />
    );
    return (
      <Button size="small" onClick={() => show(ask)}>
        {t("locations.withdraw")}
      </Button>
    );
  }
  return (
    <Loaded query={query}>
      {(file) => (
        <>
          <PageHeader
            title={file.name}
            intro={
              <>
                {words(`audit.codes.${file.category}`)} · {file.id} <MemberFlags member={file} />
              </>
            }
          />
          <div className="grid items-start gap-5 lg:grid-cols-2">
            <CapitalCard file={file} />
            <ClearingCard file={file} />
            {file.category !== "clearing-participant" && (
              <LocationsCard file={file} actFor={manages ? withdraw : undefined} />
            )}
            <Card title={t("administrators")}>
              <Administrators administrators={file.administrators} show={show} />
            </Card>
          </div>
          {file.category !== "clearing-participant" && (
            <Representatives member={member} load={(input) => membership.representatives.query({ ...input, member })} />
          )}
          <FormList title={words("pages.forms")} member={member} />
          {dialog}
        </>
      )}
    </Loaded>
  );
}
