"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { useApi } from "../api/client";
import { useCan } from "../shell/session";
import type { Choice } from "../ui/form";
import { Select } from "../ui/select";

/** Every member, after an empty choice with this label. A member's own staff have nothing to choose from. */
export function useMemberChoices(blank: string): Choice[] {
  const enabled = useCan("compliance.oversee");
  const { data = [] } = useQuery(useApi().compliance.members.queryOptions(undefined, { enabled }));
  return [{ value: "", label: blank }, ...data.map(({ id, name }) => ({ value: id, label: name }))];
}

interface MemberFilterProps {
  value: string;
  onChange: (member: string) => void;
  /** One must be chosen. */
  needed?: boolean;
}

export function MemberFilter({ needed, ...select }: MemberFilterProps) {
  const t = useTranslations("compliance");
  const choices = useMemberChoices(t(needed ? "chooseMember" : "allMembers"));
  return useCan("compliance.oversee") && <Select label={t("member")} choices={choices} {...select} />;
}
