"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import clsx from "clsx";
import { useTranslations } from "next-intl";
import { useState } from "react";
import type { Source } from "@/server/office/forms/definition.schema";
import { listIn } from "@/server/office/forms/field-types.schema";
import type { PlacedField } from "@/server/office/forms/reading.schema";
import { messages } from "../messages/catalogue";
import { isKeyOf } from "../messages/form-words";
import { CONTROL, CONTROL_HEIGHT } from "../ui/form";
import { Loading, ReadError } from "../ui/states";
import type { Filling } from "./filling";
import type { Option } from "./gateway";
import { OptionList } from "./option-list";

const SEARCH_FROM = 8;

/** Chooses among the member's own records. What is chosen stays on show, whatever is searched for. */
export function ReferenceField({ placed, source, filling }: { placed: PlacedField; source: Source; filling: Filling }) {
  const t = useTranslations();
  const { gateway, view, answers, change, problemAt } = filling;
  const { field, path } = placed;
  const [search, setSearch] = useState("");
  const [held, setHeld] = useState<Option[]>(view.chosen[path] ?? []);
  const query = useQuery({
    queryKey: [...gateway.key, source, search],
    queryFn: () => gateway.options(source, search),
    placeholderData: keepPreviousData,
  });
  const { options = [], more = false } = query.data ?? {};
  const choices = [...held.filter(({ value }) => !options.some((option) => option.value === value)), ...options];
  const label = t(`forms.fields.${field.name}`);
  const hint = isKeyOf(messages.forms.hints, field.name) && t(`forms.hints.${field.name}`);
  function pick(value: string): void {
    setHeld(choices.filter((choice) => listIn(value).includes(choice.value)));
    change({ [path]: value });
    // So that the last step can name what was chosen.
    void filling.flush().catch(() => undefined);
  }
  return (
    <OptionList
      stacked
      {...{ label, choices }}
      hint={more ? t("forms.narrow") : query.data && choices.length === 0 ? t(`forms.noOptions.${source}`) : hint}
      several={field.type === "references"}
      value={answers[path] ?? ""}
      problem={problemAt(path)}
      onChange={pick}
    >
      {(search !== "" || options.length >= SEARCH_FROM) && (
        <input
          type="search"
          maxLength={100}
          aria-label={t("forms.searchIn", { label })}
          placeholder={t("ui.search")}
          className={clsx(CONTROL, CONTROL_HEIGHT, "mb-1")}
          value={search}
          onChange={(event) => setSearch(event.target.value)}
          onKeyDown={(event) => event.key === "Enter" && event.preventDefault()}
        />
      )}
      {query.error ? <ReadError error={query.error} retry={query.refetch} /> : query.isPending && <Loading />}
    </OptionList>
  );
}
