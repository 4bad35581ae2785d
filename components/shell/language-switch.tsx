"use client";

import { useMutation } from "@tanstack/react-query";
import { useEffect } from "react";
import { toast } from "sonner";
import { useApi } from "../api/client";
import { useErrorText } from "../api/use-error-text";
import { LANGUAGE_COOKIE, LANGUAGE_NAMES, type Language } from "../messages/language";
import { Button } from "../ui/button";
import { useSession } from "./session";

const YEAR_SECONDS = 365 * 24 * 60 * 60;

/** The page loads afresh, since the server words some of what it shows. */
function reloadIn(language: Language): void {
  document.cookie = `${LANGUAGE_COOKIE}=${language}; Path=/; Max-Age=${YEAR_SECONDS}; SameSite=Lax`;
  location.reload();
}

/** Offers the other language, by its own name. */
export function LanguageSwitch() {
  const { viewer, language, bilingual } = useSession();
  const errorText = useErrorText();
  const { mutate: save, isPending } = useMutation(useApi().session.chooseLanguage.mutationOptions());

  // A choice made before signing in goes onto a record that has none, so that notices follow it.
  const unrecorded = viewer !== null && viewer.language === undefined && language !== "en";
  useEffect(() => {
    if (unrecorded) save({ language });
  }, [unrecorded, language, save]);

  if (!bilingual) return null;
  const other = language === "en" ? "bn" : "en";
  function choose(): void {
    if (!viewer) return reloadIn(other);
    save({ language: other }, { onSuccess: () => reloadIn(other), onError: (error) => toast.error(errorText(error)) });
  }
  return (
    <Button size="small" lang={other} disabled={isPending} onClick={choose}>
      {LANGUAGE_NAMES[other]}
    </Button>
  );
}
