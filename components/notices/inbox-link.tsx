"use client";

import { useQuery } from "@tanstack/react-query";
import { Bell } from "lucide-react";
import { useTranslations } from "next-intl";
import { useApi } from "../api/client";
import { useCan } from "../shell/session";
import { ButtonLink } from "../ui/button";

export const NOTICES_REFRESH_MS = 5000;
const MOST_SHOWN = 99;

export function useUnread(): number {
  const enabled = useCan("notices.read");
  const options = { enabled, refetchInterval: NOTICES_REFRESH_MS };
  return useQuery(useApi().notices.unread.queryOptions(undefined, options)).data ?? 0;
}

/** `home` is the first page of the workspace whose inbox it opens. */
export function InboxLink({ home }: { home: string }) {
  const t = useTranslations("inbox");
  const count = useUnread();
  if (!useCan("notices.read")) return null;
  const label = count > MOST_SHOWN ? t("linkToMany", { most: MOST_SHOWN }) : t("link", { count });
  return (
    <ButtonLink
      href={`${home}/inbox`}
      prefetch={false}
      tone="quiet"
      size="small"
      aria-label={label}
      title={label}
      className="relative"
    >
      <Bell aria-hidden />
      {count > 0 && (
        <span className="absolute -top-1 left-4.5 min-w-4 rounded-full bg-down px-1 text-center text-[10px] leading-4 font-semibold text-on-solid tabular-nums">
          {count > MOST_SHOWN ? t("many", { most: MOST_SHOWN }) : count}
        </span>
      )}
    </ButtonLink>
  );
}
