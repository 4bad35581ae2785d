"use client";

import { useTranslations } from "next-intl";
import { useRefusalText } from "../api/use-error-text";
import { useDates } from "../messages/dates";
import { Card } from "../ui/layout";
import type { ApplicationView } from "./gateway";

export function History({ history }: Pick<ApplicationView, "history">) {
  const t = useTranslations();
  const { formatInstant } = useDates();
  const refusalText = useRefusalText();
  return (
    <Card title={t("forms.history")}>
      <ol className="grid gap-3">
        {history.toReversed().map(({ id, at, action, by, note, refusal }) => (
          <li key={id} className="border-l-2 pl-3">
            <p className="font-medium">{t(`forms.actions.${action}`)}</p>
            <p className="text-xs text-muted">
              {by ?? t(action === "done" || action === "not-carried-out" ? "ui.system" : "forms.applicant")},{" "}
              {formatInstant(at)}
            </p>
            <p className="wrap-anywhere whitespace-pre-line">{refusal ? refusalText(refusal) : note}</p>
          </li>
        ))}
      </ol>
    </Card>
  );
}
