"use client";

import { useTranslations } from "next-intl";
import { useRouter } from "next/navigation";
import { toast } from "sonner";
import type { Permission } from "@/server/office/access/permissions";
import { useApiClient, type ApiInputs } from "../api/client";
import { useErrorText } from "../api/use-error-text";
import { useSend } from "../api/use-send";
import { useCan, useSession } from "../shell/session";
import { useDialog } from "../ui/asking";
import { Button, type Look } from "../ui/button";
import { InviteDialog } from "./invite-dialog";

type Start = ApiInputs["forms"]["start"];

interface StartProps extends Look, Pick<Start, "form" | "account"> {
  label: string;
}

/** Where the viewer's forms are, and what it takes to file one. */
export function useFormsHome(): { home: string; filing: Permission } {
  const ofMember = Boolean(useSession().viewer?.memberId);
  return ofMember
    ? { home: "/registry", filing: "registry.manage" }
    : { home: "/membership", filing: "membership.manage" };
}

export function StartButton({ form, account, label, ...look }: StartProps) {
  const [{ start }, router, errorText, { home, filing }] = [
    useApiClient().forms,
    useRouter(),
    useErrorText(),
    useFormsHome(),
  ];
  const sender = useSend((_: null, key) => start.mutate({ form, account, key }), {
    once: true,
    onDone: ({ id }) => router.push(`${home}/forms/${id}`),
    onError: (error) => toast.error(errorText(error)),
  });
  return (
    useCan(filing) && (
      <Button size="small" {...look} pending={sender.pending} onClick={() => sender.send(null)}>
        {label}
      </Button>
    )
  );
}

export function InviteButton({ form, label, ...look }: StartProps) {
  const { start } = useApiClient().forms;
  const [dialog, show] = useDialog();
  const open = (close: () => void) => (
    <InviteDialog title={label} call={(invitee, key) => start.mutate({ form, invitee, key })} onClose={close} />
  );
  return (
    useCan(useFormsHome().filing) && (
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
