import { useTranslations } from "next-intl";
import { groupDigits } from "@/server/core/formats/decimals";
import { formatTaka } from "@/server/core/formats/money";
import { formatDate } from "@/server/core/formats/time";
import type { AnyRefusal } from "@/server/office/refused";
import { asCase } from "../messages/cases";
import { messages, type Messages } from "../messages/catalogue";
import { errorData } from "./client";

export { asCase };

const TAKA_FIELDS = new Set(["needed", "free", "amount", "paid"]);

function isProblem(text: string): text is keyof Messages["problems"] {
  return Object.hasOwn(messages.problems, text);
}

/** A schema's own messages are keys of the catalogue; the validator's are already sentences. */
export function useProblemText(): (problem: string) => string {
  const t = useTranslations("problems");
  return (problem) => (isProblem(problem) ? t(problem) : problem);
}

function figure(field: string, value: string | number): string | number {
  if (typeof value === "number") return value;
  if (TAKA_FIELDS.has(field) || field === "most") return formatTaka(value);
  if (field === "low" || field === "high") return groupDigits(value);
  if (field === "reason") return value.replace(/[.\s]+$/, "");
  return /^\d{4}-\d\d-\d\d$/.test(value) ? formatDate(value) : value;
}

/** Says what was wrong, with the figures, and what to do. */
export function useRefusalText(): (refusal: AnyRefusal) => string {
  const t = useTranslations();
  return (refusal) => {
    const entries: [string, string | number][] = Object.entries(refusal);
    const values = Object.fromEntries(entries.map(([field, value]) => [field, figure(field, value)]));
    if (refusal.code === "member-margin") values.limit = asCase(refusal.limit);
    if (refusal.code === "risk-reduction") values.mode = asCase(refusal.mode);
    if (refusal.code === "position-limit") values.scope = asCase(refusal.scope);
    if (refusal.code === "role-stands-alone") values.role = t(`roles.${refusal.role}`);
    if ("session" in refusal) values.session = t(`sessions.${refusal.session}`).toLowerCase();
    if (refusal.code === "bad-order" || refusal.code === "validity") {
      values.reason = t(`refusalReasons.${refusal.reason}`, values);
    }
    const text = t(`refusals.${refusal.code}`, values);
    const symbol = "quoteSymbol" in refusal && !("symbol" in refusal) ? refusal.quoteSymbol : undefined;
    return symbol ? t("refusals.inQuote", { symbol, refusal: text }) : text;
  };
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
