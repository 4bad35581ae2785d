"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Card } from "./layout";

export interface SettingLine {
  label: string;
  hint: string;
  value: string;
  /** The default, which is shown when the value differs from it. */
  usual: string;
}

export function SettingsCard({ title, action, lines }: { title: string; action: ReactNode; lines: SettingLine[] }) {
  const t = useTranslations("riskSettings");
  return (
    <Card title={title} actions={action} className="mb-5 break-inside-avoid">
      <dl className="divide-y">
        {lines.map(({ label, hint, value, usual }) => (
          <div key={label} className="grid grid-cols-[minmax(50%,1fr)_auto] gap-x-6 py-2 first:pt-0 last:pb-0">
            <dt>
              <span className="font-medium">{label}</span>
              <span className="block text-xs text-muted">{hint}</span>
            </dt>
            <dd className="text-right font-semibold whitespace-pre-line tabular-nums">
              {value}
              {value !== usual && (
                <span className="block text-xs font-normal text-muted">{t("usually", { value: usual })}</span>
              )}
            </dd>
          </div>
        ))}
      </dl>
    </Card>
  );
}
