"use client";

import { useTranslations } from "next-intl";
import { useDialog, type ShowDialog } from "../ui/asking";
import { Button } from "../ui/button";
import { SettingsCard, type SettingLine } from "../ui/settings-card";

interface DeskSettingsProps {
  title: string;
  lines: SettingLine[];
  /** The same lines for the defaults. */
  usual: Pick<SettingLine, "label" | "value">[];
  /** The dialog that proposes a change; false for whoever may not. */
  propose: Parameters<ShowDialog>[0] | false;
}

/** A desk's settings, when they all fit one card. */
export function DeskSettings({ title, lines, usual, propose }: DeskSettingsProps) {
  const t = useTranslations("riskSettings");
  const [dialog, show] = useDialog();
  const action = propose && (
    <Button size="small" onClick={() => show(propose)}>
      {t("propose")}
    </Button>
  );
  return (
    <div className="max-w-3xl">
      <SettingsCard title={title} lines={lines} usual={usual} action={action} />
      {dialog}
    </div>
  );
}
