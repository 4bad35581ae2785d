import type { Metadata } from "next";
import { getTranslations } from "next-intl/server";
import { headers } from "next/headers";
import { notFound, redirect } from "next/navigation";
import { cache } from "react";
import type { Messages } from "@/components/messages/catalogue";
import { homeOf } from "@/components/shell/workspaces";
import { callerFor, can, type Offering, type Permission } from "@/server/api/pages";

export const currentCaller = cache(async () => callerFor((await headers()).get("cookie") ?? undefined));

export const currentSession = cache(async () => (await currentCaller()).session.current());

/** Sends away whoever may not see a workspace. This is a courtesy: the API checks every call for itself. */
export async function admit(permission: Permission): Promise<void> {
  const { viewer } = await currentSession();
  if (!viewer) redirect("/sign-in");
  if (!can(viewer, permission)) redirect(homeOf(viewer));
}

/** An exchange that trades only commodities has no such page. */
export async function admitToSecurities(part: Offering = "securities"): Promise<void> {
  if (!(await currentSession()).offered.includes(part)) notFound();
}

/** For a page's `generateMetadata`. */
export function titled(page: keyof Messages["pages"]): () => Promise<Metadata> {
  return async () => ({ title: (await getTranslations("pages"))(page) });
}
