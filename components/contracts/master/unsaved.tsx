"use client";

// What was typed into a draft and not yet saved outlives a reload or a visit to another page.
import { useTranslations } from "next-intl";
import { useEffect } from "react";
import { useWatch } from "react-hook-form";
import { z } from "zod";
import { draftSchema, type Draft } from "@/server/office/contracts/draft.schema";
import { useEditing } from "./terms";

const keptSchema = draftSchema.extend({ symbol: z.string() });

/** Typing belongs to one person and one saved version, so it is never laid over a colleague's later save. */
export function keepingPlace(userId: string | undefined, draftId: string, savedAt: number): string {
  return `draft ${userId} ${draftId} ${savedAt}`;
}

export function keptTyping(place: string): Draft | undefined {
  return keptSchema.safeParse(JSON.parse(sessionStorage.getItem(place) ?? "null")).data;
}

export function Unsaved({ place, saved }: { place: string; saved: Draft }) {
  const t = useTranslations("contractMaster");
  const typing = JSON.stringify(useWatch({ control: useEditing().control }));
  const unsaved =
    JSON.stringify(keptSchema.safeParse(JSON.parse(typing)).data) !== JSON.stringify(keptSchema.parse(saved));
  useEffect(() => {
    if (!unsaved) return sessionStorage.removeItem(place);
    sessionStorage.setItem(place, typing);
    const warn = (event: BeforeUnloadEvent) => event.preventDefault();
    window.addEventListener("beforeunload", warn);
    return () => window.removeEventListener("beforeunload", warn);
  }, [place, typing, unsaved]);
  return (
    <p role="status" className="text-center text-xs text-muted">
      {t(unsaved ? "unsaved" : "allSaved")}
    </p>
  );
}
