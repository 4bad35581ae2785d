"use client";

import { useMutation, useQuery, useQueryClient } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { createContext, use, useState, type ReactNode } from "react";
import { toast } from "sonner";
import type { Layout, Theme } from "@/server/office/terminal/terminal.schema";
import { useApi, useApiClient, type ApiInputs, type ApiOutputs } from "../api/client";
import { STEADY } from "../api/use-refresh";

type Stored = ApiOutputs["terminal"]["saved"];
export type WatchList = Stored["watchLists"][number];

interface Saved extends Stored {
  setTheme: (theme: Theme) => void;
  arrange: (change: Partial<Layout>) => void;
}

const SavedContext = createContext<Saved | null>(null);

export function useSaved(): Saved {
  const saved = use(SavedContext);
  if (!saved) throw new Error("The terminal's layout provides what its dealer has saved.");
  return saved;
}

/**
 * What the dealer keeps on the server. It comes with the page, so the first paint has the right theme.
 * Each tab then has its own theme and layout, and the last change is what the next one opens with.
 */
export function SavedTerminal({ stored, children }: { stored: Stored; children: ReactNode }) {
  const t = useTranslations("layouts");
  const [api, client, queries] = [useApi(), useApiClient(), useQueryClient()];
  const { data = stored } = useQuery(api.terminal.saved.queryOptions(undefined, { meta: STEADY }));
  const [theme, showTheme] = useState(data.theme);
  const [layout, showLayout] = useState(data.layout);
  const { mutate: keep } = useMutation({
    mutationFn: (change: ApiInputs["terminal"]["prefer"]) => client.terminal.prefer.mutate(change),
    // In turn, so that the last change is the one that stays.
    scope: { id: "terminal" },
    onError: () => toast.error(t("notKept"), { id: "terminal" }),
  });
  function change(next: { theme: Theme } | { layout: Layout }): void {
    queries.setQueryData(api.terminal.saved.queryKey(), { ...data, ...next });
    keep(next);
  }
  function setTheme(next: Theme): void {
    showTheme(next);
    change({ theme: next });
  }
  function arrange(part: Partial<Layout>): void {
    showLayout({ ...layout, ...part });
    change({ layout: { ...layout, ...part } });
  }
  return (
    <SavedContext value={{ ...data, theme, layout, setTheme, arrange }}>
      <div data-theme={theme}>{children}</div>
    </SavedContext>
  );
}
