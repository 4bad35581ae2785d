"use client";

// Dialogs that ask before an act, carry it out once, and say that it is done.
import { useTranslations } from "next-intl";
import { Fragment, useState, type ReactNode } from "react";
import { toast } from "sonner";
import { z } from "zod";
import { reasonField } from "@/server/core/formats/fields";
import { useSend } from "../api/use-send";
import type { Look } from "./button";
import { FormDialog } from "./dialog";
import { LongTextField } from "./form";
import { useTypedForm } from "./use-typed-form";

export type ShowDialog = (build: (close: () => void) => ReactNode) => void;

/** The dialog is built once, when it is opened, so live figures cannot change what a person is agreeing to. */
export function useDialog(): [dialog: ReactNode, show: ShowDialog] {
  const [shown, setShown] = useState<{ turn: number; dialog: ReactNode }>({ turn: 0, dialog: null });
  const close = () => setShown(({ turn }) => ({ turn, dialog: null }));
  const show: ShowDialog = (build) => setShown(({ turn }) => ({ turn: turn + 1, dialog: build(close) }));
  return [<Fragment key={`dialog ${shown.turn}`}>{shown.dialog}</Fragment>, show];
}

/** Sends a dialog's change, then closes it. An act that the market announces needs no `done` of its own. */
export function useAct<Input>(
  call: (input: Input, key: string) => Promise<unknown>,
  onClose: () => void,
  done?: string,
) {
  return useSend(call, {
    once: true,
    onDone() {
      if (done) toast.success(done);
      onClose();
    },
  });
}

interface Asking extends Pick<Look, "tone"> {
  title: string;
  description: string;
  action: string;
  done?: string;
  wide?: boolean;
  onClose: () => void;
  children?: ReactNode;
}

export function ConfirmDialog({ call, done, ...dialog }: Asking & { call: (key: string) => Promise<unknown> }) {
  const sender = useAct((_: null, key) => call(key), dialog.onClose, done);
  return <FormDialog {...dialog} sender={sender} onSubmit={() => sender.send(null)} />;
}

const reasonSchema = z.object({ reason: reasonField });

interface ReasonDialogProps extends Asking {
  call: (reason: string, key: string) => Promise<unknown>;
  /** Who will read the reason. */
  hint?: string;
}

export function ReasonDialog({ call, done, hint, children, ...dialog }: ReasonDialogProps) {
  const t = useTranslations("ui");
  const { control, handleSubmit } = useTypedForm(reasonSchema, { reason: "" });
  const sender = useAct(call, dialog.onClose, done);
  return (
    <FormDialog {...dialog} sender={sender} onSubmit={handleSubmit(({ reason }) => sender.send(reason))}>
      {children}
      <LongTextField control={control} name="reason" label={t("reason")} hint={hint} rows={2} />
    </FormDialog>
  );
}
