"use client";

import { useQuery } from "@tanstack/react-query";
import clsx from "clsx";
import {
  CalendarClock,
  ChevronRight,
  CirclePause,
  FileText,
  MoonStar,
  Tag,
  UserCheck,
  UserX,
  type LucideIcon,
} from "lucide-react";
import { useTranslations } from "next-intl";
import Link from "next/link";
import { formatDate } from "@/server/core/formats/time";
import type { Market } from "@/server/core/views/market";
import { useApi, type ApiOutputs } from "../../api/client";
import { APPROVALS_REFRESH_MS } from "../../approvals/approval-queue";
import { useMissingSpots } from "../../pricing/use-missing-spots";
import { useCan } from "../../shell/session";
import { TINTS, type Tint } from "../../ui/badge";
import { Card } from "../../ui/layout";
import { Empty } from "../../ui/states";
import { expiringWithInterest, isEndOfDayDue } from "./day-state";

const KINDS = {
  halt: { Icon: CirclePause, tint: "bad", href: "/exchange/sessions" },
  endOfDay: { Icon: MoonStar, tint: "warn", href: "/exchange/end-of-day" },
  approval: { Icon: UserCheck, tint: "info", href: "/exchange/approvals" },
  expiry: { Icon: CalendarClock, tint: "warn", href: "/exchange/prices" },
  form: { Icon: FileText, tint: "warn", href: "/membership" },
  spot: { Icon: Tag, tint: "info", href: "/exchange/prices" },
  suspension: { Icon: UserX, tint: "bad", href: "/exchange/members" },
} satisfies Record<string, { Icon: LucideIcon; tint: Tint; href: string }>;

interface AttentionProps {
  market: Market;
  today: ApiOutputs["operations"]["today"];
}

function useFormsWaiting(): number {
  const options = { enabled: useCan("forms.decide"), refetchInterval: APPROVALS_REFRESH_MS };
  return useQuery(useApi().forms.waiting.queryOptions(undefined, options)).data ?? 0;
}

/** The most pressing first. */
function useMatters({ market, today }: AttentionProps) {
  const t = useTranslations("exchangeToday");
  const desk = useTranslations("securitiesDesk");
  const enabled = market.securities !== undefined;
  const asked = useQuery(
    useApi().securitiesDesk.waiting.queryOptions(undefined, { refetchInterval: APPROVALS_REFRESH_MS, enabled }),
  ).data;
  const mayDecide = useCan("approvals.decide");
  const [forms, names] = [useFormsWaiting(), useMissingSpots()];
  const matters: { Icon: LucideIcon; tint: Tint; href: string; title: string; detail: string | null }[] = [];
  if (market.haltReason !== null) matters.push({ ...KINDS.halt, title: t("marketHalted"), detail: market.haltReason });
  for (const { symbol, haltReason } of market.contracts) {
    if (haltReason !== null)
      matters.push({ ...KINDS.halt, title: t("contractHalted", { symbol }), detail: haltReason });
  }
  for (const { symbol, haltReason: detail } of market.securities?.quotes ?? []) {
    if (detail !== null)
      matters.push({ ...KINDS.halt, href: "/exchange/securities", title: t("contractHalted", { symbol }), detail });
  }
  if (asked?.cancellations) {
    const title = desk("waitingCancellations", { count: asked.cancellations });
    matters.push({ ...KINDS.approval, href: "/exchange/securities/cancellations", title, detail: null });
  }
  for (const symbol of asked?.extensions ?? []) {
    const title = desk("waitingExtension", { symbol });
    matters.push({ ...KINDS.expiry, href: "/exchange/securities/calls", title, detail: null });
  }
  if (forms > 0) matters.push({ ...KINDS.form, title: t("forms", { count: forms }), detail: t("formsDetail") });
  if (isEndOfDayDue(market)) {
    matters.push({
      ...KINDS.endOfDay,
      title: t("dayDue"),
      detail: t("dayDueDetail", { date: formatDate(market.date) }),
    });
  }
  const { waiting, forViewer } = today.approvals;
  if (waiting > 0) {
    const detail = mayDecide ? t("approvalsForYou", { count: forViewer }) : null;
    matters.push({ ...KINDS.approval, title: t("approvals", { count: waiting }), detail });
  }
  for (const { symbol, expiry, openInterestLots } of expiringWithInterest(market)) {
    const title = t("expiring", { symbol, date: formatDate(expiry), lots: openInterestLots });
    matters.push({ ...KINDS.expiry, title, detail: t("expiringDetail") });
  }
  for (const { name, suspensionReason } of today.suspended) {
    matters.push({ ...KINDS.suspension, title: t("suspended", { name }), detail: suspensionReason });
  }
  if (names !== null) matters.push({ ...KINDS.spot, title: t("noSpot", { names }), detail: t("noSpotDetail") });
  return matters;
}

export function Attention(props: AttentionProps) {
  const t = useTranslations("exchangeToday");
  const matters = useMatters(props);
  return (
    <Card title={t("attention")} flush>
      {matters.length === 0 && <Empty>{t("allClear")}</Empty>}
      <ul className="divide-y">
        {matters.map(({ Icon, tint, href, title, detail }) => (
          <li key={title}>
            <Link href={href} prefetch={false} className="flex items-center gap-3 px-4 py-3 hover:bg-sunken/50">
              <span className={clsx("rounded-md p-2", TINTS[tint])}>
                <Icon className="size-4" aria-hidden />
              </span>
              <span className="min-w-0 flex-1 wrap-anywhere">
                <span className="block font-medium">{title}</span>
                <span className="text-muted">{detail}</span>
              </span>
              <ChevronRight className="size-4 shrink-0 text-muted" aria-hidden />
            </Link>
          </li>
        ))}
      </ul>
    </Card>
  );
}
