"use client";

import { Download } from "lucide-react";
import { useTranslations } from "next-intl";
import { QRCodeSVG } from "qrcode.react";
import { z } from "zod";
import { oneTimeCodeField } from "@/server/office/access/access.schema";
import { useApiClient, type ApiOutputs } from "../api/client";
import { useSend } from "../api/use-send";
import { useDialog } from "../ui/asking";
import { Badge } from "../ui/badge";
import { Button } from "../ui/button";
import { Dialog, FormDialog } from "../ui/dialog";
import { saveFile } from "../ui/download";
import { TextField } from "../ui/form";
import { Card } from "../ui/layout";
import { useTypedForm } from "../ui/use-typed-form";
import { PasswordDialog } from "./password-fields";

type Outputs = ApiOutputs["signIn"];

function RecoveryCodes({ codes, onClose }: { codes: string[]; onClose: () => void }) {
  const t = useTranslations("access.factor");
  return (
    <Dialog title={t("codesTitle")} description={t("codesText")} onClose={onClose}>
      <ul className="grid gap-1 rounded-md bg-sunken p-3 text-center font-mono sm:grid-cols-2">
        {codes.map((code) => (
          <li key={code}>{code}</li>
        ))}
      </ul>
      <div className="mt-4 flex justify-end gap-2">
        <Button onClick={() => saveFile("recovery-codes.txt", new Blob([codes.join("\n")], { type: "text/plain" }))}>
          <Download aria-hidden />
          {t("download")}
        </Button>
        <Button tone="primary" onClick={onClose}>
          {t("kept")}
        </Button>
      </div>
    </Dialog>
  );
}

interface ScanProps {
  begun: Outputs["beginSecondFactor"];
  onDone: (codes: string[]) => void;
  onClose: () => void;
}

function ScanDialog({ begun, onDone, onClose }: ScanProps) {
  const t = useTranslations("access.factor");
  const { confirmSecondFactor } = useApiClient().signIn;
  const { control, handleSubmit } = useTypedForm(z.object({ code: oneTimeCodeField }), { code: "" });
  const sender = useSend((input: { code: string }) => confirmSecondFactor.mutate(input), { once: true, onDone });
  return (
    <FormDialog
      {...{ sender, onClose }}
      title={t("scanTitle")}
      description={t("scanText")}
      action={t("turnOn")}
      onSubmit={handleSubmit(sender.send)}
    >
      <QRCodeSVG value={begun.uri} size={176} marginSize={2} title={t("qr")} className="justify-self-center" />
      <p className="text-center text-xs text-muted">
        {t("key")} <code className="block font-mono text-sm text-ink">{begun.key.replace(/.{4}(?!$)/g, "$& ")}</code>
      </p>
      <TextField control={control} name="code" label={t("code")} autoComplete="one-time-code" inputMode="numeric" />
    </FormDialog>
  );
}

export function SecondFactor({ on, compulsory, recoveryCodesLeft }: Outputs["security"]["secondFactor"]) {
  const t = useTranslations("access.factor");
  const { signIn } = useApiClient();
  const [dialog, show] = useDialog();
  // Where it is compulsory it gives or takes the user's roles, so the page must load afresh.
  const finish = (close: () => void) => (compulsory ? location.assign("/sign-in") : close());

  function begin(onClose: () => void) {
    const turnedOn = (codes: string[]) =>
      show((close) => <RecoveryCodes codes={codes} onClose={() => finish(close)} />);
    return (
      <PasswordDialog
        title={t("setUp")}
        action={t("continue")}
        call={(password) => signIn.beginSecondFactor.mutate({ password })}
        onDone={(begun) => show((close) => <ScanDialog begun={begun} onDone={turnedOn} onClose={close} />)}
        onClose={onClose}
      />
    );
  }
  const renew = (onClose: () => void) => (
    <PasswordDialog
      title={t("renew")}
      description={t("renewEffect")}
      action={t("continue")}
      call={(password) => signIn.renewRecoveryCodes.mutate({ password })}
      onDone={(codes) => show((close) => <RecoveryCodes codes={codes} onClose={close} />)}
      onClose={onClose}
    />
  );
  const removal = compulsory ? "replace" : "remove";
  const remove = (onClose: () => void) => (
    <PasswordDialog
      title={t(removal)}
      description={t(`${removal}Effect`)}
      action={t(removal)}
      call={(password) => signIn.removeSecondFactor.mutate({ password })}
      onDone={() => finish(onClose)}
      onClose={onClose}
    />
  );
  return (
    <Card title={t("title")} actions={<Badge tint={on ? "good" : "warn"}>{t(on ? "on" : "off")}</Badge>}>
      <p className="text-muted">{on ? t("onText", { count: recoveryCodesLeft }) : t("offText")}</p>
      <div className="mt-3 flex flex-wrap gap-2">
        {on ? (
          <>
            <Button onClick={() => show(renew)}>{t("renew")}</Button>
            <Button onClick={() => show(remove)}>{t(removal)}</Button>
          </>
        ) : (
          <Button tone="primary" onClick={() => show(begin)}>
            {t("setUp")}
          </Button>
        )}
      </div>
      {dialog}
    </Card>
  );
}
