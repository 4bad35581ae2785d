"use client";

import { useMutation } from "@tanstack/react-query";
import { Download } from "lucide-react";
import { useTranslations } from "next-intl";
import { toast } from "sonner";
import { SHEET_FORMATS, type SheetFormat } from "@/server/office/sheets/sheet.schema";
import { Button, type Look } from "../ui/button";
import { saveFile } from "../ui/download";
import { addressOf, type SheetRequest } from "./sheet-request";

interface DownloadProps extends Pick<Look, "size"> {
  request: SheetRequest;
}

/** By default it is named for its format. */
export function DownloadButton({
  request,
  format,
  size,
  label,
}: DownloadProps & { format: SheetFormat; label?: string }) {
  const t = useTranslations("sheet");
  const fetching = useMutation({
    async mutationFn() {
      const answer = await fetch(addressOf(request, format));
      if (answer.status === 401) return location.assign("/sign-in");
      const name = /filename="(.+)"/.exec(answer.headers.get("Content-Disposition") ?? "")?.[1];
      if (!answer.ok || !name) throw new Error(`The download was answered with ${answer.status}.`);
      saveFile(name, await answer.blob());
    },
    onError: () => toast.error(t("failed")),
  });
  const name = t(`formats.${format}`);
  return (
    <Button
      size={size}
      aria-label={label ?? t("download", { format: name })}
      pending={fetching.isPending}
      onClick={() => fetching.mutate()}
    >
      {!fetching.isPending && <Download aria-hidden />}
      {label ? <span className="max-md:hidden">{label}</span> : name}
    </Button>
  );
}

export function Downloads({ printable = true, ...download }: DownloadProps & { printable?: boolean }) {
  return SHEET_FORMATS.filter((format) => printable || format !== "pdf").map((format) => (
    <DownloadButton key={format} {...download} format={format} />
  ));
}
