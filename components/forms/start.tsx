"use client";

import { useTranslations } from "next-intl";
import { usePathname, useRouter } from "next/navigation";
import { toast } from "sonner";
import { filingPermissionOf } from "@/server/office/forms/definition.schema";
import { FORMS } from "@/server/office/forms/form.schema";
import { useApiClient, type ApiInputs } from "../api/client";
import { useErrorText } from "../api/use-error-text";
import { useSend } from "../api/use-send";
import { useCan, useSession } from "../shell/session";
import { useDialog } from "../ui/asking";
import { Button, type Look } from "../ui/button";
import { InviteDialog } from "./invite-dialog";

type Start = ApiInputs["forms"]["start"];

interface StartProps extends Look, Pick<Start, "form" | "account" | "changes"> {
  label: string;
}

/** The workspace in which the viewer opens a form. */
export function useFormsHome(): string {
  const [{ viewer }, ofProvider, path] = [useSession(), useCan("warehouse.work"), usePathname()];
  if (viewer?.memberId) return "/registry";
  if (ofProvider) return "/warehouse";
  return ["/delivery", "/compliance"].find((desk) => path.startsWith(desk)) ?? "/membership";
}

export function useMayFile(form: Start["form"]): boolean {
  return useCan(filingPermissionOf(FORMS[form]));
}

/** Shows nothing to someone who cannot file the form. */
export function StartButton({ form, account, changes, label, ...look }: StartProps) {
  const [{ start }, router, errorText, home] = [useApiClient().forms, useRouter(), useErrorText(), useFormsHome()];
  const sender = useSend((_: null, key) => start.mutate({ form, account, changes, key }), {
    once: true,
    onDone: ({ id }) => router.push(`${home}/forms/${id}`),
    onError: (error) => toast.error(errorText(error)),
  });
  return (
    useMayFile(form) && (
      <Button size="small" {...look} pending={sender.pending} onClick={() => sender.send(null)}>
        {label}
      </Button>
    )
  );
}

export function InviteButton({ form, label, ...look }: StartProps) {
  const { start } = useApiClient().forms;
  const language = useSession().language === "bn" ? "bengali" : "english";
  const [dialog, show] = useDialog();
  const open = (close: () => void) => (
    <InviteDialog
      title={label}
      known={form === "client" || form === "depositor" ? { language } : {}}
      call={(invitee, key) => start.mutate({ form, invitee, key })}
      onClose={close}
    />
  );
  return (
    useMayFile(form) && (
      <>
        <Button size="small" {...look} onClick={() => show(open)}>
          {label}
        </Button>
        {dialog}
      </>
    )
  );
}

/** A form that can be started, with what it is for. */
export function FormChoice({ form }: Pick<Start, "form">) {
  const t = useTranslations("forms");
  return (
    <li className="flex items-center justify-between gap-3 py-2.5 first:pt-0 last:pb-0">
      <p>
        <span className="block font-medium">{t(`names.${form}`)}</span>
        <span className="text-xs text-muted">{t(`effects.${form}`)}</span>
      </p>
      <StartButton form={form} label={t("start")} />
    </li>
  );
}
