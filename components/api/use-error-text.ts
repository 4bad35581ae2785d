import { useLocale, useTranslations } from "next-intl";
import type { AnyRefusal } from "@/server/office/refused";
import { asCase } from "../messages/cases";
import { messages, type Messages } from "../messages/catalogue";
import { LOCALES } from "../messages/language";
import { refusalText as wordsFor } from "../messages/refusal-words";
import { errorData } from "./client";

export { asCase };

const BENGALI = /\p{Script=Bengali}/u;

function isProblem(text: string): text is keyof Messages["problems"] {
  return Object.hasOwn(messages.problems, text);
}

/** A schema's own messages are keys of the catalogue. The validator's are sentences, but only ever English ones. */
export function useProblemText(): (problem: string) => string {
  const t = useTranslations("problems");
  const inEnglish = useLocale() === LOCALES.en;
  return (problem) => (isProblem(problem) ? t(problem) : inEnglish || BENGALI.test(problem) ? problem : t("unfit"));
}

export function useRefusalText(): (refusal: AnyRefusal) => string {
  const t = useTranslations();
  return (refusal) => wordsFor(t, refusal);
}

/** `reading` is for a query, whose failure leaves no doubt about what happened. */
export function useErrorText(): (error: unknown, reading?: boolean) => string {
  const t = useTranslations("errors");
  const refusalText = useRefusalText();
  const problemText = useProblemText();
  return (error, reading = false) => {
    const data = errorData(error);
    if (data?.refusal) return refusalText(data.refusal);
    if (data?.problems) {
      return data.problems
        .map(({ field, problem }) => t("invalid", { field, problem: problemText(problem) }))
        .join(" ");
    }
    if (data?.retryAfterMs) {
      return t(data.code === "TOO_MANY_REQUESTS" ? "tooFast" : "busy", {
        seconds: Math.ceil(data.retryAfterMs / 1000),
      });
    }
    if (!data || data.code === "SERVICE_UNAVAILABLE") return t(reading ? "unreadable" : "unreachable");
    if (data.code === "UNAUTHORIZED") return t("signedOut");
    return t(data.code === "FORBIDDEN" ? "forbidden" : "unexpected");
  };
}
