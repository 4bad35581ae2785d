"use client";

import clsx from "clsx";
import { Copy } from "lucide-react";
import { useTranslations } from "next-intl";
import { QRCodeSVG } from "qrcode.react";
import { useState } from "react";
import { toast } from "sonner";
import { useSend } from "../api/use-send";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { CONTROL, CONTROL_HEIGHT } from "../ui/form";

export function LinkBox({ link, label }: { link: string; label?: string }) {
  const t = useTranslations("access.link");
  // A page that is not served over HTTPS has no clipboard.
  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(link);
      toast.success(t("copied"));
    } catch {
      toast.error(t("notCopied"));
    }
  }
  return (
    <div className="flex w-full gap-2">
      <input
        readOnly
        aria-label={label ?? t("label")}
        value={link}
        className={clsx(CONTROL, CONTROL_HEIGHT)}
        onFocus={(event) => event.target.select()}
      />
      <Button onClick={() => void copy()}>
        <Copy aria-hidden />
        {t("copy")}
      </Button>
    </div>
  );
}

export function LinkDialog({
  title,
  text,
  link,
  onClose,
}: {
  title: string;
  text: string;
  link: string;
  onClose: () => void;
}) {
  const t = useTranslations("access.link");
  return (
    <Dialog title={title} description={text} onClose={onClose}>
      <div className="grid justify-items-center gap-4">
        <QRCodeSVG value={link} size={160} marginSize={2} title={t("code")} />
        <LinkBox link={link} />
        <Button tone="primary" className="justify-self-end" onClick={onClose}>
          {t("done")}
        </Button>
      </div>
    </Dialog>
  );
}

/** For an act that sends someone a link to their sign-in. Where it cannot be mailed, `shown` takes the dialog's place. */
export function useSignInLink<Input>(call: (input: Input) => Promise<{ link: string | null }>, onClose: () => void) {
  const t = useTranslations("access.link");
  const [link, setLink] = useState<string | null>(null);
  const sender = useSend(call, {
    once: true,
    onDone(answer) {
      if (answer.link !== null) return setLink(answer.link);
      toast.success(t("mailed"));
      onClose();
    },
  });
  const shown =
    link === null ? null : <LinkDialog title={t("title")} text={t("handOver")} link={link} onClose={onClose} />;
  return { sender, shown };
}
