"use client";

import clsx from "clsx";
import { X } from "lucide-react";
import { useTranslations } from "next-intl";
import { Dialog as Primitive } from "radix-ui";
import { useState, type ReactNode } from "react";
import { Button, type Look } from "./button";
import { Form } from "./form";
import { SendError } from "./states";

interface DialogProps {
  title: string;
  description?: ReactNode;
  wide?: boolean | "very";
  onClose: () => void;
  /** Once it has gone, and the focus is back where it was. */
  onClosed?: () => void;
  children?: ReactNode;
}

/** Open for as long as it is rendered. A click outside does not close it, so nothing typed is lost. */
export function Dialog({ title, description, wide, onClose, onClosed, children }: DialogProps) {
  const t = useTranslations("ui");
  const [opener] = useState(() => document.activeElement);
  return (
    <Primitive.Root open onOpenChange={onClose}>
      <Primitive.Portal>
        <Primitive.Overlay className="fixed inset-0 z-40 grid place-items-center overflow-y-auto bg-black/50 p-3">
          <Primitive.Content
            className={clsx(
              "relative w-full min-w-0 rounded-xl border bg-surface p-5 shadow-2xl",
              wide === "very" ? "max-w-5xl max-sm:px-3" : wide ? "max-w-3xl" : "max-w-md",
            )}
            // Escape in an open list of matches closes the list alone.
            onEscapeKeyDown={(event) =>
              event.target instanceof Element && event.target.ariaExpanded === "true" && event.preventDefault()
            }
            onInteractOutside={(event) => event.preventDefault()}
            onCloseAutoFocus={() => {
              if (opener instanceof HTMLElement) opener.focus();
              onClosed?.();
            }}
            {...(description ? {} : { "aria-describedby": undefined })}
          >
            <Primitive.Title className="pr-8 text-base font-semibold">{title}</Primitive.Title>
            {description && <Primitive.Description className="mt-1 text-muted">{description}</Primitive.Description>}
            <div className="mt-4">{children}</div>
            <Button
              tone="quiet"
              size="tiny"
              className="absolute top-4 right-4"
              aria-label={t("close")}
              onClick={onClose}
            >
              <X aria-hidden />
            </Button>
          </Primitive.Content>
        </Primitive.Overlay>
      </Primitive.Portal>
    </Primitive.Root>
  );
}

interface FormDialogProps extends DialogProps, Pick<Look, "tone"> {
  /** What the button says: the act itself, never "OK". */
  action: string;
  sender: { pending: boolean; error: unknown };
  onSubmit: () => unknown;
}

/** A form in a dialog. With no fields, it asks before something that cannot be undone. */
export function FormDialog({ action, tone = "primary", sender, onSubmit, children, ...dialog }: FormDialogProps) {
  const t = useTranslations("ui");
  return (
    <Dialog {...dialog}>
      <Form onSubmit={onSubmit} className="grid gap-4">
        {children}
        <SendError error={sender.error} />
        <div className="flex justify-end gap-2">
          <Button onClick={dialog.onClose}>{t("back")}</Button>
          <Button type="submit" tone={tone} pending={sender.pending}>
            {action}
          </Button>
        </div>
      </Form>
    </Dialog>
  );
}
