"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { useApi, useApiClient, type ApiOutputs } from "../api/client";
import { useDates } from "../messages/dates";
import { useSession } from "../shell/session";
import { ConfirmDialog, useAct, useDialog, type ShowDialog } from "../ui/asking";
import { Badge } from "../ui/badge";
import { Button } from "../ui/button";
import { FormDialog } from "../ui/dialog";
import { TextField } from "../ui/form";
import { Card, PageHeader } from "../ui/layout";
import { Loaded, Notice } from "../ui/states";
import { useTypedForm } from "../ui/use-typed-form";
import { NewPasswordFields, newPasswordForm, NO_PASSWORD } from "./password-fields";
import { SecondFactor } from "./second-factor";

function ChangePasswordDialog({ onClose }: { onClose: () => void }) {
  const t = useTranslations("access.password");
  const { changePassword } = useApiClient().signIn;
  const { control, handleSubmit } = useTypedForm(newPasswordForm, NO_PASSWORD);
  const sender = useAct(
    (input: { current: string; password: string }) => changePassword.mutate(input),
    onClose,
    t("changed"),
  );
  return (
    <FormDialog
      {...{ sender, onClose }}
      title={t("change")}
      description={t("changeEffect")}
      action={t("change")}
      onSubmit={handleSubmit(({ current, password }) => sender.send({ current, password }))}
    >
      <TextField
        control={control}
        name="current"
        label={t("current")}
        type="password"
        autoComplete="current-password"
      />
      <NewPasswordFields control={control} />
    </FormDialog>
  );
}

function Devices({ devices, show }: { devices: ApiOutputs["signIn"]["security"]["devices"]; show: ShowDialog }) {
  const t = useTranslations("access.devices");
  const { formatInstant } = useDates();
  const { signOutDevice } = useApiClient().signIn;
  return (
    <Card title={t("title")}>
      <ul className="divide-y">
        {devices.map(({ id, browser, system, address, signedInAt, current }) => {
          const name = [browser, system].filter(Boolean).join(", ") || t("unknown");
          const signOut = (close: () => void) => (
            <ConfirmDialog
              title={t("signOutTitle", { name })}
              description={t("signOutEffect")}
              action={t("signOut")}
              call={() => signOutDevice.mutate({ id })}
              onClose={close}
            />
          );
          return (
            <li key={id} className="flex items-center justify-between gap-3 py-2.5 first:pt-0 last:pb-0">
              <p className="min-w-0">
                <span className="block font-medium wrap-anywhere">{name}</span>
                <span className="text-xs text-muted">
                  {t("since", { at: formatInstant(signedInAt), address: address ?? "?" })}
                </span>
              </p>
              {current ? (
                <Badge tint="good">{t("current")}</Badge>
              ) : (
                <Button size="small" onClick={() => show(signOut)}>
                  {t("signOut")}
                </Button>
              )}
            </li>
          );
        })}
      </ul>
    </Card>
  );
}

export function SecurityPage() {
  const t = useTranslations();
  const { viewer } = useSession();
  const [dialog, show] = useDialog();
  const query = useQuery(useApi().signIn.security.queryOptions());
  const roles = viewer?.roles.map((role) => t(`roles.${role}`)).join(", ");
  return (
    <>
      <PageHeader
        title={t("pages.security")}
        intro={[viewer?.name, viewer?.organisationName, roles].filter(Boolean).join(" · ")}
      />
      {viewer?.needsSecondFactor && <Notice tint="warn">{t("access.factor.needed")}</Notice>}
      <Loaded query={query}>
        {({ signInName, secondFactor, devices }) => (
          <div className="grid items-start gap-5 lg:grid-cols-2">
            <div className="grid min-w-0 gap-5">
              <SecondFactor {...secondFactor} />
              <Card title={t("signIn.password")}>
                <p className="mb-3 wrap-anywhere text-muted">{t("access.password.signInAs", { name: signInName })}</p>
                <Button onClick={() => show((close) => <ChangePasswordDialog onClose={close} />)}>
                  {t("access.password.change")}
                </Button>
              </Card>
            </div>
            <Devices devices={devices} show={show} />
          </div>
        )}
      </Loaded>
      {dialog}
    </>
  );
}
