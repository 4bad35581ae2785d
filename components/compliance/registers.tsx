"use client";

import { BookOpen } from "lucide-react";
import { useTranslations } from "next-intl";
import Link from "next/link";
import { notFound, useRouter } from "next/navigation";
import { REGISTER_ITEMS, registerSchema } from "@/server/office/compliance/register.schema";
import { useBusinessDate } from "../market/live-market";
import { PeriodSheet, useUsualPresets } from "../sheets/period-sheet";
import { useCan } from "../shell/session";
import { PageHeader } from "../ui/layout";
import { Loading, Notice } from "../ui/states";
import { useFocus } from "./focus";
import { useComplianceHome } from "./home";
import { MemberFilter } from "./members";

export function Registers() {
  const t = useTranslations();
  const [home, exchange, router, { member, period }] = [
    useComplianceHome(),
    useCan("compliance.oversee"),
    useRouter(),
    useFocus(),
  ];
  const queryFor = (chosen?: string) => new URLSearchParams({ ...(chosen && { member: chosen }), ...period });
  return (
    <>
      <PageHeader
        title={t("pages.registers")}
        intro={t("registers.intro")}
        actions={
          <MemberFilter
            needed
            value={member ?? ""}
            onChange={(chosen) => router.replace(`${home}/registers?${queryFor(chosen)}`)}
          />
        }
      />
      {exchange && !member ? (
        <Notice>{t("registers.chooseFirst")}</Notice>
      ) : (
        <ul className="grid gap-3 sm:grid-cols-2 lg:grid-cols-4">
          {registerSchema.options.map((register) => (
            <li key={register}>
              <Link
                href={`${home}/registers/${register}?${queryFor(member)}`}
                prefetch={false}
                className="flex h-full gap-3 rounded-lg border bg-surface p-4 hover:border-brand"
              >
                <BookOpen className="mt-0.5 size-4 shrink-0 text-brand" aria-hidden />
                <span>
                  <span className="block font-medium">{t(`registers.names.${register}`)}</span>
                  <span className="text-xs text-muted">{t("registers.item", { items: REGISTER_ITEMS[register] })}</span>
                </span>
              </Link>
            </li>
          ))}
        </ul>
      )}
    </>
  );
}

export function RegisterPage({ name }: { name: string }) {
  const t = useTranslations("registers");
  const [{ member, period }, usual, today] = [useFocus(), useUsualPresets(), useBusinessDate()];
  const register = registerSchema.safeParse(name).data ?? notFound();
  if (!today) return <Loading />;
  return (
    <PeriodSheet
      title={t(`names.${register}`)}
      upTo={today}
      request={(chosen) => ({ name: "register", input: { register, member, ...chosen } })}
      presets={(lastDay) => [...(period ? [{ label: t("inspected"), ...period }] : []), ...usual(lastDay)]}
    />
  );
}
