"use client";

import { useMutation, useQuery } from "@tanstack/react-query";
import clsx from "clsx";
import { FileText, LoaderCircle, Paperclip, X } from "lucide-react";
import { useTranslations } from "next-intl";
import Image from "next/image";
import { useId } from "react";
import { toast } from "sonner";
import { MAX_DOCUMENT_BYTES } from "@/server/office/forms/form.schema";
import type { Slot } from "@/server/office/forms/reading.schema";
import { useErrorText, useProblemText } from "../api/use-error-text";
import { documentText } from "../messages/form-words";
import { Button } from "../ui/button";
import { uploadOf } from "../ui/upload";
import type { Filling } from "./filling";
import { saveStored, type ApplicationView, type Gateway } from "./gateway";

type Attachment = ApplicationView["attachments"][number];

export function heldIn({ attachments }: ApplicationView, slot: string): Attachment | undefined {
  return attachments.find((held) => held.slot === slot && !held.replaced);
}

function Thumbnail({ gateway, held, photograph }: { gateway: Gateway; held?: Attachment; photograph: boolean }) {
  const { data } = useQuery({
    queryKey: ["attachment", held?.id],
    queryFn: () => gateway.document(held?.id ?? ""),
    enabled: photograph && held !== undefined,
    staleTime: "static",
  });
  const frame = "size-12 shrink-0 rounded-md";
  if (data) {
    const source = `data:${data.mediaType};base64,${data.base64}`;
    return (
      <Image src={source} alt="" width={48} height={48} unoptimized className={clsx(frame, "border object-cover")} />
    );
  }
  return (
    <span className={clsx(frame, "grid place-items-center", held ? "bg-up/10 text-up" : "bg-sunken text-muted")}>
      <FileText className="size-5" aria-hidden />
    </span>
  );
}

function FileName({ gateway, held }: { gateway: Gateway; held: Attachment }) {
  const errorText = useErrorText();
  const download = () =>
    gateway.document(held.id).then(saveStored, (error: unknown) => toast.error(errorText(error, true)));
  return (
    <button type="button" className="link text-left text-xs wrap-anywhere" onClick={() => void download()}>
      {held.name}
    </button>
  );
}

function Place({ place, filling }: { place: Slot; filling: Filling }) {
  const t = useTranslations();
  const [errorText, problemText, id] = [useErrorText(), useProblemText(), useId()];
  const { gateway, view } = filling;
  const { slot, optional, photograph } = place;
  const [held, name] = [heldIn(view, slot), documentText(t, place)];
  const sending = useMutation({
    async mutationFn(file: File | null): Promise<string | null> {
      if (file && file.size > MAX_DOCUMENT_BYTES) return t("refusals.document-too-large");
      await filling.flush();
      await (file ? gateway.attach(slot, await uploadOf(file)) : gateway.detach(slot));
      filling.mend(`documents.${slot}`);
      return null;
    },
  });
  const missing = filling.problemAt(`documents.${slot}`);
  const problem = sending.error ? errorText(sending.error) : (sending.data ?? (missing && problemText(missing)));
  return (
    <li className="flex items-center gap-3 py-2.5">
      <Thumbnail {...{ gateway, held, photograph }} />
      <div className="min-w-0 flex-1">
        <p>
          <span id={id}>{name}</span>
          {optional && <span className="text-muted"> ({t("ui.optional")})</span>}
        </p>
        {held && <FileName gateway={gateway} held={held} />}
        {problem && (
          <p role="alert" className="text-xs text-down">
            {problem}
          </p>
        )}
      </div>
      {held && (
        <Button tone="quiet" size="small" aria-label={t("forms.detach", { name })} onClick={() => sending.mutate(null)}>
          <X aria-hidden />
        </Button>
      )}
      <label className="relative flex h-10 shrink-0 cursor-pointer items-center gap-1.5 rounded-md border border-edge/60 px-3 font-medium hover:bg-sunken has-focus-visible:outline-2">
        {sending.isPending ? (
          <LoaderCircle className="size-4 animate-spin" aria-hidden />
        ) : (
          <Paperclip className="size-4" aria-hidden />
        )}
        <span className="max-sm:hidden">{t(held ? "forms.replace" : "forms.attach")}</span>
        <input
          type="file"
          className="sr-only"
          aria-labelledby={id}
          aria-invalid={Boolean(problem)}
          accept={photograph ? "image/jpeg,image/png" : "application/pdf,image/jpeg,image/png"}
          onChange={({ target }) => {
            if (target.files?.[0]) sending.mutate(target.files[0]);
            target.value = "";
          }}
        />
      </label>
    </li>
  );
}

export function DocumentPlaces({ slots, filling }: { slots: Slot[]; filling: Filling }) {
  const t = useTranslations("forms");
  return (
    <div>
      <p className="text-muted">{t("documentsIntro")}</p>
      <ul className="divide-y">
        {slots.map((place) => (
          <Place key={place.slot} place={place} filling={filling} />
        ))}
      </ul>
    </div>
  );
}

/** Those that a reviewer had been sent before they were replaced come last. */
export function DocumentList({ slots, view, gateway }: { slots: Slot[]; view: ApplicationView; gateway: Gateway }) {
  const t = useTranslations();
  const replaced = view.attachments.filter((held) => held.replaced);
  return (
    <ul className="grid gap-3 sm:grid-cols-2">
      {slots.map((place) => {
        const held = heldIn(view, place.slot);
        return (
          (held ?? !place.optional) && (
            <li key={place.slot} className="flex items-center gap-3">
              <Thumbnail {...{ gateway, held }} photograph={place.photograph} />
              <div className="min-w-0">
                <p>{documentText(t, place)}</p>
                {held ? (
                  <FileName gateway={gateway} held={held} />
                ) : (
                  <p className="text-xs text-down">{t("forms.notGiven")}</p>
                )}
              </div>
            </li>
          )
        );
      })}
      {replaced.map((held) => (
        <li key={held.id} className="col-span-full text-xs text-muted">
          {t("forms.replaced")} <FileName gateway={gateway} held={held} />
        </li>
      ))}
    </ul>
  );
}
