"use client";

import clsx from "clsx";
import { LogOut } from "lucide-react";
import { useTranslations } from "next-intl";
import Image from "next/image";
import Link from "next/link";
import { usePathname } from "next/navigation";
import { toast } from "sonner";
import { dateOf, formatDate, timeOf } from "@/server/core/formats/time";
import { useExchangeNow, useMarketState } from "../market/live-market";
import { InboxLink } from "../notices/inbox-link";
import { Button, ButtonLink } from "../ui/button";
import { postToAuth, useCan, useSession } from "./session";
import { homeOf, WORKSPACES, type WorkspaceName } from "./workspaces";

function ExchangeClock() {
  const t = useTranslations("shell");
  const now = useExchangeNow();
  const live = useMarketState((state) => state.connection === "live");
  return (
    <p className="flex items-center gap-2 text-xs whitespace-nowrap text-muted">
      <span className={clsx("size-2 rounded-full", live ? "bg-up" : "bg-warn")} aria-hidden />
      <span className="max-sm:sr-only">{t(live ? "live" : "connecting")}</span>
      {now !== null && (
        <time title={t("clock")} className="tabular-nums">
          <span className="max-sm:hidden">{formatDate(dateOf(now))} </span>
          <span className="text-sm font-semibold text-ink">{timeOf(now)}</span>
        </time>
      )}
    </p>
  );
}

const DESKS = ["exchange", "risk", "clearing"] as const;

/** For those who work at more than one of the exchange's desks. */
function OtherDesk({ desk }: { desk: (typeof DESKS)[number] }) {
  const t = useTranslations("shell.desks");
  return (
    useCan(WORKSPACES[desk].permission) && (
      <ButtonLink href={`/${desk}`} prefetch={false} size="small">
        {t(desk)}
      </ButtonLink>
    )
  );
}

function Person({ workspace }: { workspace: WorkspaceName }) {
  const t = useTranslations();
  const { viewer } = useSession();
  if (!viewer) {
    return (
      <ButtonLink href="/sign-in" tone="primary" size="small">
        {t("pages.signIn")}
      </ButtonLink>
    );
  }
  async function signOut(): Promise<void> {
    if ((await postToAuth("sign-out", {})) === 200) location.assign("/sign-in");
    else toast.error(t("shell.signOutFailed"));
  }
  return (
    <>
      {workspace === "public" && (
        <ButtonLink href={homeOf(viewer)} tone="primary" size="small">
          {t("shell.workspace")}
        </ButtonLink>
      )}
      {DESKS.some((desk) => desk === workspace) &&
        DESKS.map((desk) => desk !== workspace && <OtherDesk key={desk} desk={desk} />)}
      <InboxLink home={workspace === "public" ? homeOf(viewer) : `/${workspace}`} />
      <p className="text-right text-xs leading-tight max-md:hidden">
        <span className="block font-medium">{viewer.name}</span>
        <span className="text-muted">{viewer.organisationName}</span>
      </p>
      <Button
        tone="quiet"
        size="small"
        aria-label={t("shell.signOut")}
        title={t("shell.signOut")}
        onClick={() => void signOut()}
      >
        <LogOut aria-hidden />
      </Button>
    </>
  );
}

/** A phone has no room for every link, and the current one should be among those that show. */
function reveal(link: HTMLElement | null): void {
  const row = link?.parentElement;
  if (row) row.scrollLeft += Math.max(link.getBoundingClientRect().right - row.getBoundingClientRect().right, 0);
}

function Navigation({ workspace, className }: { workspace: WorkspaceName; className?: string }) {
  const t = useTranslations();
  const path = usePathname();
  const { links } = WORKSPACES[workspace];
  const within = links.map(([href]) => href).filter((href) => path === href || path.startsWith(`${href}/`));
  const current = path.endsWith("/inbox") ? undefined : within.sort((a, b) => b.length - a.length)[0];
  return (
    <nav aria-label={t("shell.navigation")} className={clsx("flex overflow-x-auto", className)}>
      {links.map(([href, page]) => (
        <Link
          key={href}
          href={href}
          prefetch={false}
          ref={href === current ? reveal : undefined}
          aria-current={href === current ? "page" : undefined}
          className={clsx(
            "flex h-10 items-center border-b-2 px-2 font-medium whitespace-nowrap sm:px-3",
            href === current ? "border-brand text-ink" : "border-transparent text-muted hover:text-ink",
          )}
        >
          {t(`pages.${page}`)}
        </Link>
      ))}
    </nav>
  );
}

/** The terminal has no height to spare, so its links share the first row. */
export function TopBar({ workspace }: { workspace: WorkspaceName }) {
  const t = useTranslations("shell");
  const { exchange } = useSession();
  const dense = workspace === "terminal";
  return (
    <div className="border-b bg-surface print:hidden">
      <div className={clsx("mx-auto", dense ? "px-3" : "max-w-7xl px-4")}>
        <div className={clsx("flex items-center gap-3", dense ? "h-10" : "h-12")}>
          <Link href="/" prefetch={false} className="flex shrink-0 items-center gap-2">
            <Image src="/mark.svg" alt="" width={24} height={24} unoptimized />
            <span className="text-base font-semibold tracking-tight">{t("brand")}</span>
          </Link>
          {dense ? (
            <Navigation workspace={workspace} />
          ) : (
            <span className="truncate text-muted max-sm:hidden">{exchange.name}</span>
          )}
          <div className="ml-auto flex items-center gap-2 sm:gap-4">
            <ExchangeClock />
            <Person workspace={workspace} />
          </div>
        </div>
        {!dense && <Navigation workspace={workspace} className="-mx-3 -mb-px" />}
      </div>
    </div>
  );
}
