"use client";

import clsx from "clsx";
import { CircleAlert, Info, LoaderCircle } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { isUnanswered } from "../api/client";
import { useErrorText } from "../api/use-error-text";
import { TINTS, type Tint } from "./badge";
import { Button } from "./button";

export function Loading() {
  const t = useTranslations("ui");
  return (
    <p role="status" className="flex items-center justify-center gap-2 p-6 text-muted">
      <LoaderCircle className="size-4 animate-spin" aria-hidden />
      {t("loading")}
    </p>
  );
}

export function Empty({ children }: { children: ReactNode }) {
  return <p className="p-6 text-center text-muted">{children}</p>;
}

export function Notice({ tint = "info", action, children }: { tint?: Tint; action?: ReactNode; children: ReactNode }) {
  const Icon = tint === "bad" || tint === "warn" ? CircleAlert : Info;
  return (
    <div
      role={tint === "bad" ? "alert" : "status"}
      className={clsx("flex items-center gap-2 rounded-md px-3 py-2", TINTS[tint])}
    >
      <Icon className="size-4 shrink-0" aria-hidden />
      <div className="min-w-0 flex-1 wrap-anywhere">{children}</div>
      {action}
    </div>
  );
}

/** Why a change was not made. Shows nothing without an error. */
export function SendError({ error }: { error: unknown }) {
  const errorText = useErrorText();
  return error ? <Notice tint="bad">{errorText(error)}</Notice> : null;
}

export function ReadError({ error, retry }: { error: unknown; retry: () => unknown }) {
  const t = useTranslations("ui");
  const errorText = useErrorText();
  const action = isUnanswered(error) && (
    <Button size="small" onClick={() => void retry()}>
      {t("retry")}
    </Button>
  );
  return (
    <div className="p-3">
      <Notice tint="bad" action={action}>
        {errorText(error, true)}
      </Notice>
    </div>
  );
}

interface Query<Data> {
  data: Data | undefined;
  error: unknown;
  refetch: () => unknown;
}

/** Shows a query's loading and error states. Data that could not be refreshed stays, under the error. */
export function Loaded<Data>({ query, children }: { query: Query<Data>; children: (data: Data) => ReactNode }) {
  return (
    <>
      {query.error ? <ReadError error={query.error} retry={query.refetch} /> : query.data === undefined && <Loading />}
      {query.data !== undefined && children(query.data)}
    </>
  );
}
