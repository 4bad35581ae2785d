"use client";

import { useQuery } from "@tanstack/react-query";
import clsx from "clsx";
import { House, LogOut, UserRound } from "lucide-react";
import { useTranslations } from "next-intl";
import Image from "next/image";
import Link from "next/link";
import { usePathname } from "next/navigation";
import { toast } from "sonner";
import { dateOf, timeOf } from "@/server/core/formats/time";
import { can } from "@/server/office/access/permissions";
import { useApi } from "../api/client";
import { useExchangeNow, useMarketState } from "../market/live-market";
import { useDates } from "../messages/dates";
import { InboxLink } from "../notices/inbox-link";
import { Badge } from "../ui/badge";
import { Button, ButtonLink } from "../ui/button";
import { currentAmong } from "../ui/current-link";
import { LanguageSwitch } from "./language-switch";
import { postToAuth, useCan, useSession } from "./session";
import { homeOf, mayOpen, WORKSPACES, type Link as PageLink, type WorkspaceName } from "./workspaces";

/** `crowded` gives up the time on a phone. */
function ExchangeClock({ crowded }: { crowded: boolean }) {
  const t = useTranslations("shell");
  const { formatDate } = useDates();
  const now = useExchangeNow();
  const live = useMarketState((state) => state.connection === "live");
  return (
    <p className="flex items-center gap-2 text-xs whitespace-nowrap text-muted">
      <span className={clsx("size-2 rounded-full", live ? "bg-up" : "bg-warn")} aria-hidden />
      <span className="max-sm:sr-only">{t(live ? "live" : "connecting")}</span>
      {now !== null && (
        <time title={t("clock")} className={clsx("tabular-nums", crowded && "max-sm:hidden")}>
          <span className="max-sm:hidden">{formatDate(dateOf(now))} </span>
          <span className="text-sm font-semibold text-ink">{timeOf(now)}</span>
        </time>
      )}
    </p>
  );
}

const DESKS = [
  "exchange",
  "risk",
  "clearing",
  "delivery",
  "surveillance",
  "compliance",
  "membership",
  "terminal",
  "broker",
  "registry",
] as const;
const FORMS_REFRESH_MS = 20_000;

function FormsWaiting() {
  const enabled = useCan("forms.decide");
  const { data: count = 0 } = useQuery(
    useApi().forms.waiting.queryOptions(undefined, { enabled, refetchInterval: FORMS_REFRESH_MS }),
  );
  return count > 0 && <Badge tint="warn">{count}</Badge>;
}

/** For those who work at more than one desk. */
function OtherDesks({ workspace, className }: { workspace: WorkspaceName; className?: string }) {
  const t = useTranslations("shell.desks");
  const { viewer } = useSession();
  const others = DESKS.filter((desk) => desk !== workspace && mayOpen(viewer, `/${desk}`));
  const reviewsAt =
    viewer && can(viewer, "compliance.manage") && !can(viewer, "membership.manage") ? "compliance" : "membership";
  if (others.length === 0 || !DESKS.some((desk) => desk === workspace)) return null;
  return (
    <div className={clsx("flex gap-2", className)}>
      {others.map((desk) => (
        <ButtonLink key={desk} href={`/${desk}`} prefetch={false} size="small">
          {t(desk)}
          {(desk === reviewsAt || desk === "registry") && <FormsWaiting />}
        </ButtonLink>
      ))}
    </div>
  );
}

function Person({ workspace }: { workspace: WorkspaceName }) {
  const t = useTranslations();
  const { viewer } = useSession();
  if (!viewer) {
    return (
      workspace !== "guest" && (
        <ButtonLink href="/sign-in" tone="primary" size="small">
          {t("pages.signIn")}
        </ButtonLink>
      )
    );
  }
  async function signOut(): Promise<void> {
    if ((await postToAuth("sign-out", {})).status === 200) location.assign("/sign-in");
    else toast.error(t("shell.signOutFailed"));
  }
  const [home, outside] = [homeOf(viewer), WORKSPACES[workspace].permission === null];
  return (
    <>
      {(outside || (workspace === "account" && home !== "/account")) && (
        <ButtonLink href={home} tone="primary" size="small">
          <House className="sm:hidden" aria-hidden />
          <span className="max-sm:sr-only">{t("shell.workspace")}</span>
        </ButtonLink>
      )}
      <OtherDesks workspace={workspace} className="max-xl:hidden" />
      <InboxLink home={outside ? home : `/${workspace}`} />
      <Link
        href="/account"
        prefetch={false}
        title={t("shell.account")}
        className="flex min-h-7 min-w-7 shrink-0 items-center justify-center rounded-md text-right text-xs leading-tight hover:bg-sunken md:px-1.5"
      >
        <UserRound className="size-4 text-muted md:hidden" aria-hidden />
        <span className="max-w-56 max-md:sr-only">
          <span className="block truncate font-medium">{viewer.name}</span>
          <span className="block truncate text-muted">{viewer.organisationName}</span>
        </span>
      </Link>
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
  // The links grow wider when their font arrives.
  void document.fonts.ready.then(() => {
    if (row) row.scrollLeft += Math.max(link.getBoundingClientRect().right - row.getBoundingClientRect().right, 0);
  });
}

function Navigation({ workspace, className }: { workspace: WorkspaceName; className?: string }) {
  const t = useTranslations();
  const path = usePathname();
  const { viewer, offered } = useSession();
  const all: PageLink[] = WORKSPACES[workspace].links;
  const links = all
    .filter(([href]) => mayOpen(viewer, href))
    .filter(([, , , offering]) => offering === undefined || offered.includes(offering));
  if (links.length === 0) return null;
  const hrefs = links.map(([href]) => href);
  const current = currentAmong(hrefs, path);
  // These two are used on phones, where every link should be in sight.
  const wraps = workspace === "client" || workspace === "warehouse";
  return (
    <nav
      aria-label={t("shell.navigation")}
      className={clsx("flex", wraps ? "flex-wrap" : "overflow-x-auto max-xl:scroll-shadows", className)}
    >
      {links.map(([href, page]) => (
        <Link
          key={href}
          href={href}
          prefetch={false}
          ref={href === current ? reveal : undefined}
          aria-current={href === current ? "page" : undefined}
          className={clsx(
            "flex h-10 items-center border-b-2 px-2 font-medium whitespace-nowrap sm:px-2.5",
            wraps && "max-sm:h-9 max-sm:grow max-sm:justify-center max-sm:px-1 max-sm:text-xs",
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
  const { exchange, viewer } = useSession();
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
            // The exchange's own staff have its name beside theirs.
            viewer?.organisationName !== exchange.name && (
              <span className="truncate text-muted max-sm:hidden">{exchange.name}</span>
            )
          )}
          <div className="ml-auto flex items-center gap-2 sm:gap-4">
            <ExchangeClock
              crowded={
                viewer !== null && (dense || workspace === "account" || WORKSPACES[workspace].permission === null)
              }
            />
            <LanguageSwitch />
            <Person workspace={workspace} />
          </div>
        </div>
        <OtherDesks workspace={workspace} className="overflow-x-auto pb-1 xl:hidden" />
        {!dense && <Navigation workspace={workspace} className="-mx-2.5 -mb-px" />}
      </div>
    </div>
  );
}
