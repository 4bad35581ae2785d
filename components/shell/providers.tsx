"use client";

import { QueryClientProvider } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { useState, type ReactNode } from "react";
import { Toaster } from "sonner";
import { ApiProvider, createApiClient, createQueryClient } from "../api/client";
import { LiveMarket } from "../market/live-market";
import { SessionContext, type CurrentSession } from "./session";

const TOAST_STYLE = {
  fontFamily: "var(--font-sans)",
  background: "var(--color-sunken)",
  color: "var(--color-ink)",
  borderColor: "var(--color-edge)",
};

export function Providers({ session, children }: { session: CurrentSession; children: ReactNode }) {
  const t = useTranslations("ui");
  const [queryClient] = useState(createQueryClient);
  const [apiClient] = useState(createApiClient);
  return (
    <SessionContext value={session}>
      <QueryClientProvider client={queryClient}>
        <ApiProvider trpcClient={apiClient} queryClient={queryClient}>
          <LiveMarket>{children}</LiveMarket>
          <Toaster
            containerAriaLabel={t("toasts")}
            position="bottom-left"
            toastOptions={{ style: TOAST_STYLE, descriptionClassName: "text-muted! line-clamp-3" }}
          />
        </ApiProvider>
      </QueryClientProvider>
    </SessionContext>
  );
}
