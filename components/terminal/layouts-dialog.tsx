"use client";

import { Trash2 } from "lucide-react";
import { useTranslations } from "next-intl";
import { z } from "zod";
import {
  layoutSchema,
  panelSchema,
  savedNameField,
  themeSchema,
  type Layout,
  type PanelName,
} from "@/server/office/terminal/terminal.schema";
import { useApiClient } from "../api/client";
import { useSend } from "../api/use-send";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { Form, TextField } from "../ui/form";
import { Segments } from "../ui/segments";
import { SendError } from "../ui/states";
import { useTypedForm } from "../ui/use-typed-form";
import { useSaved } from "./saved";

const READY_MADE = [
  ["standard", {}],
  ["ladder", { panels: ["watch", "chart", "ladder"] }],
  ["lists", { panels: ["watch", "depth"], listsPercent: 55 }],
] as const;

export function withPanel({ panels }: Layout, panel: PanelName, shown = true): Pick<Layout, "panels"> {
  return { panels: panelSchema.options.filter((name) => (name === panel ? shown : panels.includes(name))) };
}

/** The ready-made ones, and then the dealer's own. */
export function useLayouts() {
  const t = useTranslations("layouts.readyMade");
  return [
    ...READY_MADE.map(([name, layout]) => ({ name: t(name), layout: layoutSchema.parse(layout), own: false })),
    ...useSaved().layouts.map((saved) => ({ ...saved, own: true })),
  ];
}

const nameSchema = z.object({ name: savedNameField });
const HEADING = "mb-1.5 text-xs font-medium text-muted";

export function LayoutsDialog({ onClose }: { onClose: () => void }) {
  const t = useTranslations("layouts");
  const client = useApiClient();
  const { layout, arrange, theme, setTheme } = useSaved();
  const layouts = useLayouts();
  const { control, handleSubmit, reset } = useTypedForm(nameSchema, { name: "" });
  const saving = useSend((name: string) => client.terminal.saveLayout.mutate({ name, layout }), {
    onDone: () => reset(),
  });
  const deleting = useSend((name: string) => client.terminal.deleteLayout.mutate({ name }));
  const themes = themeSchema.options.map((value) => ({ value, label: t(`themes.${value}`) }));
  return (
    <Dialog title={t("title")} description={t("intro")} onClose={onClose}>
      <div className="grid gap-4">
        <fieldset>
          <legend className={HEADING}>{t("panels")}</legend>
          <div className="grid grid-cols-3 gap-1.5">
            {panelSchema.options.map((panel) => (
              <label key={panel} className="flex min-h-6 items-center gap-2">
                <input
                  type="checkbox"
                  className="size-4 accent-brand"
                  checked={layout.panels.includes(panel)}
                  onChange={(event) => arrange(withPanel(layout, panel, event.target.checked))}
                />
                {t(`panelNames.${panel}`)}
              </label>
            ))}
          </div>
        </fieldset>
        <div>
          <p className={HEADING}>{t("theme")}</p>
          <Segments label={t("theme")} choices={themes} value={theme} onChange={setTheme} />
        </div>
        <div>
          <p className={HEADING}>{t("saved")}</p>
          <ul className="max-h-56 divide-y overflow-y-auto rounded-md border">
            {layouts.map(({ name, own, layout: chosen }) => (
              <li key={`${own} ${name}`} className="flex items-center gap-1 py-1 pr-1 pl-3">
                <span className="mr-auto truncate">{name}</span>
                {own && (
                  <Button
                    tone="quiet"
                    size="small"
                    aria-label={t("delete", { name })}
                    onClick={() => deleting.send(name)}
                  >
                    <Trash2 aria-hidden />
                  </Button>
                )}
                <Button
                  size="small"
                  aria-label={t("useNamed", { name })}
                  onClick={() => {
                    arrange(chosen);
                    onClose();
                  }}
                >
                  {t("use")}
                </Button>
              </li>
            ))}
          </ul>
        </div>
        <Form onSubmit={handleSubmit(({ name }) => saving.send(name))} className="flex items-start gap-2">
          <TextField control={control} name="name" label={t("saveAs")} hint={t("replaces")} className="flex-1" />
          <Button type="submit" tone="primary" className="mt-5" pending={saving.pending}>
            {t("save")}
          </Button>
        </Form>
        <SendError error={saving.error ?? deleting.error} />
      </div>
    </Dialog>
  );
}
