"use client";

// Where an application stands, and what happens next.
import { useTranslations } from "next-intl";
import type { ApplicationStatus } from "@/server/office/forms/form.schema";
import { LinkBox } from "../access/link-box";
import { useDates } from "../messages/dates";
import { Badge, type Tint } from "../ui/badge";
import { ButtonLink } from "../ui/button";
import { Card } from "../ui/layout";
import { Notice } from "../ui/states";
import type { ApplicationView } from "./gateway";

const TINTS: Record<ApplicationStatus, Tint> = {
  draft: "neutral",
  submitted: "info",
  queried: "warn",
  approved: "info",
  done: "good",
  rejected: "bad",
  withdrawn: "neutral",
};

export function StatusBadge({ status }: { status: ApplicationStatus }) {
  const t = useTranslations("forms.statuses");
  return <Badge tint={TINTS[status]}>{t(status)}</Badge>;
}

function SignIn({
  signIn: { name, signInName, link },
  own,
}: {
  signIn: NonNullable<ApplicationView["signIn"]>;
  own: boolean;
}) {
  const t = useTranslations("forms.signIn");
  return (
    <Card title={t("title")}>
      <div className="grid justify-items-start gap-3">
        <p>{t(link === null ? "mailed" : own ? "own" : "handOver", { name, signInName })}</p>
        {link !== null && own && (
          <ButtonLink tone="primary" href={link} prefetch={false}>
            {t("choose")}
          </ButtonLink>
        )}
        {link !== null && !own && <LinkBox link={link} />}
      </div>
    </Card>
  );
}

export function Standing({ view, byLink }: { view: ApplicationView; byLink: boolean }) {
  const t = useTranslations("forms.standing");
  const { formatDate } = useDates();
  const { status, history, reviewer, dueOn, today, queryBy, effectiveOn, progress, outcome, signIn } = view;
  const note = history.findLast(({ action }) => action === status)?.note ?? "";
  const due = { reviewer, note, date: dueOn ? formatDate(dueOn) : "", late: String(dueOn !== null && dueOn < today) };
  switch (status) {
    case "draft":
      return null;
    case "submitted":
      return (
        <Notice tint={due.late === "true" ? "warn" : "info"}>
          {t("submitted", due)} {!byLink && queryBy && queryBy >= today && t("queryBy", { date: formatDate(queryBy) })}
          {history.at(-1)?.action === "not-carried-out" && t("returned")}
        </Notice>
      );
    case "approved":
      return (
        <Notice>
          {effectiveOn && effectiveOn > today ? (
            t("waits", { date: formatDate(effectiveOn) })
          ) : (
            <label className="grid gap-1">
              {t("working", { percent: progress ?? 0 })}
              <progress className="h-2 w-full accent-brand" max={100} value={progress ?? 0} />
            </label>
          )}
        </Notice>
      );
    case "done":
      return (
        <>
          <Notice tint="good">{outcome}</Notice>
          {signIn && <SignIn signIn={signIn} own={byLink} />}
        </>
      );
    default:
      return <Notice tint={TINTS[status]}>{t(status, due)}</Notice>;
  }
}
