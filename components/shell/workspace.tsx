"use client";

import clsx from "clsx";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { useMarketState } from "../market/live-market";
import { useSession } from "./session";
import { TopBar } from "./top-bar";
import type { WorkspaceName } from "./workspaces";

function Alarms({ terminal }: { terminal: boolean }) {
  const t = useTranslations("shell");
  const lost = useMarketState((state) => state.connection === "lost");
  const reason = useMarketState((state) => state.market?.haltReason);
  const uncertified = useSession().viewer?.uncertified;
  const banner = "px-4 py-1.5 text-center font-medium text-on-solid print:hidden";
  return (
    <div role="status">
      {lost && <p className={clsx(banner, "bg-warn")}>{t("disconnected")}</p>}
      {uncertified && terminal && <p className={clsx(banner, "bg-warn")}>{t("uncertified")}</p>}
      {reason && <p className={clsx(banner, "bg-down")}>{t("marketHalted", { reason })}</p>}
    </div>
  );
}

/** The frame of every page. */
export function Workspace({ name, children }: { name: WorkspaceName; children: ReactNode }) {
  const t = useTranslations("shell");
  const { exchange } = useSession();
  const terminal = name === "terminal";
  return (
    <div className={clsx("flex min-h-dvh flex-col", terminal && "lg:h-dvh")}>
      <header>
        <a href="#content" className="absolute -top-20 z-50 rounded bg-surface p-2 focus:top-1">
          {t("skip")}
        </a>
        {exchange.mode === "mock" && (
          <p className="bg-amber-300 px-4 py-0.5 text-center text-xs text-amber-950">{t("mock")}</p>
        )}
        <TopBar workspace={name} />
        <Alarms terminal={terminal} />
      </header>
      <main
        id="content"
        className={terminal ? "min-h-0 flex-1" : "mx-auto flex w-full max-w-7xl flex-col gap-5 px-4 py-6"}
      >
        {children}
      </main>
    </div>
  );
}
