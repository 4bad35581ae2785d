"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Card } from "./layout";

export interface SettingLine {
  label: string;
  hint: string;
  value: string;
}

interface SettingsCardProps {
  title: string;
  action: ReactNode;
  lines: SettingLine[];
  /** The same settings at their defaults. A default is shown where the value differs from it. */
  usual?: Pick<SettingLine, "label" | "value">[];
}

export function SettingsCard({ title, action, lines, usual = [] }: SettingsCardProps) {
  const t = useTranslations("riskSettings");
  const paired = lines.map((line) => ({
    ...line,
    usually: usual.find(({ label }) => label === line.label)?.value ?? line.value,
  }));
  return (
    <Card title={title} actions={action} className="mb-5 break-inside-avoid">
      <dl className="divide-y">
        {paired.map(({ label, hint, value, usually }) => (
          <div key={label} className="grid grid-cols-[minmax(50%,1fr)_auto] gap-x-6 py-2 first:pt-0 last:pb-0">
            <dt>
              <span className="font-medium">{label}</span>
              <span className="block text-xs text-muted">{hint}</span>
            </dt>
            <dd className="text-right font-semibold whitespace-pre-line tabular-nums">
              {value}
              {value !== usually && (
                <span className="block text-xs font-normal text-muted">{t("usually", { value: usually })}</span>
              )}
            </dd>
          </div>
        ))}
      </dl>
    </Card>
  );
}
